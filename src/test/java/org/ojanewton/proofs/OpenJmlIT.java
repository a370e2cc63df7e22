package org.ojanewton.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.proofs.Attempt.Result.OPEN;
import static org.ojanewton.proofs.Attempt.Result.PROVED;
import static org.ojanewton.proofs.Attempt.Result.UNDECIDED;
import static org.ojanewton.proofs.Attempt.methods;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.ojanewton.proofs.OpenJml.Output;

/** OpenJML on the same sources as KeY: type checking, proof, and the property suite under runtime checking. */
@EnabledIfSystemProperty(named = "openjml", matches = "true", disabledReason = "runs under -Popenjml")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OpenJmlIT {
  private static final String SUITE = "org.ojanewton.propositions";
  private static final Path LEMMAS = Trees.SOURCES.resolve("org/ojanewton/internal/spec/Lemmas.java");
  private static final String LOGS = "see the logs in " + OpenJml.WORK;

  private final OpenJml openJml;

  OpenJmlIT() throws IOException, InterruptedException {
    openJml = OpenJml.installed();
  }

  @Test
  void theContractsAreWellFormed() throws IOException, InterruptedException {
    Output output = openJml.tool("check", Trees.provedSources(Trees.SOURCES), "--check");
    assertEquals(0, output.status(), output::toString);
  }

  @Test
  void everyMethodOfTheCoreAndOfTheClientAndEveryLemmaIsProved()
      throws IOException, InterruptedException, ClassNotFoundException {
    List<Path> sources = new ArrayList<>(Trees.provedSources(Trees.SOURCES));
    sources.addAll(List.of(LEMMAS, Trees.CLIENT));
    List<Attempt> attempts = openJml.prove("esc", sources, Set.of());
    assertEquals(Set.of(), methods(attempts, OPEN, UNDECIDED), LOGS);

    Set<String> missing = new TreeSet<>(Trees.provedMethods());
    missing.addAll(Trees.clientMethods());
    missing.removeAll(methods(attempts, PROVED));
    assertEquals(Set.of(), missing, LOGS);
  }

  @Test
  void wrongBodiesAndCarelessClientsAreRefuted() throws IOException, InterruptedException {
    Path root = Trees.fresh(OpenJml.WORK.resolve("controls"));
    List<Path> sources = new ArrayList<>(Trees.provedSources(Trees.SOURCES));
    sources.addAll(WrongBody.writeAll(WrongBody.ALL, Trees.SOURCES, root));
    sources.addAll(WrongBody.writeAll(WrongBody.CARELESS, Trees.TESTS, root));
    Set<String> controls = WrongBody.methods(WrongBody.ALL);
    controls.addAll(WrongBody.methods(WrongBody.CARELESS));
    sources.add(LEMMAS);
    controls.add(WrongBody.FALSE_LEMMA.contract());
    OpenJml misled = openJml.withSpecs("false-lemma",
        (name, text) -> name.equals("Lemmas.jml") ? WrongBody.FALSE_LEMMA.applyTo(text) : text);
    assertEquals(controls, methods(misled.prove("esc-controls", sources, controls), OPEN), LOGS);
  }

  @Test
  void onTheInstrumentedJarThePropertiesHoldAndBadInputIsRefusedAsUsual() throws IOException, InterruptedException {
    List<Path> sources = new ArrayList<>(Trees.provedSources(Trees.SOURCES));
    sources.add(Trees.SOURCES.resolve("org/ojanewton/FrontDoor.java"));
    Path jar = instrument("rac", sources, Trees.jar("-rac"));
    Output output = openJml.test("rac-properties", jar, "--select-package", SUITE,
        "--select-class", "org.ojanewton.laws.PreconditionsTest", "--select-class", "org.ojanewton.FrontDoorTest",
        "-n", ".*(Properties|Test)");
    assertEquals(0, output.status(), output::toString);
  }

  /** The wrong projector is met several calls below the one that the test makes. */
  @Test
  void aViolationNamesItsLaw() throws IOException, InterruptedException {
    assertViolates("Laws.horizontalPart", WrongBody.SYM_FOR_SKEW, SUITE + ".ConvergenceProperties");
    assertViolates("Laws.iterate", WrongBody.BACKWARD_STEP, SUITE + ".ConvergenceProperties");
  }

  private void assertViolates(String law, WrongBody control, String test) throws IOException, InterruptedException {
    Path edited = control.file(Trees.fresh(OpenJml.WORK.resolve("edited")));
    Trees.write(edited, control.applyTo(Files.readString(control.file(Trees.SOURCES))));
    List<Path> sources = new ArrayList<>(Trees.provedSources(Trees.SOURCES));
    sources.set(sources.indexOf(control.file(Trees.SOURCES)), edited);
    Path jar = instrument("rac-control", sources, OpenJml.WORK.resolve("control.jar"));
    Output output = openJml.test("rac-" + law, jar, "--select-class", test);
    assertTrue(output.status() != 0 && output.text().contains("JML postcondition is false"), output::toString);
    assertTrue(output.text().contains(law + "("), output::toString);
    assertFalse(output.text().contains("null return value"), output::toString);
  }

  /** Copies the library's jar, with the proved classes replaced by their instrumented form. */
  private Path instrument(String name, List<Path> sources, Path jar) throws IOException, InterruptedException {
    Path classes = Trees.fresh(OpenJml.WORK.resolve(name));
    Output output = openJml.instrument(name, sources, classes);
    assertEquals(0, output.status(), output::toString);
    Files.copy(Trees.jar(""), jar, StandardCopyOption.REPLACE_EXISTING);
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      for (Path file : Trees.files(classes, ".class")) {
        Files.copy(file, zip.getPath(classes.relativize(file).toString()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return jar;
  }
}
