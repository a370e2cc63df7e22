package org.ojanewton.bench;

import breeze.linalg.DenseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.mllib.linalg.EigenValueDecomposition;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.sql.SparkSession;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.spark.Communities;
import org.ojanewton.spark.DistributedMatrix;
import org.ojanewton.spark.Laplacians;
import org.ojanewton.spark.Sessions;
import org.ojanewton.spark.Traffic;
import org.ojanewton.spark.TwoExecutors;
import scala.reflect.ClassTag;

/**
 * The 8 lowest pairs of the normalised Laplacian L of a graph with communities: ours against Spark's ARPACK on the
 * driver, which finds the largest of 2I − L. Each runs with one job for each product, ARPACK on a {@link RowProduct},
 * and then on the driver's copy of our matrix. With 8 communities the pairs stand apart, and with 20 they do not. Every
 * answer is compared with that of a single machine.
 */
record GraphComparison(TwoExecutors cluster) {
  private static final int P = 8;
  private static final int MANY_COMMUNITIES = 20;
  private static final int TURNS = 2;
  private static final int GAP_STEPS = 16;
  private static final double TOLERANCE = 1e-10;
  private static final ClassTag<Object> DOUBLE = ClassTag.apply(double.class);

  /** Prints the table, for 1,000,000 nodes times the size and for a tenth of them. It ends by killing an executor. */
  void run(double size) {
    int nodes = (int) (1_000_000 * size);
    if (size >= 1) {
      compare(10_000, P, 0, false);
    }
    System.out.println("\n| Graph | Partitioning | ARPACK by passes | Ours by passes | ARPACK on the copy "
        + "| Ours on the copy |\n|---|---|---|---|---|---|");
    Line small = compare(nodes / 10, P, 0, false);
    System.out.println(small.text());
    System.out.println(compare(nodes, MANY_COMMUNITIES, 2, false).text());
    Line large = compare(nodes, P, 2, true);
    System.out.println(large.text());
    System.out.printf(Locale.ROOT, "%nTen times the size: %.1f times the bytes and %.1f times the seconds, target 10."
        + " The answer survived a lost executor.%n", bytes(large.ours()) / bytes(small.ours()),
        large.ours().seconds() / small.ours().seconds());
  }

  private record Line(String text, Traffic<Eigenspace> ours) {}

  private Line compare(int nodes, int communities, int target, boolean last) {
    SparkSession spark = cluster.session();
    Communities graph = new Communities(nodes, 10L * nodes, communities);
    DMatrixSparseCSC whole = graph.normalizedLaplacian();
    Eigenspace local = Eigensolver.of(whole).smallest(P).requireConverged();
    // The next value may be the crowded edge of the bulk. One that has not converged is too high: a stricter test.
    double gap = Eigensolver.of(whole).tolerance(1e-7).maxSteps(GAP_STEPS).smallest(P + 1).eigenvalues()[P]
        - local.eigenvalues()[P - 1];
    Supplier<DistributedMatrix> build = () -> Laplacians.normalized(graph.edges(spark), "source", "target");
    Traffic<DistributedMatrix> built = Traffic.of(spark, build);
    try (DistributedMatrix laplacian = built.result()) {
      Eigensolver solver = Eigensolver.of(laplacian).tolerance(TOLERANCE);
      List<Traffic<double[]>> plain = new ArrayList<>();
      List<Traffic<double[]>> shared = new ArrayList<>();
      List<Traffic<Eigenspace>> own = new ArrayList<>();
      List<Traffic<Eigenspace>> copied = new ArrayList<>();
      try (RowProduct rows = new RowProduct(Sessions.context(spark), whole)) {
        // In turns, since whoever runs first pays for Spark's compilation and for the growth of three heaps.
        for (int turn = 0; turn < TURNS; turn++) {
          plain.add(Traffic.of(spark, () -> arpack(rows, nodes, local)));
          own.add(Traffic.of(spark, () -> solver.smallest(P)));
          // A new matrix, so that our time includes fetching the copy. ARPACK finds it there.
          try (DistributedMatrix light = Sessions.withDriverCopy(spark, build)) {
            copied.add(Traffic.of(spark, () -> Eigensolver.of(light).tolerance(TOLERANCE).smallest(P)));
            shared.add(Traffic.of(spark, () -> arpack(x -> times(light, x), nodes, local)));
          }
        }
      }
      Traffic<double[]> theirs = fastest(plain);
      Traffic<double[]> mixed = fastest(shared);
      Traffic<Eigenspace> ours = fastest(own);
      Traffic<Eigenspace> onCopy = fastest(copied);
      requireValues("ARPACK", local, theirs.result());
      requireValues("ARPACK on the copy", local, mixed.result());
      requirePairs(local, gap, ours.result());
      requirePairs(local, gap, onCopy.result());
      if (last) {
        AtomicInteger steps = new AtomicInteger();
        try (DistributedMatrix unfetched = Sessions.withDriverCopy(spark, build)) {
          requirePairs(local, gap, solver.listener(step -> {
            if (steps.incrementAndGet() == 2) {
              cluster.kill("0");
            }
          }).smallest(P));
          requirePairs(local, gap, Eigensolver.of(unfetched).tolerance(TOLERANCE).smallest(P));
        }
      }
      return new Line(String.format(Locale.ROOT,
          "| %,d nodes, %d communities | %.1f s | %s | %s (%s) | %s | %s (%s) |", nodes, communities, built.seconds(),
          cell(theirs), cell(ours), SparkComparison.ratio(theirs.seconds() / ours.seconds(), "as fast", target),
          cell(mixed), cell(onCopy),
          SparkComparison.ratio(theirs.seconds() / onCopy.seconds(), "as fast as ARPACK by passes", target)), ours);
    }
  }

