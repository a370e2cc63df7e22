package org.ojanewton.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.ml.linalg.BLAS;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.SparkSession;
import org.ojanewton.pca.Pca;
import org.ojanewton.pca.PrincipalComponents;
import org.ojanewton.spark.DistributedCovariance;
import org.ojanewton.spark.Traffic;

/**
 * Counts the passes over the data, and the seconds, for 12 components: ours against {@code RowMatrix.computeSVD} in
 * its distributed mode. That method does not centre, so each row comes with its negative and both sides solve the same
 * problem. The warm start is the result for the table without its last 1% of rows.
 */
record TableComparison(SparkSession spark) {
  private static final int P = 12;
  private static final double TOLERANCE = 1e-10;
  private static final int PARTITIONS = 2;
  private static final double DEAR_PASS = 10;

  private record Workload(String name, int rows, int columns, Function<SplittableRandom, Vector> row) {}

  /** Prints the table. The size scales the rows; below 1 the sparse table is narrower too, and nothing is warmed up. */
  void run(double size) {
    if (size >= 1) {
      compare(dense("warm-up", 4000, 500, 0.5));
      compare(sparse("warm-up", 10_000, 5000));
    }
    int rows = 200 * (int) Math.ceil(200 * size);
    System.out.println("| Table | computeSVD | Cold | Warm | Dear pass |\n|---|---|---|---|---|");
    for (Workload workload : List.of(dense("dense, variances 1/sqrt(k)", rows, 2000, 0.5),
        dense("dense, variances 1/k", rows, 2000, 1),
        sparse("sparse, word counts", 10 * rows, (int) Math.max(2000, 100_000 * Math.min(1, size))))) {
      System.out.println(compare(workload));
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
    PrincipalComponents earlier = fit(rows(workload, workload.rows() / 100 * 99), pca -> pca);
    JavaRDD<Vector> rows = rows(workload, workload.rows()).cache();
    JavaRDD<org.apache.spark.mllib.linalg.Vector> theirRows =
        rows.map(org.apache.spark.mllib.linalg.Vectors::fromML).cache();
    long count = theirRows.count();
    Traffic<double[]> theirs = Traffic.of(spark, () -> {
      double[] sigmas = new RowMatrix(theirRows.rdd()).computeSVD(P, false, 1e-9, 300, TOLERANCE, "dist-eigs").s()
          .toArray();
      return Arrays.stream(sigmas).map(sigma -> sigma * sigma / (count - 1)).toArray();
    });
    theirRows.unpersist(true);
    String cold = cell(rows, pca -> pca, theirs, 2, 1);
    String warm = cell(rows, pca -> pca.start(earlier), theirs, 0, 0);
    String dear = cell(rows, pca -> pca.passCost(DEAR_PASS), theirs, 5, 0);
    rows.unpersist(true);
    return String.format(Locale.ROOT, "| %s, %,d x %,d | %d passes, %s | %s | %s | %s |", workload.name(),
        workload.rows(), workload.columns(), passes(theirs), SparkComparison.effort(theirs), cold, warm, dear);
  }

  private JavaRDD<Vector> rows(Workload workload, int count) {
    Function<SplittableRandom, Vector> generator = workload.row();
    return spark.sparkContext().range(0, count, 1, PARTITIONS).toJavaRDD().map(index -> {
      Vector row = generator.call(new SplittableRandom((long) index / 2));
      BLAS.scal((long) index % 2 == 0 ? 1 : -1, row);
      return row;
    });
  }

  private static PrincipalComponents fit(JavaRDD<Vector> rows, UnaryOperator<Pca> settings) {
    try (DistributedCovariance covariance = DistributedCovariance.of(rows)) {
      PrincipalComponents top = settings.apply(Pca.of(covariance)).tolerance(TOLERANCE).fit(P);
      top.eigenspace().requireConverged();
      return top;
    }
  }

  /** Either side has one job that reads a single row, for its length. Every other job is a pass. */
  private static int passes(Traffic<?> run) {
    return run.jobs() - 1;
  }

  /** Runs our side, and shows it beside the targets for how many times fewer its passes are, and faster it is. */
  private String cell(JavaRDD<Vector> rows, UnaryOperator<Pca> settings, Traffic<double[]> theirs, int fewer,
      int faster) {
    Traffic<double[]> ours = Traffic.of(spark, () -> fit(rows, settings).variances());
    for (int k = 0; k < P; k++) {
      if (!(Math.abs(ours.result()[k] / theirs.result()[k] - 1) <= TOLERANCE)) {
        throw new IllegalStateException("the answers differ at component " + (k + 1));
      }
    }
    return passes(ours) + " passes (" + SparkComparison.ratio((double) passes(theirs) / passes(ours), "fewer", fewer)
        + "), " + SparkComparison.effort(ours) + " ("
        + SparkComparison.ratio(theirs.seconds() / ours.seconds(), "as fast", faster) + ")";
  }
}
