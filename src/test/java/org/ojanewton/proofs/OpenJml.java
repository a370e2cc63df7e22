package org.ojanewton.proofs;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ojanewton.proofs.Attempt.Result;

/**
 * The installation of OpenJML that {@code OPENJML_HOME} names, and the specs in a spelling that it reads. Each run
 * leaves a log in {@code target/openjml}.
 */
record OpenJml(Path home, Path specs) {
  static final Path WORK = Path.of("target", "openjml");
  private static final int PATIENCE_MINUTES = 60;
  /** For one query. OpenJML hands its option to Z3 unchanged, and Z3 4.8.12 reads it as milliseconds. */
  private static final int TIMEOUT_SECONDS = 120;
  private static final Pattern PROOF = Pattern.compile("Starting proof of org\\.ojanewton\\.([\\w.]+)\\("
      + "((?s:.*?))Completed proof of .* - (.*) \\[([\\d.,]+) secs]");

  /** What a run printed, and how it ended. */
  record Output(int status, String text, Path log) {
    @Override
    public String toString() {
      return "exit status " + status + "; see " + log;
    }
  }

  static OpenJml installed() throws IOException, InterruptedException {
    String home = System.getenv("OPENJML_HOME");
    if (home == null || !Files.isExecutable(Path.of(home, "openjml"))) {
      throw new IOException("OPENJML_HOME must name a directory that holds the openjml command, but is " + home);
    }
    Files.createDirectories(WORK);
    OpenJml standard = new OpenJml(Path.of(home), Trees.SPECS);
    Path probe = WORK.resolve("Spelling.java");
    Trees.write(probe, "class Spelling {\n//@ static model pure helper no_state int f();\n}\n");
    if (standard.tool("spelling", List.of(probe), "--check").status() == 0) {
      return standard;
    }
    return standard.withSpecs("respelled", (name, text) -> text.replace(" no_state ", " heap_free "));
  }

  /** Returns the tool with a copy of its specs, each edited by a function of its file's name and its text. */
  OpenJml withSpecs(String directory, BinaryOperator<String> edit) throws IOException {
    Path copy = Trees.fresh(WORK.resolve(directory));
    for (Path spec : Trees.files(specs, ".jml")) {
      Trees.write(copy.resolve(specs.relativize(spec)),
          edit.apply(spec.getFileName().toString(), Files.readString(spec)));
    }
    return new OpenJml(home, copy);
  }

  /** Tries to prove the methods of some sources, or just those named. */
  List<Attempt> prove(String name, List<Path> sources, Set<String> methods) throws IOException, InterruptedException {
    List<String> options = new ArrayList<>(List.of("--esc", "--progress", "--esc-max-warnings", "1",
        "--timeout", String.valueOf(1000 * TIMEOUT_SECONDS)));
    if (!methods.isEmpty()) {
      options.add("--method=" + methods.stream().map(m -> "org.ojanewton." + m).collect(Collectors.joining(",")));
    }
    return attempts(tool(name, sources, options.toArray(String[]::new)).text());
  }

  /**
   * Reads the verdicts from a log. Z3 may offer a model after its time-out too, so an attempt is open only if it names
   * the assertion that fails, in less time.
   */
  static List<Attempt> attempts(String log) {
    return PROOF.matcher(log).results().map(proof -> {
      double seconds = Double.parseDouble(proof.group(4).replace(',', '.'));
      boolean refuted = proof.group(3).equals("with warnings") && seconds < TIMEOUT_SECONDS
          && proof.group(2).contains("The prover cannot establish an assertion");
      return new Attempt(proof.group(1).replaceFirst("\\.(\\w+)\\.\\1$", ".$1.new"),
          proof.group(3).equals("no warnings") ? Result.PROVED : refuted ? Result.OPEN : Result.UNDECIDED, seconds);
    }).toList();
  }

  /**
   * Compiles sources with their runtime checks. Without the assumed specs and without checks for null, bad input
   * reaches the guards as it does in the plain jar.
   */
  Output instrument(String name, List<Path> sources, Path classes) throws IOException, InterruptedException {
    return new OpenJml(home, Trees.fresh(WORK.resolve("no-specs"))).tool(name, sources, "--rac", "--spec-math=java",
        "--nullable-by-default", "-nowarn", "--no-rac-check-assumptions", "-d", classes.toString());
  }

  /** Runs the tool on sources, with the library's specs and classes. */
  Output tool(String name, List<Path> sources, String... options) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home.resolve("openjml").toString(), "-encoding", "UTF-8",
        "--specs-path", specs.toString(), "-cp", classPath(Trees.jar(""))));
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
