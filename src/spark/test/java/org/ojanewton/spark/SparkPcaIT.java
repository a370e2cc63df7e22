package org.ojanewton.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.PCA;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.feature.StandardScaler;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.pca.Centring;
import org.ojanewton.internal.pca.Crew;
import org.ojanewton.pca.Pca;
import org.ojanewton.pca.PrincipalComponents;

/** PCA and the SVD on Spark within one process. */
class SparkPcaIT extends LocalSpark {
  @Test
  void denseRowsWithALargeMeanGiveTheSingleMachineAnswer() {
    List<Vector> rows = Samples.dense(1500, 300, 1e9);
    Samples.assertSameAsLocal(rows, fit(rdd(rows, 7), 5));
  }

  @Test
  void aSparseTableOf100000ColumnsGivesTheSingleMachineAnswer() {
    List<Vector> rows = Samples.sparse(5000, 100_000);
    Samples.assertSameAsLocal(rows, fit(rdd(rows, 2), 3));
  }

  @Test
  void denseAndSparseVectorsMayBeMixedAndPartitionsEmpty() {
    List<Vector> rows = new ArrayList<>(Samples.dense(3, 90, 0));
    rows.set(1, rows.get(1).toSparse());
    rows.addAll(Samples.sparse(9, 90));
    rows.replaceAll(row -> Vectors.dense(Arrays.copyOf(row.toArray(), 89)).compressed());
    rows.set(10, rows.get(10).toDense());
    Samples.assertSameAsLocal(rows, fit(rdd(rows, 3).union(rdd(List.of(), 2)), 2));
  }

  @Test
  void aPartitionMayHoldSeveralBatches() {
    int m = 500_000;
    JavaRDD<Vector> rows = spark.sparkContext().range(0, m, 1, 1).toJavaRDD().map(i -> Vectors.dense((long) i, 5));
    double variance = m * (m + 1.0) / 12;
    assertEquals(variance, fit(rows, 1).variances()[0], 1e-12 * variance);
  }

  @Test
  void eachProductIsOnePassAndTheMeansNeedNoneOfTheirOwn() {
    LongAccumulator read = spark.sparkContext().longAccumulator();
    List<Vector> points = List.of(Vectors.dense(1, 1), Vectors.dense(2, 5), Vectors.dense(3, 3));
    JavaRDD<Vector> rows = rdd(points, 2).map(row -> {
      read.add(1);
      return row;
    });
    try (DistributedCovariance covariance = DistributedCovariance.of(rows)) {
      assertEquals(1, read.sum());
      int before = Sessions.jobs(spark);
      DMatrixRMaj product = new DMatrixRMaj(2, 2);
      for (int products = 1; products <= 2; products++) {
        covariance.multiply(CommonOps_DDRM.identity(2), product);
        assertArrayEquals(new double[] {1, 1, 1, 4}, product.data, 1e-14);
        assertArrayEquals(new double[] {2, 3}, covariance.means(), 1e-14);
        assertEquals(products, Sessions.jobs(spark) - before);
      }
    }
    assertEquals(1 + points.size(), read.sum());
  }

  @Test
  void theStatisticsAreThereBeforeAnyProduct() {
    List<Vector> points = List.of(Vectors.dense(1, 1), Vectors.dense(2, 5), Vectors.dense(3, 3));
    try (DistributedCovariance covariance = DistributedCovariance.of(rdd(points, 5))) {
      assertArrayEquals(new double[] {1, 4}, covariance.variances(), 1e-14);
    }
  }

  @Test
  void theModelIsMllibsUpToSigns() {
    Dataset<Row> data = frame(Samples.dense(400, 60, 3));
    PCAModel expected = new PCA().setInputCol("features").setOutputCol("out").setK(4).fit(data);
    PCAModel actual = new SparkPca().setInputCol("features").setOutputCol("out").setK(4).fit(data);
    assertArrayEquals(expected.explainedVariance().toArray(), actual.explainedVariance().toArray(), 1e-12);
    DMatrixRMaj cosines = CommonOps_DDRM.multTransA(SparkPca.loadings(expected), SparkPca.loadings(actual), null);
    double[] theirs = firstOutput(expected.transform(data));
    double[] ours = firstOutput(actual.transform(data));
    for (int k = 0; k < 4; k++) {
      assertEquals(1, Math.abs(cosines.get(k, k)), 1e-12);
      assertEquals(theirs[k], Math.signum(cosines.get(k, k)) * ours[k], 1e-7);
    }
  }

