package org.ojanewton.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.mllib.linalg.distributed.CoordinateMatrix;
import org.apache.spark.mllib.linalg.distributed.MatrixEntry;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;

/** Sparse matrices and Laplacians on Spark within one process. */
class DistributedMatrixIT extends LocalSpark {
  @Test
  void repeatedEntriesAreSummedAndRowsMayBeEmpty() {
    Random random = new Random(1);
    DMatrixRMaj expected = new DMatrixRMaj(150, 150);
    List<Row> entries = new ArrayList<>();
    for (int e = 0; e < 900; e++) {
      int i = random.nextInt(140);
      int j = Math.min(139, i + random.nextInt(20));
      double value = random.nextGaussian();
      entries.addAll(List.of(row(i, j, value), row(j, i, value / 3), row(j, i, 2 * value / 3)));
      expected.add(i, j, value);
      expected.add(j, i, value);
    }
    try (DistributedMatrix a = DistributedMatrix.of(frame(entries), "from", "to", "value", 150)) {
      assertArrayEquals(expected.data, dense(a).data, 1e-14);
    }
  }

  @Test
  void aTaskReceivesOnlyTheRowsThatItNeedsAndReturnsItsOwn() {
    int n = 30_000;
    List<MatrixEntry> path = new ArrayList<>();
    for (int i = 1; i < n; i++) {
      path.addAll(List.of(new MatrixEntry(i - 1, i, 1), new MatrixEntry(i, i - 1, 1)));
    }
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(n, 3, new Random(1));
    DMatrixRMaj y = x.createLike();
    try (DistributedMatrix a = DistributedMatrix.of(coordinates(path, 0, 0))) {
      Traffic<DMatrixRMaj> pass = Traffic.of(spark, () -> {
        a.multiply(x, y);
        return y;
      });
      assertEquals(1, pass.jobs());
      assertEquals(8.0 * n * 3, pass.sent(), 0.1 * 8 * n * 3);
      assertEquals(8.0 * n * 3, pass.returned(), 0.1 * 8 * n * 3);
    }
    for (int e = 3; e < 3 * n - 3; e++) {
      assertEquals(x.data[e - 3] + x.data[e + 3], y.data[e]);
    }
    Stripes stripes = Stripes.of(Sessions.context(spark).parallelize(List.of(RowFactory.create())), (row, into) -> {
      path(n, into);
      return "";
    }, n, true);
    stripes.close();
    assertEquals(3, stripes.summaries.size());
    stripes.summaries.forEach(summary -> assertEquals(n / 3.0, summary.neededCount, n / 30.0));
  }

  /** Each stripe needs several pieces of the block, with gaps between their rows. */
  @Test
  void aLargeStripeGetsScatteredRows() {
    int half = 120_000;
    List<MatrixEntry> pairs = new ArrayList<>();
    for (int i = 0; i < half; i += 2) {
      pairs.addAll(List.of(new MatrixEntry(i, half + i, i % 7), new MatrixEntry(half + i, i, i % 7)));
    }
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(2 * half, 2, new Random(2));
    DMatrixRMaj y = x.createLike();
    try (DistributedMatrix a = DistributedMatrix.of(coordinates(pairs, 2 * half, 2 * half))) {
      a.multiply(x, y);
    }
    for (int e = 0; e < 4 * half; e++) {
      int i = e / 2 % half;
      assertEquals(i % 2 == 0 ? i % 7 * x.data[(e + 2 * half) % (4 * half)] : 0, y.data[e], 0.0);
    }
  }

