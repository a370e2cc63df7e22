package org.ojanewton.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.RandomMatrices_DSCC;

/** Every kernel, of both engines and in both precisions, computes what EJML does. */
class KernelProperties {

  @Provide
  Arbitrary<Precision<?>> precisions() {
    return Arbitraries.of(List.<Precision<?>>of(
        Engine.PLAIN.doubles(), Engine.PLAIN.floats(), Engine.best().doubles(), Engine.best().floats()));
  }

  @Property(seed = "1", tries = 150)
  void theDenseProductIsEjmls(@ForAll("precisions") Precision<?> precision, @ForAll @IntRange(max = 130) int m,
      @ForAll @IntRange(max = 270) int k, @ForAll @IntRange(max = 130) int n, @ForAll boolean transposed) {
    denseProduct(precision, m, k, n, transposed);
  }

  private static <T> void denseProduct(Precision<T> precision, int m, int k, int n, boolean transposed) {
    Random random = new Random(m + 1000L * k);
    DMatrixRMaj a = random(m, k, random);
    DMatrixRMaj b = random(k, n, random);
    DMatrixRMaj c = random(m, n, random);
    T result = store(precision, c);
    precision.gemm().multiplyAdd(m, k, n, store(precision, transposed ? CommonOps_DDRM.transpose(a, null) : a), 0,
        transposed ? 1 : k, transposed ? m : 1, store(precision, b), 0, n, result, 0, n);
    if (k > 0) {
      CommonOps_DDRM.multAdd(a, b, c);
    }
    assertClose(c, precision, result, k + 1);
  }

  @Property(seed = "2", tries = 30)
  void theSymmetricProductIsEjmls(@ForAll("precisions") Precision<?> precision,
      @ForAll @IntRange(min = 1, max = 300) int n) {
    symmetricProduct(precision, n);
  }

  private static <T> void symmetricProduct(Precision<T> precision, int n) {
    Random random = new Random(n);
    DMatrixRMaj a = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    DMatrixRMaj x = random(n, 16, random);
    T y = precision.allocate(n * 16);
    precision.gemm().symmetricRows(store(precision, a), n, store(precision, x), y, 16, 0, n / 3);
    precision.gemm().symmetricRows(store(precision, a), n, store(precision, x), y, 16, n / 3, n);
    assertClose(CommonOps_DDRM.mult(a, x, null), precision, y, n);
  }

  @Property(seed = "3")
  void theSparseProductIsEjmls(@ForAll("precisions") Precision<?> precision,
      @ForAll @IntRange(min = 1, max = 90) int n, @ForAll @IntRange(min = 1, max = 3) int granules) {
    sparseProduct(precision, n, granules * Precision.GRANULE);
  }

  private static <T> void sparseProduct(Precision<T> precision, int n, int w) {
    Random random = new Random(n);
    DMatrixSparseCSC a = RandomMatrices_DSCC.rectangle(n, n, n * n / 5, -1, 1, random);
    DMatrixRMaj x = random(n, w, random);
    T y = store(precision, random(n, w, random));
    T values = store(precision, DMatrixRMaj.wrap(a.nz_length, 1, a.nz_values));
    precision.rows().sparse(a.col_idx, a.nz_rows, values, store(precision, x), y, w, 0, n);
    assertClose(CommonOps_DSCC.mult(CommonOps_DSCC.transpose(a, null, null), x, null), precision, y, n);
  }

  @Property(seed = "32")
  void theSparseProductWithAPairIsEjmls(@ForAll boolean plain, @ForAll @IntRange(min = 1, max = 90) int n) {
    Random random = new Random(n);
    DMatrixSparseCSC transpose = RandomMatrices_DSCC.rectangle(n, n, n * n / 5, -1, 1, random);
    DMatrixRMaj x = random(n, 2, random);
    double[][] y = {random(n, 1, random).data, random(n, 1, random).data};
    Engine engine = plain ? Engine.PLAIN : Engine.best();
    engine.pairs().multiply(transpose.col_idx, transpose.nz_rows, transpose.nz_values, x.data, y[0], y[1], 0, n);
    assertClose(CommonOps_DSCC.mult(CommonOps_DSCC.transpose(transpose, null, null), x, null), engine.doubles(),
        CommonOps_DDRM.transpose(new DMatrixRMaj(y), null).data, n);
  }

