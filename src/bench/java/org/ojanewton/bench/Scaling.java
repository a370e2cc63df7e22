package org.ojanewton.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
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
  private static final long SAMPLE_NANOS = 5_000_000;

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

  /** Measures the live heap after each step and, since an inner solver has memory of its own, all along. */
  private static void printMemory(String name, DMatrix a, Function<Eigensolver, Eigenspace> solve) {
    long before = liveHeap();
    AtomicLong peak = new AtomicLong();
    Runnable sample = () -> peak.accumulateAndGet(liveHeap(), Math::max);
    CompletableFuture<Eigenspace> result =
        CompletableFuture.supplyAsync(() -> solve.apply(Workload.solver(a).listener(step -> sample.run())));
    while (!result.isDone()) {
      sample.run();
      LockSupport.parkNanos(SAMPLE_NANOS);
    }
    int n = a.getNumRows();
    double bytes = peak.get() - before + 8.0 * n * P;
    // The copy of a dense matrix is too large to mistake for blocks. That of a sparse one is left in the count.
    boolean copy = a instanceof DMatrixRMaj && bytes > 4.0 * n * n;
    System.out.printf(Locale.ROOT, "%s: %s, %.1f blocks%s%n", name, result.join().status(),
        (bytes - (copy ? 4.0 * n * n : 0)) / (8.0 * n * WIDTH), copy ? " and a single-precision copy" : "");
  }

  private static long liveHeap() {
    System.gc();
    // Not the present use, which already holds what the solver has allocated since.
    return ManagementFactory.getMemoryPoolMXBeans().stream().filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed()).sum();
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
