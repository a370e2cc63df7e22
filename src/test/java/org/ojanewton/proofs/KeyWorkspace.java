package org.ojanewton.proofs;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A directory laid out for KeY: sources to prove, a library whose contracts are assumed, and the results. */
record KeyWorkspace(Path root) {
  private static final int PATIENCE_MINUTES = 30;

  /** Creates an empty workspace under {@code target/key}, with the trusted base from a directory of specs. */
  static KeyWorkspace create(String name, Path specs) throws IOException {
    KeyWorkspace workspace = new KeyWorkspace(Trees.fresh(Path.of("target", "key", name).toAbsolutePath()));
    Files.createDirectories(workspace.results());
    for (Path spec : Trees.files(specs, ".jml")) {
      String stub = specs.relativize(spec).toString().replace(".jml", ".java");
      Trees.write(workspace.library().resolve(stub), KeyDialect.stub(Files.readString(spec)));
    }
    workspace.declare("java.lang", "@interface", "Override", "");
    workspace.declare("org.jspecify.annotations", "@interface", "Nullable", "");
    workspace.declare("org.ejml.data", "interface", "DMatrix", "");
    for (String type : List.of("DMatrixRMaj", "DMatrixSparseCSC")) {
      workspace.declare("org.ejml.data", "class", type, "public int numRows; public int numCols;");
    }
    return workspace;
  }

  Path sources() {
    return root.resolve("sources");
  }

  Path library() {
    return root.resolve("library");
  }

  Path results() {
    return root.resolve("results");
  }

  /** Copies the proved packages from a source root, unchanged but for an enum, into the sources or the library. */
  void addCore(Path sourceRoot, Path destination) throws IOException {
    for (Path file : Trees.provedSources(sourceRoot)) {
      String text = Files.readString(file);
      String name = sourceRoot.relativize(file).toString();
      if (text.contains("\npublic enum ")) {
        Trees.write(library().resolve(name), KeyDialect.enumStub(text));
      } else {
        // The trusted base names the interface, and KeY reads the library before the sources.
        Trees.write((text.contains("\npublic interface ") ? library() : destination).resolve(name), text);
      }
    }
  }

  /** Adds the proofs of the lemmas to the sources. */
  void addLemmas(String lemmas) throws IOException {
    Trees.write(sources().resolve("Proofs.java"), KeyDialect.proofs(lemmas));
  }

  /** Tries the contracts whose names match, on some provers at once. Open goals go to {@code prover-N.log}. */
  List<Attempt> prove(String pattern, int provers) throws IOException, InterruptedException {
    List<Process> processes = new ArrayList<>();
    try {
      for (int i = 0; i < provers; i++) {
        processes.add(new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx2g", "-Xss16m", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8",
            "-Duser.home=" + Files.createDirectories(root.resolve("home-" + i)),
            "-cp", System.getProperty("java.class.path"), KeyProver.class.getName(), root.toString(), pattern)
            .redirectErrorStream(true).redirectOutput(Redirect.to(log(i).toFile())).start());
      }
      for (int i = 0; i < provers; i++) {
        if (!processes.get(i).waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) || processes.get(i).exitValue() != 0) {
          throw new IOException("KeY failed or did not finish: see " + log(i));
        }
      }
    } finally {
      processes.forEach(Process::destroyForcibly);
    }
    List<Attempt> attempts = new ArrayList<>();
    for (Path result : Trees.files(results(), "")) {
      attempts.add(Attempt.parse(Files.readString(result)));
    }
    return attempts;
  }

  /** Declares a type of another library that the specs name. */
  private void declare(String place, String kind, String name, String members) throws IOException {
    Trees.write(library().resolve(place.replace('.', '/') + "/" + name + ".java"),
        "package " + place + "; public " + kind + " " + name + " {" + members + "}");
  }

  private Path log(int prover) {
    return root.resolve("prover-" + prover + ".log");
  }
}