  @Test
  void aPipelineIsSavedAndLoadedBeforeAndAfterItsFit(@TempDir Path directory) throws IOException {
    List<Vector> rows = Samples.dense(100, 6, 3);
    Dataset<Row> data = frame(rows);
    new Pipeline().setStages(new PipelineStage[] {
        new StandardScaler().setWithMean(true).setInputCol("features").setOutputCol("scaled"),
        new SparkPca().setInputCol("scaled").setOutputCol("out").setK(2)}).save(directory + "/plan");
    Pipeline pipeline = Pipeline.load(directory + "/plan");
    assertInstanceOf(SparkPca.class, pipeline.getStages()[1]);
    pipeline.fit(data).save(directory + "/fitted");
    double[][] table = rows.stream().map(Vector::toArray).toArray(double[][]::new);
    assertArrayEquals(Arrays.copyOf(Pca.of(table).scale(true).fit(2).scores(table).data, 2),
        firstOutput(PipelineModel.load(directory + "/fitted").transform(data)), 1e-9);
  }

  @Test
  void anEarlierModelSavesPasses() {
    List<Vector> rows = Samples.dense(2000, 400, 0);
    Dataset<Row> today = frame(rows);
    SparkPca estimator = new SparkPca().setInputCol("features").setK(4);
    PCAModel earlier = estimator.fit(frame(rows.subList(1, rows.size())));
    int start = Sessions.jobs(spark);
    PCAModel cold = estimator.fit(today);
    int middle = Sessions.jobs(spark);
    PCAModel warm = estimator.setInitialModel(earlier).copy(ParamMap.empty()).fit(today);
    int end = Sessions.jobs(spark);
    assertArrayEquals(cold.pc().toArray(), warm.pc().toArray(), 1e-8);
    assertTrue(end - middle < middle - start, (end - middle) + " passes warm, " + (middle - start) + " cold");
  }

  @Test
  void aDearPassIsMadeLessOften() {
    Dataset<Row> data = frame(Samples.dense(300, 600, 0));
    SparkPca estimator = new SparkPca().setOutputCol("out").setPassCost(0).setK(3).setInputCol("features");
    int start = Sessions.jobs(spark);
    PCAModel cheap = estimator.fit(data);
    int middle = Sessions.jobs(spark);
    PCAModel dear = estimator.setK(3).setPassCost(1).copy(ParamMap.empty()).fit(data);
    int end = Sessions.jobs(spark);
    assertArrayEquals(cheap.pc().toArray(), dear.pc().toArray(), 1e-8);
    assertTrue(end - middle < middle - start, (end - middle) + " dear passes, " + (middle - start) + " cheap");
    refuses("at least 0", () -> estimator.setPassCost(-1));
  }

  @Test
  void batchesSurviveBeingWrittenToDisk() {
    for (List<Vector> rows : List.of(Samples.dense(5, 3, 0), Samples.sparse(5, 500))) {
      Batch batch = new Batches(0, rows.iterator(), rows.get(0).size()).next();
      assertArrayEquals(means(batch), means(throughDisk(batch)));
    }
  }

  @Test
  void theSvdIsThatOfTheTableAsItStands() {
    List<Vector> rows = Samples.dense(120, 200, 0.5);
    DMatrixRMaj table = new DMatrixRMaj(rows.stream().map(Vector::toArray).toArray(double[][]::new));
    DistributedSvd svd = DistributedSvd.largest(frame(rows), "features", 3);
    assertTrue(svd.converged());
    assertArrayEquals(Arrays.copyOf(SingularOps_DDRM.singularValues(table), 3), svd.singularValues(), 1e-10);
    DMatrixRMaj left = new DMatrixRMaj(svd.left(frame(rows), "features", "u").collectAsList().stream()
        .map(row -> row.<Vector>getAs("u").toArray()).toArray(double[][]::new));
    DMatrixRMaj back = CommonOps_DDRM.multTransA(table, left, null);
    CommonOps_DDRM.divideCols(back, svd.singularValues());
    assertArrayEquals(svd.right().data, back.data, 1e-9);
  }

