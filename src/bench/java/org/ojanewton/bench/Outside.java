package org.ojanewton.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.testing.Processes;

/**
 * Solvers in other processes: SciPy's, and the JVM's without the Vector API. They read the workload from a folder,
 * write each basis there as NAME.npy, and print "NAME seconds".
 */
public final class Outside {
  static final String PLAIN = "plain";
  static final String PLAIN_ARPACK = "plain-ARPACK";

  private Outside() {}

  /** Solves the workload in a folder; the arguments are the folder, the job and p. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    Path dense = folder.resolve("matrix.npy");
    Path start = folder.resolve("start.npy");
    Workload workload = new Workload(Workload.Job.valueOf(args[1]), Integer.parseInt(args[2]),
        MatrixFiles.read(Files.exists(dense) ? dense : folder.resolve("matrix.mtx")),
        Files.exists(start) ? (DMatrixRMaj) MatrixFiles.read(start) : null);
    report(folder, PLAIN, Timed.best(() -> workload.solve().basis()));
    report(folder, PLAIN_ARPACK, Timed.best(() -> JvmPeers.arpack(workload)));
  }

  private static void report(Path folder, String name, Timed<DMatrixRMaj> timed) throws IOException {
    MatrixFiles.write(folder.resolve(name + ".npy"), timed.result());
    System.out.println(name + " " + timed.seconds());
  }

  static boolean hasSciPy() throws InterruptedException {
    try {
      return Processes.run(new ProcessBuilder("python3", "-c", "import scipy")).status() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  static Map<String, Timed<DMatrixRMaj>> run(Workload workload, boolean sciPy)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("oja-bench");
    try {
      MatrixFiles.write(folder.resolve(workload.matrix() instanceof DMatrixRMaj ? "matrix.npy" : "matrix.mtx"),
          workload.matrix());
      if (workload.start() != null) {
        MatrixFiles.write(folder.resolve("start.npy"), workload.start());
      }
      Map<String, Timed<DMatrixRMaj>> results = new LinkedHashMap<>();
      collect(results, folder, workload, Processes.JAVA, "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+UseTransparentHugePages", "-cp", System.getProperty("java.class.path"), Outside.class.getName());
      if (sciPy) {
        collect(results, folder, workload, "python3", "src/bench/python/peers.py");
      }
      return results;
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static void collect(Map<String, Timed<DMatrixRMaj>> results, Path folder, Workload workload,
      String... program) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(List.of(folder.toString(), workload.job().name(), Integer.toString(workload.p())));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("OPENBLAS_NUM_THREADS", Integer.toString(Workload.THREADS));
    builder.environment().put("OMP_NUM_THREADS", Integer.toString(Workload.THREADS));
    for (String line : Processes.run(builder).success().lines().toList()) {
      String[] words = line.split(" ");
      results.put(words[0], new Timed<>(Double.parseDouble(words[1]),
          (DMatrixRMaj) MatrixFiles.read(folder.resolve(words[0] + ".npy"))));
    }
  }
}
