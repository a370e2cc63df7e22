package org.ojanewton.bench;

import breeze.linalg.DenseVector;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.mllib.linalg.EigenValueDecomposition;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.sql.SparkSession;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.spark.Communities;
import org.ojanewton.spark.DistributedMatrix;
import org.ojanewton.spark.Laplacians;
import org.ojanewton.spark.Traffic;
import org.ojanewton.spark.TwoExecutors;
import scala.reflect.ClassTag;

/**
 * The 8 lowest pairs of the normalised Laplacian L of a graph with 8 communities: ours against Spark's ARPACK on the
 * driver. That finds the largest of 2I − L, with one job of the same distributed matrix for each product. Every answer
 * is compared with that of a single machine.
 */
record GraphComparison(TwoExecutors cluster) {
  private static final int P = 8;
  private static final double TOLERANCE = 1e-10;
  private static final ClassTag<Object> DOUBLE = ClassTag.apply(double.class);

  /** Prints the table, for 1,000,000 nodes times the size and for a tenth of them. It ends by killing an executor. */
  void run(double size) {
    int nodes = (int) (1_000_000 * size);
    if (size >= 1) {
      compare(10_000, false);
    }
    System.out.println("\n| Graph | Partitioning | ARPACK | Ours |\n|---|---|---|---|");
    Line small = compare(nodes / 10, false);
    System.out.println(small.text());
    Line large = compare(nodes, true);
    System.out.println(large.text());
    System.out.printf(Locale.ROOT, "%nTen times the size: %.1f times the bytes and %.1f times the seconds, target 10."
        + " The answer survived a lost executor.%n", bytes(large.ours()) / bytes(small.ours()),
        large.ours().seconds() / small.ours().seconds());
  }

  private record Line(String text, Traffic<Eigenspace> ours) {}

  private Line compare(int nodes, boolean last) {
    SparkSession spark = cluster.session();
    Communities graph = new Communities(nodes, 10L * nodes, P);
    Eigenspace local = Eigensolver.of(graph.normalizedLaplacian()).smallest(P).requireConverged();
    Traffic<DistributedMatrix> built =
        Traffic.of(spark, () -> Laplacians.normalized(graph.edges(spark), "source", "target"));
    try (DistributedMatrix laplacian = built.result()) {
      Traffic<double[]> theirs = Traffic.of(spark, () -> arpack(laplacian));
      Eigensolver solver = Eigensolver.of(laplacian).tolerance(TOLERANCE);
      Traffic<Eigenspace> ours = Traffic.of(spark, () -> solver.smallest(P));
      requireValues("ARPACK", local, theirs.result());
      requirePairs(local, ours.result());
      if (last) {
        AtomicInteger steps = new AtomicInteger();
        requirePairs(local, solver.listener(step -> {
          if (steps.incrementAndGet() == 2) {
            cluster.kill("0");
          }
        }).smallest(P));
      }
      return new Line(String.format(Locale.ROOT,
          "| %,d nodes, %,d edges | %.1f s | %d passes, %s | %d passes, %s (%s) |",
          nodes, graph.count(), built.seconds(), theirs.jobs(), SparkComparison.effort(theirs), ours.jobs(),
          SparkComparison.effort(ours),
          SparkComparison.ratio(theirs.seconds() / ours.seconds(), "as fast", last ? 2 : 0)), ours);
    }
  }

  private static double[] arpack(DistributedMatrix laplacian) {
    int n = laplacian.size();
    double[] values = entries(EigenValueDecomposition.symmetricEigs(vector -> {
      DMatrixRMaj x = DMatrixRMaj.wrap(n, 1, entries(vector));
      DMatrixRMaj y = x.createLike();
      laplacian.multiply(x, y);
      CommonOps_DDRM.add(2, x, -1, y, y);
      return Vectors.dense(y.data).asBreeze().toDenseVector(DOUBLE);
    }, n, P, TOLERANCE, 1000)._1());
    return Arrays.stream(values).map(value -> 2 - value).sorted().toArray();
  }

  private static double[] entries(DenseVector<Object> vector) {
    return (double[]) vector.toArray(DOUBLE);
  }

  private static void requirePairs(Eigenspace local, Eigenspace ours) {
    requireValues("the distributed solve", local, ours.requireConverged().eigenvalues());
    DMatrixRMaj outside = ours.basis();
    CommonOps_DDRM.multAdd(-1, local.basis(), CommonOps_DDRM.multTransA(local.basis(), outside, null), outside);
    if (!(NormOps_DDRM.normF(outside) < 1e-8)) {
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
