package org.ojanewton.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.testing.Processes;

/** Runs the solvers of {@code peers.py} on one workload, each in a process of its own, through a temporary folder. */
final class NativePeers implements AutoCloseable {
  private static final String SCIPY_PYTHON = System.getProperty("scipy.python", "python3");
  /** Debian installs slepc4py for its own interpreter, which need not be the first on the path. */
  private static final String SLEPC_PYTHON = System.getProperty("slepc.python", "/usr/bin/python3");
  private static final String THREADS = System.getProperty("peer.threads", Integer.toString(Workload.THREADS));
  private static final int KILLED_BY_ALARM = 128 + 14;

  private final Workload workload;
  private final double[] values;
  private final Path folder = Files.createTempDirectory("oja-bench");
  private boolean written;

  /** A peer gave no answer, for the reason in the message. */
  static final class NoAnswer extends Exception {
    private static final long serialVersionUID = 1;

    NoAnswer(String reason) {
      super(reason);
    }
  }

  /** The eigenvalues tell the peers where to shift, and what an absolute tolerance should be. */
  NativePeers(Workload workload, double[] values) throws IOException {
    this.workload = workload;
    this.values = values;
  }

  /** Returns the cost and the basis of a peer, none of whose runs may take longer than the limit. */
  Timed<DMatrixRMaj> run(Peer peer, double limit) throws IOException, InterruptedException, NoAnswer {
    if (!written) {
      write("matrix", workload.matrix());
      write("mass", workload.mass());
      write("start", workload.start());
      written = true;
    }
    boolean optional = peer == Peer.PRIMME || peer.label.startsWith("SLEPc");
    ProcessBuilder builder = new ProcessBuilder(Stream.of(optional ? SLEPC_PYTHON : SCIPY_PYTHON,
        "src/bench/python/peers.py", folder, peer.label, workload.job(), workload.p(), workload.target(),
        Arrays.stream(values).min().orElseThrow(), Arrays.stream(Verifier.sizes(values)).min().orElseThrow(),
        Timed.BUDGET_SECONDS, limit).map(Object::toString).toList());
    Map<String, String> environment = builder.environment();
    environment.put("OPENBLAS_NUM_THREADS", THREADS);
    environment.put("OMP_NUM_THREADS", THREADS);
    Processes.Ended ended;
    try {
      ended = Processes.run(builder);
    } catch (IOException e) {
      throw new NoAnswer(e.getMessage());
    }
    if (ended.status() != 0) {
      List<String> lines = ended.err().lines().toList();
      throw new NoAnswer(ended.status() == KILLED_BY_ALARM ? "stopped"
          : lines.isEmpty() ? "status " + ended.status() : lines.get(lines.size() - 1));
    }
    List<String> lines = ended.out().lines().toList();
    return new Timed<>(Double.parseDouble(lines.get(lines.size() - 1)),
        (DMatrixRMaj) MatrixFiles.read(folder.resolve("basis.npy")));
  }

  /** A sparse matrix is its order, its column starts, its rows and its values, in binary. */
  private void write(String name, @Nullable DMatrix matrix) throws IOException {
    if (matrix instanceof DMatrixSparseCSC a) {
      ByteBuffer bytes = ByteBuffer.allocate(4 * (a.numCols + 2) + 12 * a.nz_length).order(ByteOrder.nativeOrder());
      bytes.asIntBuffer().put(a.numCols).put(a.col_idx, 0, a.numCols + 1).put(a.nz_rows, 0, a.nz_length);
      bytes.position(4 * (a.numCols + 2 + a.nz_length)).asDoubleBuffer().put(a.nz_values, 0, a.nz_length);
      Files.write(folder.resolve(name + ".csc"), bytes.array());
    } else if (matrix != null) {
      MatrixFiles.write(folder.resolve(name + ".npy"), matrix);
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
