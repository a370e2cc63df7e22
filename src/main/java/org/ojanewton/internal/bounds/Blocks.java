package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;

/** Operations on tall blocks. Each returns a new matrix, and each entry of a product is a plain sum of products. */
final class Blocks {
  private Blocks() {}

  static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numCols);
    Products.multiplyAdd(a.numRows, a.numCols, b.numCols, panel(a), panel(b), panel(c));
    return c;
  }

  static DMatrixRMaj transposedTimes(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj c = new DMatrixRMaj(a.numCols, b.numCols);
    Products.transposedMultiplyAdd(a.numCols, a.numRows, b.numCols, panel(a), panel(b), panel(c));
    return c;
  }

  static DMatrixRMaj minus(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj c = a.createLike();
    Arrays.setAll(c.data, at -> a.data[at] - b.data[at]);
    return c;
  }

  static DMatrixRMaj absolute(DMatrixRMaj a) {
    DMatrixRMaj c = a.createLike();
    Arrays.setAll(c.data, at -> Math.abs(a.data[at]));
    return c;
  }

  /** Returns the same Gaussian block on every call. */
  static DMatrixRMaj gaussian(int rows, int columns) {
    Random random = new Random(0x6F6A61);
    DMatrixRMaj c = new DMatrixRMaj(rows, columns);
    Arrays.setAll(c.data, at -> random.nextGaussian());
    return c;
  }

  /** Returns an upper bound on the Frobenius norm; it is not finite if an entry is not. */
  static double norm(DMatrixRMaj a) {
    double sum = 0;
    for (int at = 0; at < a.getNumElements(); at++) {
      sum += a.data[at] * a.data[at];
    }
    return Rounding.above(Math.sqrt(sum));
  }

  /** Returns the largest magnitude of an entry, or NaN if there is one. */
  static double largest(DMatrixRMaj a) {
    return Arrays.stream(a.data, 0, a.getNumElements()).map(Math::abs).reduce(0, Math::max);
  }

  private static Panel panel(DMatrixRMaj a) {
    return new Panel(a.data, 0, a.numCols);
  }
}
