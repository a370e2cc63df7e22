package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;

/** Operations on tall blocks. Each returns a new matrix, and each entry of a product is a plain sum of products. */
final class Blocks {
  private Blocks() {}

  static double[] vector(int size, IntToDoubleFunction entry) {
    double[] vector = new double[size];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** Returns a block of the same shape, from the position of each entry in its array. */
  static DMatrixRMaj like(DMatrixRMaj a, IntToDoubleFunction entry) {
    return DMatrixRMaj.wrap(a.numRows, a.numCols, vector(a.getNumElements(), entry));
  }

  static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numCols);
    Products.multiplyAdd(a.numRows, a.numCols, b.numCols, panel(a, 0), panel(b, 0), panel(c, 0));
    return c;
  }

  /** Returns AᵀB, with each piece of so many rows summed from zero. */
  static DMatrixRMaj transposedTimes(DMatrixRMaj a, DMatrixRMaj b, int piece) {
    DMatrixRMaj c = new DMatrixRMaj(a.numCols, b.numCols);
    DMatrixRMaj part = c.createLike();
    for (int top = 0; top < a.numRows; top += piece) {
      part.zero();
      Products.transposedMultiplyAdd(a.numCols, Math.min(piece, a.numRows - top), b.numCols, panel(a, top),
          panel(b, top), panel(part, 0));
      CommonOps_DDRM.addEquals(c, part);
    }
    return c;
  }

  /** Returns AᵀB, in about √n pieces. */
  static DMatrixRMaj transposedTimes(DMatrixRMaj a, DMatrixRMaj b) {
    return transposedTimes(a, b, (int) Math.ceil(Math.sqrt(a.numRows)));
  }

  static DMatrixRMaj absolute(DMatrixRMaj a) {
    return like(a, at -> Math.abs(a.data[at]));
  }

  /** Returns the same Gaussian block on every call. */
  static DMatrixRMaj gaussian(int rows, int columns) {
    Random random = new Random(0x6F6A61);
    return DMatrixRMaj.wrap(rows, columns, vector(rows * columns, at -> random.nextGaussian()));
  }

  /** Returns an upper bound on the Frobenius norm; it is not finite if an entry is not. */
  static double norm(DMatrixRMaj a) {
    double sum = 0;
    for (int at = 0; at < a.getNumElements(); at++) {
      sum += a.data[at] * a.data[at];
    }
    return Rounding.above(Math.sqrt(sum));
  }

  static double norm(double[] vector) {
    return norm(DMatrixRMaj.wrap(vector.length, 1, vector));
  }

  /** Returns for each column x an upper bound on √(Σᵢ weightᵢ·xᵢ²). */
  static double[] columnNorms(DMatrixRMaj a, IntToDoubleFunction weight) {
    int p = a.numCols;
    double[] sums = new double[p];
    for (int i = 0; i < a.numRows; i++) {
      double root = Math.sqrt(weight.applyAsDouble(i));
      for (int j = 0; j < p; j++) {
        double entry = root * a.data[i * p + j];
        sums[j] += entry * entry;
      }
    }
    return vector(p, j -> Rounding.above(Math.sqrt(sums[j])));
  }

  /** Returns the largest magnitude of an entry, or NaN if there is one. */
  static double largest(DMatrixRMaj a) {
    long bits = 0;
    for (int at = 0; at < a.getNumElements(); at++) {
      bits = Math.max(bits, Double.doubleToRawLongBits(a.data[at]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(bits);
  }

  static double largest(double[] vector) {
    return largest(DMatrixRMaj.wrap(vector.length, 1, vector));
  }

  /** The counterpart of {@link Rounding#above}: a lower bound, which may be negative. */
  static double below(double computed) {
    return computed * (1 - 0x1p-16) - Rounding.TINY;
  }

  private static Panel panel(DMatrixRMaj a, int top) {
    return new Panel(a.data, top * a.numCols, a.numCols);
  }
}