  @Test
  void theDriversCopyTakesTwoJobsAndGivesTheBitsOfAPass() {
    Dataset<Row> edges =
        new Communities(40_000, 120_000, 3).edges(spark).selectExpr("*", "1 + (source + target) % 5 w");
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(40_000, 3, new Random(1));
    DistributedMatrix a = Sessions.withDriverCopy(spark, () -> Laplacians.normalized(edges, "source", "target", "w"));
    try (a) {
      Traffic<List<DMatrixRMaj>> run = Traffic.of(spark, () -> Stream.generate(() -> times(a, x)).limit(5).toList());
      assertEquals(2, run.jobs());
      run.result().forEach(y -> assertArrayEquals(run.result().get(0).data, y.data));
      Traffic<Eigenspace> solve = Traffic.of(spark, () -> Eigensolver.of(a).smallest(3).requireConverged());
      assertEquals(0, solve.jobs());
      assertEquals(0, solve.result().eigenvalues()[0], 1e-12);
    }
    assertThrows(IllegalStateException.class, () -> times(a, x));
  }

  @Test
  void passesTakeOverWhenTheDriversCopyGoesDuringASolve() {
    Dataset<Row> edges = new Communities(2000, 20_000, 3).edges(spark);
    try (DistributedMatrix a = Sessions.withDriverCopy(spark, () -> Laplacians.normalized(edges, "source", "target"))) {
      Traffic<Eigenspace> kept = Traffic.of(spark, () -> Eigensolver.of(a).smallest(3).requireConverged());
      Traffic<Eigenspace> lost = Traffic.of(spark, () -> Eigensolver.of(a).listener(step -> a.copy.drop()).smallest(3));
      assertEquals(2, kept.jobs());
      assertTrue(lost.jobs() > 2 && lost.jobs() < lost.result().products(), lost::toString);
      assertArrayEquals(kept.result().basis().data, lost.result().basis().data);
    }
  }

  @Test
  void theSessionLimitsTheDriversCopy() {
    // Four entries beside the diagonal take 12 bytes each, and their stripes a few more.
    Row[] entries = {row(0, 1, 2), row(1, 0, 2), row(1, 2, 3), row(2, 1, 3)};
    try {
      for (String limit : List.of("40b", "1k")) {
        spark.conf().set(DriverCopy.LIMIT, limit);
        try (DistributedMatrix a = matrix(entries)) {
          int jobs = Traffic.of(spark, () -> List.of(dense(a), dense(a), dense(a))).jobs();
          assertEquals(limit.equals("1k") ? 2 : 3, jobs);
        }
      }
      spark.conf().set(DriverCopy.LIMIT, "plenty");
      refuses(DriverCopy.LIMIT + " must be a size", () -> matrix(entries));
    } finally {
      spark.conf().set(DriverCopy.LIMIT, 0);
    }
  }