  private static <T> Traffic<T> fastest(List<Traffic<T>> runs) {
    return Collections.min(runs, Comparator.comparingDouble(Traffic::seconds));
  }

  private static String cell(Traffic<?> run) {
    return run.jobs() + " jobs, " + SparkComparison.effort(run);
  }

  /** A tolerance is relative to the eigenvalue, so ARPACK's is scaled to allow the residuals that ours does. */
  private static double[] arpack(UnaryOperator<double[]> laplacian, int n, Eigenspace local) {
    double last = local.eigenvalues()[P - 1];
    double[] values = entries(EigenValueDecomposition.symmetricEigs(vector -> {
      double[] x = entries(vector);
      double[] y = laplacian.apply(x);
      Arrays.setAll(y, i -> 2 * x[i] - y[i]);
      return Vectors.dense(y).asBreeze().toDenseVector(DOUBLE);
    }, n, P, TOLERANCE * last / (2 - last), 1000)._1());
    return Arrays.stream(values).map(value -> 2 - value).sorted().toArray();
  }

  private static double[] times(DistributedMatrix a, double[] x) {
    DMatrixRMaj y = new DMatrixRMaj(x.length, 1);
    a.multiply(DMatrixRMaj.wrap(x.length, 1, x), y);
    return y.data;
  }

  private static double[] entries(DenseVector<Object> vector) {
    return (double[]) vector.toArray(DOUBLE);
  }

  /** Each basis is within its residuals, over the gap to the next value, of the true subspace. */
  private static void requirePairs(Eigenspace local, double gap, Eigenspace ours) {
    requireValues("the distributed solve", local, ours.requireConverged().eigenvalues());
    DMatrixRMaj outside = ours.basis();
    CommonOps_DDRM.multAdd(-1, local.basis(), CommonOps_DDRM.multTransA(local.basis(), outside, null), outside);
    if (!(NormOps_DDRM.normF(outside) < 2 * Math.sqrt(P) * TOLERANCE * local.eigenvalues()[P - 1] / gap)) {
      throw new IllegalStateException("the vectors differ from those of a single machine");
    }
  }

  private static void requireValues(String who, Eigenspace local, double[] values) {
    for (int k = 0; k < P; k++) {
      if (!(Math.abs(values[k] - local.eigenvalues()[k]) <= TOLERANCE)) {
        throw new IllegalStateException(who + " differs from a single machine at value " + (k + 1));
      }
    }
  }

  private static double bytes(Traffic<?> run) {
    return run.sent() + run.returned();
  }
}
