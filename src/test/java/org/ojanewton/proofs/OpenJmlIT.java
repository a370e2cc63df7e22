package org.ojanewton.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.ojanewton.proofs.OpenJml.Output;

/** OpenJML on the same sources as KeY: type checking, proof, and the property suite under runtime checking. */
@EnabledIfSystemProperty(named = "openjml", matches = "true", disabledReason = "runs under -Popenjml")
class OpenJmlIT {
  private static final Pattern VERDICT =
      Pattern.compile("Completed proof of org\\.ojanewton\\.([\\w.]+)\\(.* - (.*)");
  private static final String SUITE = "org.ojanewton.propositions";

  private final OpenJml openJml;

  OpenJmlIT() throws IOException {
    openJml = OpenJml.installed();
  }

  @Test
  void theContractsAreWellFormed() throws IOException, InterruptedException {
    Output output = openJml.tool("check", Trees.provedSources(Trees.SOURCES), "--check");
    assertEquals(0, output.status(), output::toString);
  }

  @Test
  void everyMethodOfTheCoreAndOfTheClientIsProved() throws IOException, InterruptedException, ClassNotFoundException {
    List<Path> sources = new ArrayList<>(Trees.provedSources(Trees.SOURCES));
    sources.add(Trees.CLIENT);
    Output output = openJml.tool("esc", sources, "--esc", "--progress", "--timeout", "300");
    assertEquals(0, output.status(), output::toString);

    Set<String> missing = new TreeSet<>(Trees.provedMethods());
    missing.addAll(List.of("client.Client.reassemble", "client.Client.zeroNear"));
    missing.removeAll(methods(output, true));
    assertEquals(Set.of(), missing, output::toString);
  }

  @Test
  void wrongBodiesStayUnproved() throws IOException, InterruptedException {
    Set<String> controls = WrongBody.ALL.stream().map(WrongBody::contract).collect(Collectors.toSet());
    Output output = openJml.tool("esc-controls", Trees.provedSources(WrongBody.sources()),
        "--esc", "--progress", "--timeout", "20", "--esc-max-warnings", "1",
        "--method", controls.stream().map(name -> "org.ojanewton." + name).collect(Collectors.joining(",")));
    assertEquals(new TreeSet<>(controls), methods(output, false), output::toString);
  }

  @Test
  void thePropertiesHoldOnTheInstrumentedJar() throws IOException, InterruptedException {
    Path jar = instrument("rac", Trees.SOURCES, Trees.jar("-rac"));
    Output output = openJml.test("rac-properties", jar, "--select-package", SUITE, "-n", ".*Properties");
    assertEquals(0, output.status(), output::toString);
  }

  @Test
  void instrumentedWrongBodiesViolateTheirContracts() throws IOException, InterruptedException {
    Path jar = instrument("rac-controls", WrongBody.sources(), OpenJml.WORK.resolve("wrong-bodies.jar"));
    Output output = openJml.test("rac-controls-run", jar, "--select-class", SUITE + ".DecompositionProperties");
    assertTrue(output.status() != 0 && output.text().contains("JML postcondition is false"), output::toString);
  }

  /** Copies the library's jar, with the proved packages replaced by their instrumented form. */
  private Path instrument(String name, Path sourceRoot, Path jar) throws IOException, InterruptedException {
    Path classes = Trees.fresh(OpenJml.WORK.resolve(name));
    Output output =
        openJml.tool(name, Trees.provedSources(sourceRoot), "--rac", "--spec-math=java", "-d", classes.toString());
    assertEquals(0, output.status(), output::toString);
    Files.copy(Trees.jar(""), jar, StandardCopyOption.REPLACE_EXISTING);
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      for (Path file : Trees.files(classes, ".class")) {
        Files.copy(file, zip.getPath(classes.relativize(file).toString()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return jar;
  }

  /** Returns the methods that were proved, or those that were tried in vain, named as in {@code proofs.tsv}. */
  private static Set<String> methods(Output output, boolean proved) {
    return VERDICT.matcher(output.text()).results()
        .filter(verdict -> verdict.group(2).startsWith("no warnings") == proved)
        .map(verdict -> verdict.group(1).replaceFirst("\\.(\\w+)\\.\\1$", ".$1.new"))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
