package org.ojanewton.internal.dense;

import java.util.Arrays;
import java.util.Comparator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;

/** Helpers for the small matrices and index lists that describe blocks. */
public final class SmallArrays {
  /** Up to this many keys, insertion is faster than sorting boxed indices. */
  private static final int FEW_KEYS = 64;

  private SmallArrays() {}

  /** Returns the indices from {@code from} to {@code to - 1}. */
  public static int[] range(int from, int to) {
    int[] indices = new int[to - from];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = from + i;
    }
    return indices;
  }

  /** Returns the indices that sort the keys, lowest first; equal keys keep their order. */
  public static int[] ascending(double[] keys) {
    if (keys.length > FEW_KEYS) {
      return sorted(keys.length, (i, j) -> Double.compare(keys[i], keys[j]));
    }
    int[] indices = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      int at = i;
      for (; at > 0 && Double.compare(keys[indices[at - 1]], keys[i]) > 0; at--) {
        indices[at] = indices[at - 1];
      }
      indices[at] = i;
    }
    return indices;
  }

  /** Returns the indices from 0 to {@code count - 1} in the given order; equal ones keep theirs. */
  public static int[] sorted(int count, Comparator<Integer> order) {
    Integer[] boxed = new Integer[count];
    Arrays.setAll(boxed, i -> i);
    Arrays.sort(boxed, order);
    int[] indices = new int[count];
    Arrays.setAll(indices, i -> boxed[i]);
    return indices;
  }

  /** Returns rows of zeros. The JVM's own way to make them is a call that takes longer than a small product. */
  public static double[][] zeros(int rows, int columns) {
    double[][] zeros = new double[rows][];
    for (int i = 0; i < rows; i++) {
      zeros[i] = new double[columns];
    }
    return zeros;
  }

  public static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  public static double[] roots(double[] squares) {
    double[] roots = new double[squares.length];
    for (int j = 0; j < roots.length; j++) {
      roots[j] = Math.sqrt(squares[j]);
    }
    return roots;
  }

  /** Returns the largest of the first {@code count} entries. */
  public static double largest(double[] values, int count) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < count; j++) {
      largest = Math.max(largest, values[j]);
    }
    return largest;
  }

  /** Returns the largest magnitude of an entry. */
  public static double largestMagnitude(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Returns the chosen entries. */
  public static double[] pick(double[] values, int[] chosen) {
    double[] picked = new double[chosen.length];
    for (int j = 0; j < picked.length; j++) {
      picked[j] = values[chosen[j]];
    }
    return picked;
  }

  /** Returns AB, on the tuned kernels. */
  public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numCols);
    Products.multiplyAdd(a.numRows, a.numCols, b.numCols, new Panel(a.data, 0, a.numCols),
        new Panel(b.data, 0, b.numCols), new Panel(c.data, 0, c.numCols));
    return c;
  }

  /** Returns CᵀHC for a symmetric H. */
  public static DMatrixRMaj congruent(DMatrixRMaj h, DMatrixRMaj c) {
    DMatrixRMaj result = times(CommonOps_DDRM.transpose(c, null), times(h, c));
    symmetrise(result);
    return result;
  }

  /** Returns the leading part of order m of a row-major square array with this stride. */
  public static DMatrixRMaj leading(double[] square, int stride, int m) {
    return CommonOps_DDRM.extract(DMatrixRMaj.wrap(stride, stride, square), 0, m, 0, m);
  }

  /** Returns a matrix of this shape that begins with A and is otherwise zero. */
  public static DMatrixRMaj padded(DMatrixRMaj a, int rows, int columns) {
    DMatrixRMaj padded = new DMatrixRMaj(rows, columns);
    CommonOps_DDRM.insert(a, padded, 0, 0);
    return padded;
  }

  /** Replaces a square matrix by its symmetric part, and returns the largest change of an entry. */
  public static double symmetrise(DMatrixRMaj a) {
    double change = 0;
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < i; j++) {
        double entry = a.unsafe_get(i, j);
        if (entry != a.unsafe_get(j, i)) {
          double mean = entry + (a.unsafe_get(j, i) - entry) / 2;
          change = Math.max(change, Math.abs(entry - mean));
          a.unsafe_set(i, j, mean);
          a.unsafe_set(j, i, mean);
        }
      }
    }
    return change;
  }

  /** Returns the Frobenius distance between the identity and the leading part of order p of a Gram matrix. */
  public static double distanceFromIdentity(double[] gram, int stride, int p) {
    double squares = 0;
    for (int i = 0; i < p; i++) {
      for (int j = 0; j < p; j++) {
        double defect = gram[i * stride + j] - (i == j ? 1 : 0);
        squares += defect * defect;
      }
    }
    return Math.sqrt(squares);
  }

  /** Adds a times the first entries of x to y. */
  static void add(double[] y, double a, double[] x, int length) {
    for (int j = 0; j < length; j++) {
      y[j] += a * x[j];
    }
  }

  static double dot(double[] x, double[] y, int length) {
    double sum = 0;
    for (int j = 0; j < length; j++) {
      sum += x[j] * y[j];
    }
    return sum;
  }
}
