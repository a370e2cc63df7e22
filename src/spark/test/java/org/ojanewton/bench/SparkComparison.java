package org.ojanewton.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.ml.linalg.BLAS;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.ojanewton.pca.Pca;
import org.ojanewton.pca.PrincipalComponents;
import org.ojanewton.spark.DistributedCovariance;
import org.ojanewton.spark.Sessions;

/**
 * Counts the passes over the data, and the seconds, for 12 components: ours against {@code RowMatrix.computeSVD} in
 * its distributed mode. That method does not centre, so each row comes with its negative and both sides solve the same
 * problem. The warm start is the result for the table without its last 1% of rows.
 */
public final class SparkComparison {
  private static final int P = 12;
  private static final double TOLERANCE = 1e-10;
  private static final int PARTITIONS = 2;

  private final SparkSession spark;

  private record Workload(String name, int rows, int columns, Function<SplittableRandom, Vector> row) {}

  private record Run(double[] variances, int passes, double seconds) {}

  private SparkComparison(SparkSession spark) {
    this.spark = spark;
  }

  /** Prints the table. */
  public static void main(String[] args) {
    SparkSession spark = Sessions.start("local[2]");
    try {
      SparkComparison comparison = new SparkComparison(spark);
      comparison.compare(dense("warm-up", 4000, 500, 0.5));
      comparison.compare(sparse("warm-up", 10_000, 5000));
      System.out.println("| Table | computeSVD | Cold | Warm |\n|---|---|---|---|");
      for (Workload workload : List.of(dense("dense, variances 1/sqrt(k)", 40_000, 2000, 0.5),
          dense("dense, variances 1/k", 40_000, 2000, 1), sparse("sparse, word counts", 400_000, 100_000))) {
        System.out.println(comparison.compare(workload));
      }
    } finally {
      spark.stop();
    }
  }

  private static Workload dense(String name, int rows, int columns, double decay) {
    double[] deviations = new double[columns];
    Arrays.setAll(deviations, k -> Math.pow(k + 1, -decay / 2));
    return new Workload(name, rows, columns,
        random -> Vectors.dense(Arrays.stream(deviations).map(sigma -> sigma * random.nextGaussian()).toArray()));
  }

  /** Each row counts 60 words of one of 100 topics. Topics, and the words of a topic, follow Zipf's law. */
  private static Workload sparse(String name, int rows, int columns) {
    return new Workload(name, rows, columns, random -> {
      int topic = (int) Math.pow(101, random.nextDouble());
      TreeMap<Integer, Double> counts = new TreeMap<>();
      for (int word = 0; word < 60; word++) {
        counts.merge((topic * 997 + (int) Math.pow(columns, random.nextDouble())) % columns, 1.0, Double::sum);
      }
      return Vectors.sparse(columns, counts.keySet().stream().mapToInt(Integer::intValue).toArray(),
          counts.values().stream().mapToDouble(Double::doubleValue).toArray());
    });
  }

  private String compare(Workload workload) {
    PrincipalComponents earlier = fit(rows(workload, workload.rows() / 100 * 99), null);
    JavaRDD<Vector> rows = rows(workload, workload.rows()).cache();
    JavaRDD<org.apache.spark.mllib.linalg.Vector> theirRows =
        rows.map(org.apache.spark.mllib.linalg.Vectors::fromML).cache();
    long count = theirRows.count();
    Run theirs = measure(() -> {
      double[] sigmas = new RowMatrix(theirRows.rdd()).computeSVD(P, false, 1e-9, 300, TOLERANCE, "dist-eigs").s()
          .toArray();
      return Arrays.stream(sigmas).map(sigma -> sigma * sigma / (count - 1)).toArray();
    });
    theirRows.unpersist(true);
    Run cold = measure(() -> fit(rows, null).variances());
    Run warm = measure(() -> fit(rows, earlier).variances());
    rows.unpersist(true);
    return String.format(Locale.ROOT, "| %s, %,d x %,d | %d passes, %.1f s | %s | %s |", workload.name(),
        workload.rows(), workload.columns(), theirs.passes(), theirs.seconds(), cell(cold, theirs), cell(warm, theirs));
  }

  private JavaRDD<Vector> rows(Workload workload, int count) {
    Function<SplittableRandom, Vector> generator = workload.row();
    return spark.sparkContext().range(0, count, 1, PARTITIONS).toJavaRDD().map(index -> {
      Vector row = generator.call(new SplittableRandom((long) index / 2));
      BLAS.scal((long) index % 2 == 0 ? 1 : -1, row);
      return row;
    });
  }

  private static PrincipalComponents fit(JavaRDD<Vector> rows, @Nullable PrincipalComponents start) {
    try (DistributedCovariance covariance = DistributedCovariance.of(rows)) {
      PrincipalComponents top =
          (start == null ? Pca.of(covariance) : Pca.of(covariance).start(start)).tolerance(TOLERANCE).fit(P);
      if (!top.converged()) {
        throw new IllegalStateException("not converged: " + top.eigenspace().status());
      }
      return top;
    }
  }

  /** Either side has one job that reads a single row, for its length. Every other job is a pass. */
  private Run measure(Supplier<double[]> solve) {
    int jobs = Sessions.jobs(spark);
    long start = System.nanoTime();
    double[] variances = solve.get();
    return new Run(variances, Sessions.jobs(spark) - jobs - 1, (System.nanoTime() - start) / 1e9);
  }

  private static String cell(Run ours, Run theirs) {
    for (int k = 0; k < P; k++) {
      if (!(Math.abs(ours.variances()[k] / theirs.variances()[k] - 1) <= TOLERANCE)) {
        throw new IllegalStateException("the answers differ at component " + (k + 1));
      }
    }
    return String.format(Locale.ROOT, "%d passes (%.1f times fewer), %.1f s", ours.passes(),
        (double) theirs.passes() / ours.passes(), ours.seconds());
  }
}
