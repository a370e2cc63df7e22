package org.ojanewton.proofs;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The installation of OpenJML that {@code OPENJML_HOME} names. Each run leaves a log in {@code target/openjml}. */
record OpenJml(Path home) {
  static final Path WORK = Path.of("target", "openjml");
  private static final int PATIENCE_MINUTES = 60;

  /** What a run printed, and how it ended. */
  record Output(int status, String text, Path log) {
    @Override
    public String toString() {
      return "exit status " + status + "; see " + log;
    }
  }

  static OpenJml installed() throws IOException {
    String home = System.getenv("OPENJML_HOME");
    if (home == null || !Files.isExecutable(Path.of(home, "openjml"))) {
      throw new IOException("OPENJML_HOME must name a directory that holds the openjml command, but is " + home);
    }
    Files.createDirectories(WORK);
    return new OpenJml(Path.of(home));
  }

  /** Runs the tool on sources, with the library's specs and classes. */
  Output tool(String name, List<Path> sources, String... options) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home.resolve("openjml").toString(), "-encoding", "UTF-8",
        "--specs-path", Trees.SPECS.toString(), "-cp", classPath(Trees.jar(""))));
    command.addAll(List.of(options));
    sources.forEach(source -> command.add(source.toString()));
    return run(name, command);
  }

  /** Runs JUnit on instrumented classes, with Java's assertions off so that only JML checks the contracts. */
  Output test(String name, Path instrumented, String... selection) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home.resolve("jdk/bin/java").toString(),
        "-Dorg.jmlspecs.openjml.rac=exception", "-cp", classPath(instrumented, home.resolve("jmlruntime.jar")),
        "org.junit.platform.console.ConsoleLauncher", "execute", "--disable-ansi-colors", "--fail-if-no-tests"));
    command.addAll(List.of(selection));
    return run(name, command);
  }

  private static String classPath(Path... first) {
    return Stream.concat(Stream.of(first).map(Path::toString), Stream.of(System.getProperty("java.class.path")))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static Output run(String name, List<String> command) throws IOException, InterruptedException {
    Path log = WORK.resolve(name + ".log");
    Process process = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException("OpenJML did not finish: see " + log);
      }
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Output(process.exitValue(), new String(Files.readAllBytes(log), StandardCharsets.UTF_8), log);
  }
}