  @Test
  void theSvdLeavesOutWhatItCannotResolve() {
    DistributedSvd svd = DistributedSvd.largest(rdd(List.of(Vectors.dense(3, 0, 4)), 2), 2, solver -> solver.seed(1));
    assertArrayEquals(new double[] {5}, svd.singularValues(), 1e-14);
    assertEquals(1, svd.right().numCols);
  }

  @Test
  void componentsBecomeAModelUnlessTheyAreScaled() {
    Pca pca = Pca.of(new double[][] {{3, 0}, {-3, 0}, {0, 1}, {0, -1}});
    PCAModel model = SparkPca.model(pca.fit(1)).setInputCol("features").setOutputCol("out");
    assertArrayEquals(new double[] {7}, firstOutput(model.transform(frame(List.of(Vectors.dense(7, 2))))), 1e-12);
    refuses("cannot scale", () -> SparkPca.model(pca.scale(true).fit(1)));
  }

  @Test
  void rowsOfUnequalLengthAreRefused() {
    List<Vector> rows = List.of(Vectors.dense(1, 2), Vectors.dense(1, 2, 3));
    refuses("unequal lengths: row 2 of partition 0 has 3 entries", () -> fit(rdd(rows, 1), 1));
    refuses("row 1 of partition 1 has 3 entries, but the first row has 2", () -> fit(rdd(rows, 2), 1));
  }

  @Test
  void anEntryThatIsNotFiniteIsLocated() {
    Vector good = Vectors.dense(1, 2, 3);
    Vector sparse = Vectors.sparse(3, new int[] {2}, new double[] {Double.POSITIVE_INFINITY});
    refuses("row 2 of partition 1 holds NaN at index 1",
        () -> fit(rdd(List.of(good, good, good, Vectors.dense(1, Double.NaN, 3)), 2), 1));
    refuses("holds Infinity at index 2", () -> fit(rdd(List.of(good, sparse), 1), 1));
    refuses("row 2 of partition 0 is null",
        () -> new SparkPca().setInputCol("features").setK(1).fit(frame(Arrays.asList(good, null, good, good))));
    refuses("the first row is null", () -> fit(rdd(Arrays.asList(null, good), 1), 1));
  }

  @Test
  void tooFewRowsAreRefused() {
    refuses("no rows", () -> fit(Sessions.context(spark).emptyRDD(), 1));
    refuses("no rows", () -> new SparkPca().setInputCol("features").setK(1).fit(frame(List.of())));
    refuses("at least 2 rows", () -> fit(rdd(List.of(Vectors.dense(1, 2)), 2), 1));
  }

  @Test
  void misuseIsRefused() {
    refuses("must hold vectors", () -> DistributedCovariance.of(spark.range(3), "id"));
    DistributedCovariance covariance = DistributedCovariance.of(rdd(Samples.dense(5, 2, 0), 1).rdd());
    refuses("between 1 and 2", () -> Pca.of(covariance).fit(3));
    refuses("cannot take a 3 x 1 block", () -> covariance.multiply(new DMatrixRMaj(3, 1), new DMatrixRMaj(3, 1)));
    covariance.close();
    assertThrows(IllegalStateException.class, () -> Pca.of(covariance).fit(1));
  }

  private static PrincipalComponents fit(JavaRDD<Vector> rows, int p) {
    try (DistributedCovariance covariance = DistributedCovariance.of(rows)) {
      return Pca.of(covariance).fit(p);
    }
  }

  private static double[] means(Batch batch) {
    return Centring.of(batch.rows.moments(Crew.steady(Workers.of(1))), false).means();
  }

  private static JavaRDD<Vector> rdd(List<Vector> rows, int partitions) {
    return Sessions.context(spark).parallelize(rows, partitions);
  }

  private static Dataset<Row> frame(List<Vector> rows) {
    return spark.createDataFrame(rdd(rows, 2).map(row -> RowFactory.create(row)),
        new StructType().add("features", SQLDataTypes.VectorType()));
  }

  private static double[] firstOutput(Dataset<Row> transformed) {
    return transformed.first().<Vector>getAs("out").toArray();
  }
}