  @Test
  void everySelectionWithoutAFactorWorks() {
    // Pairs of rows with the eigenvalues d ± 1. Few distinct ones keep the passes few.
    double[] centres = {-20, 5.5, 12};
    List<Row> entries = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      double d = i < centres.length ? centres[i] : 0;
      entries.addAll(List.of(row(i, i, d), row(i + 150, i + 150, d), row(i, i + 150, 1), row(i + 150, i, 1)));
    }
    try (DistributedMatrix a = matrix(entries.toArray(Row[]::new))) {
      Eigensolver solver = Eigensolver.of(a);
      Eigenspace top = solver.largest(2);
      assertValues(top, 13, 11);
      assertValues(solver.smallest(2), -21, -19);
      assertValues(solver.dominant(3), -21, -19, 13);
      assertValues(solver.nearest(6, 1), 6.5);
      assertValues(solver.refine(top.basis()), 13, 11);
    }
  }

  @Test
  void aGradedMatrixGetsTheDiagonalPreconditioner() {
    List<Row> entries = new ArrayList<>();
    DMatrixRMaj local = new DMatrixRMaj(300, 300);
    for (int i = 0; i < 300; i++) {
      entries.addAll(List.of(row(i, i, i + 1), row(i, (i + 7) % 300, 0.1), row((i + 7) % 300, i, 0.1)));
    }
    entries.forEach(entry -> local.add(entry.getInt(0), entry.getInt(1), entry.getDouble(2)));
    try (DistributedMatrix a = matrix(entries.toArray(Row[]::new))) {
      Eigenspace low = Eigensolver.of(a).smallest(2);
      assertValues(low, Eigensolver.of(local).smallest(2).eigenvalues());
      assertTrue(low.plan().contains("diagonal preconditioner") && low.products() < 25, low.toString());
    }
  }

  @Test
  void aGraphGivesTheSingleMachineAnswerAndItsVectorsStartAnother() {
    Communities graph = new Communities(900, 9000, 3);
    Dataset<Row> vectors;
    Eigenspace cold;
    try (DistributedMatrix a = Laplacians.normalized(graph.edges(spark), "source", "target")) {
      cold = Eigensolver.of(a).smallest(3);
      vectors = a.vectors(cold);
    }
    Eigenspace local = Eigensolver.of(graph.normalizedLaplacian()).smallest(3);
    assertValues(cold, local.eigenvalues());
    DMatrixRMaj basis = local.basis();
    List<Row> keyed = vectors.collectAsList();
    assertEquals(900, keyed.size());
    for (Row row : keyed) {
      assertEquals(Math.abs(basis.get((int) row.getLong(0), 1)), Math.abs(row.<Vector>getAs("vector").apply(1)), 1e-8);
    }
    try (DistributedMatrix a = Laplacians.normalized(graph.edges(spark).where("source > 0 and target > 0"), "source",
        "target")) {
      DMatrixRMaj start = a.block(vectors);
      assertArrayEquals(Arrays.copyOfRange(cold.basis().data, 3, 2700), start.data);
      Eigenspace warm = Eigensolver.of(a).start(start).smallest(3).requireConverged();
      assertTrue(warm.products() < cold.products(), warm + " beside " + cold);
    }
  }

  @Test
  void anEdgeCountsOnceAndALoopAddsOnlyItsNode() {
    Dataset<Row> edges = frame(List.of(row("c", "a", 4), row("a", "c", 4), row("c", "a", 4), row("b", "c", 5),
        row("d", "d", 7)));
    try (DistributedMatrix plain = Laplacians.combinatorial(edges, "from", "to", "value");
        DistributedMatrix normalized = Laplacians.normalized(edges, "from", "to", "value")) {
      assertArrayEquals(new double[] {4, 0, -4, 0, 0, 5, -5, 0, -4, -5, 9, 0, 0, 0, 0, 0}, dense(plain).data, 0.0);
      double ac = -2.0 / 3;
      double bc = -Math.sqrt(5) / 3;
      assertArrayEquals(new double[] {1, 0, ac, 0, 0, 1, bc, 0, ac, bc, 1, 0, 0, 0, 0, 0}, dense(normalized).data,
          1e-15);
      assertEquals(List.of("a", "b", "c", "d"), plain.vectors(Eigensolver.of(plain).largest(1)).collectAsList().stream()
          .map(row -> row.getString(0)).toList());
    }
  }

  @Test
  void everyKindOfKeyFindsItsRowAfterTransit() {
    List<List<Object>> kinds = List.of(List.of(-1L, 0L, 1L), List.of(Long.MAX_VALUE - 1, Long.MAX_VALUE),
        List.of(Long.MIN_VALUE, 4L, Long.MAX_VALUE), List.of("a", "b", "d"));
    for (List<Object> sorted : kinds) {
      List<Object> given = new ArrayList<>(sorted);
      Collections.reverse(given);
      Keys keys = throughDisk(Keys.of(given));
      assertEquals(sorted, IntStream.range(0, keys.count()).mapToObj(keys::key).toList());
      for (Object key : List.of(-2L, -1L, 1L, 2L, 4L, Long.MIN_VALUE, Long.MAX_VALUE, "a", "c", "d")) {
        assertEquals(sorted.indexOf(key), Math.max(-1, keys.row(key)), key + " among " + sorted);
      }
    }
  }

  @Test
  void aStripeSurvivesBeingWrittenToDisk() {
    Entries entries = new Entries();
    path(3, entries);
    Stripe stripe = new Stripe(0, 3, 3, List.of(throughDisk(entries).split(new int[] {0, 3})), true);
    Parcel x = throughDisk(Parcels.of(new double[] {1, 2, 4}, 1));
    assertArrayEquals(new double[] {2, 5, 2}, Parcels.values(throughDisk(stripe).bands.times(x)));
  }

  @Test
  void aBadEntryIsNamed() {
    refuses("entry (0, 2) is 1.0 but entry (2, 0) is 1.5", () -> matrix(row(0, 2, 1), row(2, 0, 1.5)));
    refuses("entry (0, 1) is 3.0 but entry (1, 0) is 0.0",
        () -> DistributedMatrix.of(coordinates(List.of(new MatrixEntry(0, 1, 3)), 0, 0)));
    refuses("entry (1, 1) is NaN", () -> matrix(row(0, 0, 1), row(1, 1, Double.NaN)));
    refuses("entry (-1, 0) is out of range", () -> matrix(row(-1, 0, 1)));
    refuses("entry (2, 2) is out of range: indices must be from 0 to 1",
        () -> DistributedMatrix.of(coordinates(List.of(new MatrixEntry(2, 2, 1)), 2, 2)));
    refuses("(0, null, 1.0) holds a null", () -> matrix(row(0, null, 1)));
    refuses("row 0 add up to infinity", () -> matrix(row(0, 0, 1e308), row(0, 0, 1e308)));
    refuses("up to 2000000000 do not fit", () -> matrix(row(2_000_000_000, 0, 1)));
    refuses("the edge (a, b) has the weights",
        () -> Laplacians.combinatorial(frame(List.of(row("a", "b", 1), row("b", "a", 2))), "from", "to", "value"));
    refuses("the edge (a, b) has the weight -1.0",
        () -> Laplacians.normalized(frame(List.of(row("a", "b", -1))), "from", "to", "value"));
  }

  @Test
  void misuseIsRefused() {
    Dataset<Row> one = frame(List.of(row(0, 0, 1)));
    refuses("\"value\" must hold whole numbers", () -> DistributedMatrix.of(one, "value", "to", "value"));
    refuses("no rows", () -> DistributedMatrix.of(one.limit(0), "from", "to", "value"));
    refuses("not square", () -> DistributedMatrix.of(coordinates(List.of(new MatrixEntry(0, 0, 1)), 2, 3)));
    DistributedMatrix a = DistributedMatrix.of(one, "from", "to", "value");
    a.close();
    assertThrows(IllegalStateException.class, () -> dense(a));
  }

  private static void path(int n, Entries into) {
    for (int i = 1; i < n; i++) {
      into.add(i - 1, i, 1);
    }
  }

  private static Row row(Object from, Object to, double value) {
    return RowFactory.create(from, to, value);
  }

  private static Dataset<Row> frame(List<Row> rows) {
    DataType key = rows.get(0).get(0) instanceof String ? DataTypes.StringType : DataTypes.IntegerType;
    return spark.createDataFrame(rows,
        new StructType().add("from", key).add("to", key).add("value", DataTypes.DoubleType));
  }

  private static DistributedMatrix matrix(Row... entries) {
    return DistributedMatrix.of(frame(List.of(entries)), "from", "to", "value");
  }

  private static CoordinateMatrix coordinates(List<MatrixEntry> entries, int rows, int columns) {
    return new CoordinateMatrix(Sessions.context(spark).parallelize(entries, 2).rdd(), rows, columns);
  }

  private static DMatrixRMaj dense(DistributedMatrix a) {
    return times(a, CommonOps_DDRM.identity(a.size()));
  }

  private static DMatrixRMaj times(DistributedMatrix a, DMatrixRMaj x) {
    DMatrixRMaj y = x.createLike();
    a.multiply(x, y);
    return y;
  }

  private static void assertValues(Eigenspace result, double... expected) {
    assertArrayEquals(expected, result.requireConverged().eigenvalues(), 1e-11);
  }
}
