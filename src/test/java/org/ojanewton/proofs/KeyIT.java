package org.ojanewton.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.ojanewton.proofs.Attempt.Result.OPEN;
import static org.ojanewton.proofs.Attempt.Result.PROVED;
import static org.ojanewton.proofs.Attempt.Result.UNDECIDED;
import static org.ojanewton.proofs.Attempt.methods;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** KeY proves every contract of the core, fails on wrong bodies, and verifies a client against the packaged specs. */
class KeyIT {
  private static final int PROVERS = Math.min(4, Runtime.getRuntime().availableProcessors());
  /** {@code -Dproofs=REGEX} narrows the run to some contracts. */
  private static final String WANTED = System.getProperty("proofs", ".*");

  @Test
  void everyMethodOfTheCoreAndEveryLemmaIsProved() throws IOException, InterruptedException, ClassNotFoundException {
    KeyWorkspace workspace = KeyWorkspace.create("core", Trees.SPECS);
    workspace.addCore(Trees.SOURCES, workspace.sources());
    workspace.addLemmas(Files.readString(Trees.LEMMAS));
    List<Attempt> attempts = workspace.prove(WANTED, PROVERS);
    report("proofs.tsv", attempts);
    assertEquals(Set.of(), methods(attempts, OPEN, UNDECIDED), "not proved; see the logs in " + workspace.root());

    // A contract that KeY did not see, say after a formatter broke its comment, is missing here.
    Set<String> missing = new TreeSet<>(Trees.provedMethods());
    missing.removeIf(method -> !method.matches(WANTED));
    assertFalse(missing.isEmpty(), "no method matches " + WANTED);
    missing.removeAll(methods(attempts, PROVED));
    assertEquals(Set.of(), missing, "methods without a contract");
  }

  @Test
  void wrongBodiesAreRefuted() throws IOException, InterruptedException {
    KeyWorkspace workspace = KeyWorkspace.create("controls", Trees.SPECS);
    workspace.addCore(Trees.SOURCES, workspace.sources());
    WrongBody.writeAll(WrongBody.ALL, Trees.SOURCES, workspace.sources());
    workspace.addLemmas(WrongBody.FALSE_LEMMA.applyTo(Files.readString(Trees.LEMMAS)));
    Set<String> controls = WrongBody.methods(WrongBody.ALL);
    controls.add(WrongBody.FALSE_LEMMA.contract());
    List<Attempt> attempts = workspace.prove("(" + String.join("|", controls) + ")(#.*)?", PROVERS);
    report("controls.tsv", attempts);
    assertEquals(controls, methods(attempts, OPEN));
  }

  @Test
  void aClientIsVerifiedAgainstThePackagedSpecsAndACarelessOneIsNot() throws IOException, InterruptedException {
    KeyWorkspace workspace;
    try (FileSystem binary = FileSystems.newFileSystem(Trees.jar(""));
        FileSystem sources = FileSystems.newFileSystem(Trees.jar("-sources"))) {
      workspace = KeyWorkspace.create("client", binary.getPath("/META-INF/specs"));
      workspace.addCore(sources.getPath("/"), workspace.library());
    }
    Trees.write(workspace.sources().resolve("Client.java"), Files.readString(Trees.CLIENT));
    WrongBody.writeAll(WrongBody.CARELESS, Trees.TESTS, workspace.sources());

    Set<String> careless = WrongBody.methods(WrongBody.CARELESS);
    List<Attempt> attempts = workspace.prove("client\\.Client\\..*|" + String.join("|", careless), PROVERS);
    report("client.tsv", attempts);
    assertEquals(Trees.clientMethods(), methods(attempts, PROVED));
    assertEquals(careless, methods(attempts, OPEN));
  }

  private static void report(String name, List<Attempt> attempts) throws IOException {
    Files.write(Path.of("target", name),
        Stream.concat(Stream.of(Attempt.HEADER), attempts.stream().map(Attempt::row)).toList());
  }
}
