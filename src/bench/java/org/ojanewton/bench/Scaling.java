package org.ojanewton.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.Eigenspace;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.factor.SingleFactor;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Meshes;

/** The most live heap beyond the input, in blocks of n x 16 doubles, at one size and at ten times that size. */
public final class Scaling {
  private static final int P = 12;
  private static final int WIDTH = 16;
  private static final long SAMPLE_NANOS = 5_000_000;

  private Scaling() {}

  /** The argument, 1 by default, multiplies the sizes. */
  public static void main(String[] args) {
    double scale = args.length > 0 ? Double.parseDouble(args[0]) : 1;
    System.out.println("| Workload | Order | Blocks | Less the factor, or a dense matrix's copy |\n|---|--:|--:|--:|");
    for (double size : new double[] {scale, 10 * scale}) {
      int side = (int) Math.cbrt(10_000 * size);
      int edge = (int) Math.sqrt(20_000 * size);
      Workload box = Workload.largest(P, Lattices.grid(side, side + 3, side + 7));
      print("Laplacian, cold", box);
      print("Laplacian, warm",
          box.changed(Synthetic.changed((DMatrixSparseCSC) box.matrix(), 1e-4), box.solve().basis()));
      print("communities",
          Workload.smallest(P, Graphs.normalisedLaplacian(Graphs.social((int) (20_000 * size), P, 0))));
      print("network", Workload.smallest(P, Graphs.laplacian(Graphs.social((int) (20_000 * size), P, 0))));
      print("wells", Workload.largest(P, wells((int) Math.cbrt(100_000 * size))));
      int n = (int) (1200 * Math.sqrt(size));
      print("dense", Workload.largest(P, Synthetic.dense(n, k -> 9 - Math.log(k + 30.0))));
      print("dense, crowded", Workload.largest(P, Synthetic.dense(n, k -> k)));
      print("membrane", Workload.smallest(P, Lattices.grid(edge, edge + 11)));
      print("point cloud", Workload.smallest(P, Graphs.laplacian(Graphs.neighbours((int) (30_000 * size), 0))));
      print("solid", Workload.smallest(P, Meshes.clampedSolid(2 * side, side / 3 + 1, side / 4 + 1)));
    }
  }

  /** Returns a cube's Laplacian, with P eigenvalues raised clear of the rest. */
  private static DMatrixSparseCSC wells(int side) {
    DMatrixSparseCSC a = Lattices.grid(side, side, side);
    for (int k = 0; k < P; k++) {
      int site = a.numRows / (2 * P) * (2 * k + 1);
      a.set(site, site, 14 + 0.5 * k);
    }
    return a;
  }

  /** The collector rounds a large array up to whole regions, which is several blocks of a dense problem. */
  private static long heapOfSingles(int count) {
    long before = liveHeap();
    float[] copy = new float[count];
    long bytes = liveHeap() - before;
    Reference.reachabilityFence(copy);
    return bytes;
  }

  /** Returns what a factor of the same pencil takes, with its ordering. */
  private static long heapOfFactor(Workload workload, boolean single) {
    long before = liveHeap();
    Workers workers = Workers.of(Workload.THREADS);
    Pencil pencil = single ? null : Pencil.of(workload.matrix(), workload.mass(), workers);
    Factor factor = (pencil == null ? SingleFactor.of((DMatrixRMaj) workload.matrix(), 0, -1, 1, workers)
        : pencil.definite(1, 1)).orElseThrow();
    long bytes = liveHeap() - before;
    Reference.reachabilityFence(pencil);
    Reference.reachabilityFence(factor);
    return bytes;
  }

  /** Measures the live heap after each step and, since an inner solver has memory of its own, all along. */
  private static void print(String name, Workload workload) {
    long before = liveHeap();
    AtomicLong peak = new AtomicLong();
    Runnable sample = () -> peak.accumulateAndGet(liveHeap(), Math::max);
    CompletableFuture<Eigenspace> solving =
        CompletableFuture.supplyAsync(() -> workload.ask(workload.solver().listener(step -> sample.run())));
    while (!solving.isDone()) {
      sample.run();
      LockSupport.parkNanos(SAMPLE_NANOS);
    }
    Eigenspace result = solving.join();
    DMatrixRMaj basis = result.basis();
    new Verifier(workload).ours(result);
    // The result is made last, when no sample may see it beside the rest.
    double bytes = peak.get() - before + 8.0 * basis.getNumElements();
    double block = 8.0 * basis.numRows * WIDTH;
    boolean single = result.plan().contains("single");
    long allowedBytes = result.plan().contains("shift-and-invert") ? heapOfFactor(workload, single)
        : single && workload.matrix() instanceof DMatrixRMaj dense
        ? heapOfSingles(dense.getNumElements() / (Engine.best().floats().mirror() == null ? 1 : 2)) : 0;
    System.out.printf(Locale.ROOT, "| %s | %d | %.1f | %s |%n", name, basis.numRows, bytes / block,
        allowedBytes == 0 ? "" : String.format(Locale.ROOT, "%.1f", (bytes - allowedBytes) / block));
  }

  private static long liveHeap() {
    System.gc();
    // Not the present use, which already holds what the solver has allocated since.
    return ManagementFactory.getMemoryPoolMXBeans().stream().filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed()).sum();
  }
}
