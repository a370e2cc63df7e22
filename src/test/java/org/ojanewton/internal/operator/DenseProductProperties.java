package org.ojanewton.internal.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/** A dense product is EJML's, whether this processor reads whole rows for it or one triangle. */
class DenseProductProperties {

  @Property(seed = "1", tries = 20)
  void inBothPrecisionsAndAtAnyWidth(@ForAll @IntRange(min = 250, max = 1100) int n,
      @ForAll @IntRange(min = 1, max = 3) int strips) {
    Random random = new Random(n);
    DMatrixRMaj a = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    DenseMatrix matrix = DenseMatrix.of("A", a);
    check(Engine.forOrder(n).doubles(), matrix.doubles(-0.5), a, strips, random);
    check(Engine.forOrder(n).floats(), matrix.singles(-0.5, Workers.of(2), new Loans()), a, strips, random);
  }

  @Property(seed = "2", tries = 20)
  void withNoMorePaddingThanTheProcessorNeeds(@ForAll @IntRange(min = 257, max = 600) int n,
      @ForAll @IntRange(min = 1, max = 21) int width) {
    Random random = new Random(n);
    DMatrixRMaj a = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(n, width, -1, 1, random);
    DMatrixRMaj y = x.createLike();
    DenseMatrix.of("A", a).multiply(x, y);
    assertArrayEquals(CommonOps_DDRM.mult(a, x, null).data, y.data, 4 * n * Precision.U);
  }

  @Property(seed = "3", tries = 200)
  void theCheckSeesEveryEntry(@ForAll @IntRange(min = 2, max = 300) int n, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    // Half of the columns are among the last three, which are compared one by one.
    int j = n - 1 - random.nextInt(random.nextBoolean() ? n : Math.min(n, 3));
    int i = (j + 1 + random.nextInt(n - 1)) % n;
    a.set(i, j, -7);
    a.set(j, i, -7);
    assertEquals(7, DenseMatrix.of("A", a).largest());
    for (double wrong : new double[] {7, Double.NaN, Double.POSITIVE_INFINITY}) {
      for (int place : new int[] {i * n + j, j * n + i}) {
        a.data[place] = wrong;
        assertThrows(IllegalArgumentException.class, () -> DenseMatrix.of("A", a));
        a.data[place] = -7;
      }
    }
  }

  private static <T> void check(Precision<T> precision, BlockProduct<T> product, DMatrixRMaj a, int strips,
      Random random) {
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(a.numRows, strips * Precision.GRANULE, -1, 1, random);
    DMatrixRMaj expected = x.createLike();
    CommonOps_DDRM.mult(-0.5, a, x, expected);
    double[] alone = times(precision, product, x, 1);
    assertArrayEquals(expected.data, alone, 4 * a.numRows * precision.roundoff());
    assertArrayEquals(alone, times(precision, product, x, 2), "neither an earlier product nor a thread changes a bit");
  }

  private static <T> double[] times(Precision<T> precision, BlockProduct<T> product, DMatrixRMaj x, int threads) {
    Slices slices = new Slices(x.numRows, x.numCols, Workers.of(threads));
    Block<T> y = new Block<>(precision, slices, x.numCols, precision.filled(x.data.length, Double.NaN));
    product.apply(new Block<>(precision, slices, x.numCols, precision.store(x.data, 1, precision.allocate(
        x.data.length))), y, Slices.Task.NONE);
    return IntStream.range(0, x.data.length).mapToDouble(e -> precision.get(y.data(), e)).toArray();
  }
}
