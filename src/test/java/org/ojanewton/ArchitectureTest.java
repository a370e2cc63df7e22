package org.ojanewton;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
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
import org.ojanewton.internal.accept.Gate;
import org.ojanewton.internal.accept.Ruling;
import org.ojanewton.internal.plan.Planner;
import org.ojanewton.internal.solver.Solution;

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
      List.of("internal.dense"),
      List.of("internal.problem"),
      List.of("internal.plan"),
      List.of("internal.subspace"),
      List.of("internal.search"),
      List.of("internal.step"),
      List.of("internal.solver"),
      List.of("certificate"),
      List.of("internal.bounds"),
      List.of(""),
      List.of("svd", "complex"),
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

  /**
   * Data passes problem, plan, search, step and accept in this order, and only the road between them knows them all.
   */
  @Test
  void eachStageKnowsOnlyWhatItIsGiven() {
    knowsNothingOf("problem", "plan", "subspace", "search", "step", "solver");
    knowsNothingOf("plan", "kernel", "operator", "factor", "dense", "subspace", "search", "step", "accept", "solver");
    knowsNothingOf("search", "step", "accept", "solver");
    knowsNothingOf("step", "search", "accept", "solver");
    knowsNothingOf("accept", "factor", "dense", "problem", "plan", "subspace", "search", "step", "solver");
    noClasses().that().resideOutsideOfPackage("org.ojanewton.internal.solver").and().doNotBelongToAnyOf(Planner.class)
        .should().dependOnClassesThat().belongToAnyOf(Planner.class).check(SOURCE);
  }

  private static void knowsNothingOf(String stage, String... others) {
    noClasses().that().resideInAPackage("org.ojanewton.internal." + stage).should().dependOnClassesThat()
        .resideInAnyPackage(Arrays.stream(others).map("org.ojanewton.internal."::concat).toArray(String[]::new))
        .check(SOURCE);
  }

  /** Nor can another class come by the constant through its name or its place. */
  @Test
  void onlyTheGateCanSayConverged() {
    noClasses().that().doNotBelongToAnyOf(Gate.class, Ruling.class, Status.class)
        .should().accessField(Status.class, "CONVERGED")
        .orShould().callMethod(Status.class, "valueOf", String.class)
        .orShould().callMethod(Status.class, "values").check(SOURCE);
    noClasses().that().doNotBelongToAnyOf(Gate.class).should()
        .callConstructorWhere(target(owner(equivalentTo(Ruling.class)))).check(SOURCE);
  }

  /** The verdict travels as a flag too, which any class that made a solution or a result could set. */
  @Test
  void onlyTheCallerOfTheGateMakesASolution() {
    noClasses().that().doNotHaveFullyQualifiedName(Solution.class.getPackageName() + ".Proposal")
        .and().doNotBelongToAnyOf(Solution.class).should()
        .callConstructorWhere(target(owner(equivalentTo(Solution.class)))).check(SOURCE);
    noClasses().that().doNotBelongToAnyOf(Solves.class, Eigenspace.class).should()
        .callConstructorWhere(target(owner(equivalentTo(Eigenspace.class)))).check(SOURCE);
  }

  @Test
  void theLibraryNeedsOnlyEjmlAndTheJdk() {
    List<String> allowed = new ArrayList<>(Arrays.asList(upTo("pca")));
    allowed.addAll(List.of("", "java..", "jdk.incubator.vector", "com.sun.management", "org.ejml..",
        "org.jspecify.annotations"));
    classes().that().resideInAnyPackage(upTo("pca"))
        .should().onlyDependOnClassesThat().resideInAnyPackage(allowed.toArray(String[]::new)).check(SOURCE);
  }

  @Test
  void theLibraryPrintsNothing() {
    noClasses().that().resideInAnyPackage(upTo("experiments"))
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS).check(SOURCE);
  }
}