  @Property(seed = "31")
  void aStepOfTheRecurrenceIsItsFormula(@ForAll("precisions") Precision<?> precision,
      @ForAll @IntRange(min = 1, max = 90) int n, @ForAll @IntRange(min = 1, max = 3) int granules) {
    recurrence(precision, n, granules * Precision.GRANULE);
  }

  private static <T> void recurrence(Precision<T> precision, int n, int w) {
    Random random = new Random(n);
    DMatrixSparseCSC transpose = RandomMatrices_DSCC.rectangle(n, n, n * n / 5, -1, 1, random);
    DMatrixRMaj x = random(n, w, random);
    DMatrixRMaj y = random(n, w, random);
    DMatrixRMaj r = random(n, w, random);
    DMatrixRMaj a = random(1, w, random);
    DMatrixRMaj b = random(1, w, random);
    DMatrixRMaj c = random(1, w, random);
    Function<DMatrixRMaj, Block<T>> block =
        entries -> new Block<>(precision, new Slices(n, w, Workers.of(1)), w, store(precision, entries));
    Recurrence<T> step = new Recurrence<>(block.apply(y), store(precision, a), block.apply(x), block.apply(r),
        store(precision, b), store(precision, c), block.apply(random(n, w, random)));
    T values = store(precision, DMatrixRMaj.wrap(transpose.nz_length, 1, transpose.nz_values));
    precision.rows().recur(transpose.col_idx, transpose.nz_rows, values, step, w, 0, n / 3);
    precision.rows().recur(transpose.col_idx, transpose.nz_rows, values, step, w, n / 3, n);
    DMatrixRMaj ax = CommonOps_DSCC.mult(CommonOps_DSCC.transpose(transpose, null, null), x, null);
    for (int e = 0; e < n * w; e++) {
      y.data[e] = y.data[e] * a.data[e % w] + (ax.data[e] + r.data[e]) * b.data[e % w] + x.data[e] * c.data[e % w];
    }
    assertClose(y, precision, step.y().data(), n + 3);
  }

  @Property(seed = "4")
  void theColumnUpdatesAreEjmls(@ForAll("precisions") Precision<?> precision,
      @ForAll @IntRange(min = 1, max = 90) int n, @ForAll @IntRange(min = 1, max = 3) int granules) {
    columnUpdates(precision, n, granules * Precision.GRANULE);
  }

  private static <T> void columnUpdates(Precision<T> precision, int n, int w) {
    Random random = new Random(n);
    DMatrixRMaj x = random(n, w, random);
    DMatrixRMaj y = random(n, w, random);
    DMatrixRMaj a = random(1, w, random);
    DMatrixRMaj b = random(1, w, random);
    T xs = store(precision, x);
    T as = store(precision, a);
    T bs = store(precision, b);

    T sums = precision.allocate(w);
    precision.rows().dots(xs, store(precision, y), sums, w, 0, n);
    assertClose(CommonOps_DDRM.sumCols(CommonOps_DDRM.elementMult(x, y, null), null), precision, sums, n);

    DMatrixRMaj d = random(1, n, random);
    T weighed = store(precision, y);
    precision.rows().scaleRows(weighed, store(precision, d), xs, w, 0, n);
    assertClose(CommonOps_DDRM.mult(CommonOps_DDRM.diag(d.data), x, null), precision, weighed, 1);

    T two = store(precision, y);
    precision.rows().combine(two, as, xs, bs, w, 0, n);
    DMatrixRMaj expected = CommonOps_DDRM.add(scaled(y, a), scaled(x, b), null);
    assertClose(expected, precision, two, 2);

    T four = store(precision, y);
    precision.rows().combine(four, bs, xs, as, two, as, store(precision, y), as, w, 0, n);
    expected = scaled(CommonOps_DDRM.add(CommonOps_DDRM.add(expected, x, null), y, null), a);
    assertClose(CommonOps_DDRM.add(expected, scaled(y, b), null), precision, four, 5);

    T s = store(precision, x);
    T k = store(precision, y);
    T g = store(precision, x);
    T squares = precision.allocate(w);
    precision.rows().descend(s, bs, k, xs, g, store(precision, y), as, squares, w, 0, n);
    DMatrixRMaj moved = CommonOps_DDRM.add(y, scaled(x, a), null);
    assertClose(CommonOps_DDRM.add(x, scaled(CommonOps_DDRM.subtract(y, x, null), b), null), precision, s, 3);
    assertClose(moved, precision, k, 2);
    assertClose(CommonOps_DDRM.subtract(x, scaled(y, a), null), precision, g, 2);
    CommonOps_DDRM.elementMult(moved, moved);
    assertClose(CommonOps_DDRM.sumCols(moved, null), precision, squares, 4 * n);
  }

