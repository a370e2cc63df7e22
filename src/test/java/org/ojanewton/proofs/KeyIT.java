package org.ojanewton.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** KeY proves every contract of the core, fails on wrong bodies, and verifies a client against the packaged specs. */
class KeyIT {
  private static final int PROVERS = Math.min(4, Runtime.getRuntime().availableProcessors());
  /** {@code -Dproofs=REGEX} narrows the run to some contracts. */
  private static final String WANTED = System.getProperty("proofs", ".*");

  @Test
  void everyMethodOfTheCoreIsProved() throws IOException, InterruptedException, ClassNotFoundException {
    KeyWorkspace workspace = KeyWorkspace.create("core", Trees.SPECS);
    workspace.addCore(Trees.SOURCES, workspace.sources());
    List<Attempt> attempts = workspace.prove(WANTED, PROVERS);
    report("proofs.tsv", attempts);
    assertEquals(Set.of(), names(attempts, attempt -> !attempt.proved()), "open; see the logs in " + workspace.root());

    // A contract that KeY did not see, say after a formatter broke its comment, is missing here.
    Set<String> missing = new TreeSet<>(Trees.provedMethods());
    missing.removeIf(method -> !method.matches(WANTED));
    assertFalse(missing.isEmpty(), "no method matches " + WANTED);
    missing.removeAll(names(attempts, Attempt::proved));
    assertEquals(Set.of(), missing, "methods without a contract");
  }

  @Test
  void wrongBodiesStayUnproved() throws IOException, InterruptedException {
    Set<String> controls = WrongBody.ALL.stream().map(WrongBody::contract).collect(Collectors.toSet());
    KeyWorkspace workspace = KeyWorkspace.create("controls", Trees.SPECS);
    workspace.addCore(WrongBody.sources(), workspace.sources());
    List<Attempt> attempts = workspace.prove("(" + String.join("|", controls) + ")(#.*)?", PROVERS);
    report("controls.tsv", attempts);
    assertEquals(new TreeSet<>(controls), names(attempts, attempt -> !attempt.proved()));
  }

  @Test
  void aClientIsVerifiedAgainstThePackagedSpecsAndACarelessOneIsNot() throws IOException, InterruptedException {
    KeyWorkspace workspace;
    try (FileSystem binary = FileSystems.newFileSystem(Trees.jar(""));
        FileSystem sources = FileSystems.newFileSystem(Trees.jar("-sources"))) {
      workspace = KeyWorkspace.create("client", binary.getPath("/META-INF/specs"));
      workspace.addCore(sources.getPath("/"), workspace.library());
    }
    String client = Files.readString(Trees.CLIENT);
    Trees.write(workspace.sources().resolve("Client.java"), client);
    Path careless = workspace.sources().resolve("Careless.java");
    Trees.write(careless, client.replace("Client", "Careless"));
    new WrongBody("client.Careless.zeroNear", "an ignored status", "if (run.converged())", "if (true)")
        .applyTo(careless);

    List<Attempt> attempts = workspace.prove("client.Client.*|client.Careless.zeroNear", 1);
    assertEquals(Set.of("client.Client.reassemble", "client.Client.zeroNear"), names(attempts, Attempt::proved));
    assertEquals(Set.of("client.Careless.zeroNear"), names(attempts, attempt -> !attempt.proved()));
  }

  /** Returns the methods of some attempts, without the numbers that tell their contracts apart. */
  private static Set<String> names(List<Attempt> attempts, Predicate<Attempt> filter) {
    return attempts.stream().filter(filter).map(attempt -> attempt.contract().replaceFirst("#.*", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static void report(String name, List<Attempt> attempts) throws IOException {
    Files.write(Path.of("target", name),
        Stream.concat(Stream.of(Attempt.HEADER), attempts.stream().map(Attempt::row)).toList());
  }
}
