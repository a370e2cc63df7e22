package org.ojanewton.bench;

import java.io.IOException;
import java.util.Locale;
import java.util.function.Function;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.testing.Processes;

/** Memory beyond the input, and growth up to a million rows, all in a heap of 4 GB. */
public final class Scaling {
  private static final int P = 12;
  private static final int WIDTH = 16;

  private Scaling() {}

  /** Starts a JVM with the limited heap, which prints the figures. */
  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length == 0) {
      System.out.print(Processes.run(new ProcessBuilder(Processes.JAVA, "-Xmx4g", "--add-modules=jdk.incubator.vector",
          "-cp", System.getProperty("java.class.path"), Scaling.class.getName(), "limited")).success());
      return;
    }
    for (Workload.Row row : Workload.rows()) {
      if (row.headline()) {
        Workload workload = row.workload().get();
        DMatrixRMaj start = workload.start();
        printMemory(row.name(), workload.matrix(), solver -> start == null ? solver.largest(P) : solver.refine(start));
      }
    }
    for (int layers : new int[] {10, 20, 50, 100}) {
      printProduct(Synthetic.laplacian(100, 100, layers));
    }
    DMatrixSparseCSC large = Synthetic.laplacian(100, 100, 100);
    for (int k = 0; k < P; k++) {
      int site = 40_404 + 80_808 * k;
      large.set(site, site, 14 + 0.5 * k);
    }
    printMemory("n = 1000000 with a gap", large, solver -> solver.largest(P));
    System.out.printf(Locale.ROOT, "n = 1000000 with a gap: %.1f s%n",
        Timed.best(() -> Workload.solver(large).largest(P)).seconds());
  }

  /** The solver keeps its blocks until it returns, so the live heap after a step is its peak so far. */
  private static void printMemory(String name, DMatrix a, Function<Eigensolver, Eigenspace> solve) {
    long before = liveHeap();
    long[] peak = {0};
    Eigenspace result = solve.apply(Workload.solver(a).listener(step -> peak[0] = Math.max(peak[0], liveHeap())));
    long entries = a instanceof DMatrixSparseCSC sparse ? sparse.nz_length : (long) a.getNumRows() * a.getNumRows();
    double bytes = peak[0] - before + 8.0 * a.getNumRows() * P - 4.0 * entries;
    System.out.printf(Locale.ROOT, "%s: %s, %.1f blocks and a single-precision copy%n", name, result.status(),
        bytes / (8.0 * a.getNumRows() * WIDTH));
  }

  private static long liveHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static void printProduct(DMatrixSparseCSC a) {
    Slices slices = new Slices(a.numRows, WIDTH, Workers.of(Workload.THREADS));
    Block<double[]> x = Block.zeros(Engine.best().doubles(), slices, WIDTH);
    Block<double[]> y = Block.zeros(Engine.best().doubles(), slices, WIDTH);
    BlockProduct<double[]> product = SparseMatrix.of("A", a).doubles(1);
    double seconds = Timed.best(() -> {
      product.apply(x, y, Slices.Task.NONE);
      return y;
    }).seconds();
    System.out.printf(Locale.ROOT, "block product at n = %d: %.2f ms, %.1f ns a row%n", a.numRows, 1e3 * seconds,
        1e9 * seconds / a.numRows);
  }
}