  @Property(seed = "5", tries = 60)
  void theProductOfATriangleIsEjmlsAndReadsNothingAboveIt(@ForAll boolean plain,
      @ForAll @IntRange(min = 1, max = 90) int n) {
    Engine engine = plain ? Engine.PLAIN : Engine.best();
    Random random = new Random(n);
    DMatrixRMaj a = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    DMatrixRMaj[] x = {random(n, 1, random), random(n, 1, random)};
    double[] lower = IntStream.range(0, n * n).mapToDouble(e -> e % n > e / n ? Double.NaN : a.data[e]).toArray();
    double[][] y = new double[2][n];
    engine.triangle().multiplyAdd(lower, n, x[0].data, x[1].data, y[0], y[1], n / 3, n);
    engine.triangle().multiplyAdd(lower, n, x[0].data, x[1].data, y[0], y[1], 0, n / 3);
    assertClose(CommonOps_DDRM.mult(a, x[0], null), engine.doubles(), y[0], n);
    assertClose(CommonOps_DDRM.mult(a, x[1], null), engine.doubles(), y[1], n);
  }

  @Property(seed = "6", tries = 60)
  void theArithmeticOfSeparateColumnsIsEjmls(@ForAll("precisions") Precision<?> precision,
      @ForAll @IntRange(min = 1, max = 50) int root, @ForAll @IntRange(min = 1, max = 11) int left,
      @ForAll @IntRange(min = 1, max = 5) int right) {
    separateColumns(precision, root * root, left, right);
  }

  private static <T> void separateColumns(Precision<T> precision, int n, int left, int right) {
    Random random = new Random(n);
    Columns<T> columns = new Columns<>(precision, n, Workers.of(2));
    DMatrixRMaj x = random(n, left, random);
    DMatrixRMaj y = random(n, right, random);
    DMatrixRMaj c = random(left, right, random);
    Slices slices = new Slices(n, left, Workers.of(2));
    int[] places = IntStream.range(0, right).toArray();
    List<T> xs = columns.read(new Block<>(Engine.PLAIN.doubles(), slices, left, x.data),
        IntStream.range(0, left).toArray(), Engine.PLAIN.doubles().filled(left, 1));
    List<T> ys = columns.read(new Block<>(Engine.PLAIN.doubles(), slices, right, y.data), places,
        Engine.PLAIN.doubles().filled(right, 1));

    DMatrixRMaj dots = DMatrixRMaj.wrap(left, right, columns.dots(xs, ys));
    assertClose(CommonOps_DDRM.multTransA(x, y, null), precision, store(precision, dots), n);

    List<T> sums = columns.copies(ys);
    columns.addProduct(sums, -1, xs, c.data);
    sums.forEach(sum -> columns.scale(sum, 0.25));
    Block<T> result = Block.zeros(precision, slices, right);
    columns.write(sums, result, places, Engine.PLAIN.doubles().filled(right, 4));
    CommonOps_DDRM.multAdd(-1, x, c, y);
    assertClose(y, precision, result.data(), left + 1);
  }

  private static DMatrixRMaj scaled(DMatrixRMaj x, DMatrixRMaj factors) {
    DMatrixRMaj result = x.copy();
    CommonOps_DDRM.multCols(result, factors.data);
    return result;
  }

  private static DMatrixRMaj random(int rows, int columns, Random random) {
    return RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
  }

  private static <T> T store(Precision<T> precision, DMatrixRMaj matrix) {
    T array = precision.allocate(matrix.getNumElements());
    for (int i = 0; i < matrix.getNumElements(); i++) {
      precision.set(array, i, matrix.data[i]);
    }
    return array;
  }

  /** A sum of t rounded products of size at most 1 is off by at most t (t + 2) u, on either side. */
  private static <T> void assertClose(DMatrixRMaj expected, Precision<T> precision, T actual, int terms) {
    double bound = 2.0 * terms * (terms + 2) * precision.roundoff();
    for (int i = 0; i < expected.getNumElements(); i++) {
      assertEquals(expected.data[i], precision.get(actual, i), bound);
    }
  }
}
