package org.ojanewton;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The order of the packages, and what a user of the library pulls in. */
class ArchitectureTest {
  /** Each line may use itself and the lines above it, and {@link Status}. The empty name is the root package. */
  private static final List<List<String>> LAYERS = List.of(
      List.of("internal.kernel"),
      List.of("algebra", "internal.operator"),
      List.of("internal.base", "internal.spec"),
      List.of("laws"),
      List.of("internal.check"),
      List.of("geometry"),
      List.of("field"),
      List.of("internal.equation"),
      List.of("newton"),
      List.of("internal.accept"),
      List.of("internal.factor"),
      List.of("internal.solver"),
      List.of("certificate"),
      List.of("internal.bounds"),
      List.of(""),
      List.of("internal.pca"),
      List.of("pca"),
      List.of("internal.io"),
      List.of("io"),
      List.of("internal.table"),
      List.of("internal.plot"),
      List.of("internal.report"),
      List.of("experiments"),
      List.of("cli"));

  private static final JavaClasses SOURCE = new ClassFileImporter()
      .importUrl(Eigensolver.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream().flatMap(List::stream)
        .map(name -> name.isEmpty() ? "org.ojanewton" : "org.ojanewton." + name).toArray(String[]::new);
  }

  private static String[] upTo(String layer) {
    return packages(0, LAYERS.indexOf(List.of(layer)) + 1);
  }

  @Test
  void everyPackageHasALayer() {
    assertEquals(Set.of(packages(0, LAYERS.size())),
        SOURCE.stream().map(JavaClass::getPackageName).collect(Collectors.toSet()));
  }

  @Test
  void eachPackageUsesOnlyThoseAboveIt() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      noClasses().that().resideInAnyPackage(packages(layer, layer + 1))
          .should().dependOnClassesThat(
              resideInAnyPackage(packages(layer + 1, LAYERS.size())).and(not(equivalentTo(Status.class))))
          .check(SOURCE);
    }
  }

  @Test
  void theLibraryNeedsOnlyEjmlAndTheJdk() {
    List<String> allowed = new ArrayList<>(Arrays.asList(upTo("pca")));
    allowed.addAll(List.of("", "java..", "jdk.incubator.vector", "org.ejml..", "org.jspecify.annotations"));
    classes().that().resideInAnyPackage(upTo("pca"))
        .should().onlyDependOnClassesThat().resideInAnyPackage(allowed.toArray(String[]::new)).check(SOURCE);
  }

  @Test
  void theLibraryPrintsNothing() {
    noClasses().that().resideInAnyPackage(upTo("experiments"))
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS).check(SOURCE);
  }
}
