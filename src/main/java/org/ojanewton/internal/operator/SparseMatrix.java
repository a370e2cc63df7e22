package org.ojanewton.internal.operator;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.internal.kernel.Workers;

/** A checked sparse symmetric matrix. By symmetry its compressed columns serve as compressed rows. */
public final class SparseMatrix extends StoredMatrix {
  private final DMatrixSparseCSC entries;

  private SparseMatrix(DMatrixSparseCSC original, DMatrixSparseCSC sorted, Survey survey) {
    super(original, survey);
    this.entries = survey.needsCopy() ? copy(sorted, survey) : sorted;
  }

  /** Checks a matrix; {@code name} is what an error calls it. */
  public static SparseMatrix of(String name, DMatrixSparseCSC a) {
    Survey.requireSquare(name, a);
    DMatrixSparseCSC sorted = a;
    if (!isStrictlySorted(a)) {
      sorted = CommonOps_DSCC.transpose(CommonOps_DSCC.transpose(a, null, null), null, null);
      if (!isStrictlySorted(sorted)) {
        throw new IllegalArgumentException(name + " stores an entry twice; CommonOps_DSCC.duplicatesAdd merges them");
      }
      sorted.indicesSorted = true;
    }
    return new SparseMatrix(a, sorted, survey(name, sorted));
  }

  private static boolean isStrictlySorted(DMatrixSparseCSC a) {
    for (int j = 0; j < a.numCols; j++) {
      for (int e = a.col_idx[j] + 1; e < a.col_idx[j + 1]; e++) {
        if (a.nz_rows[e - 1] >= a.nz_rows[e]) {
          return false;
        }
      }
    }
    return true;
  }

  private static Survey survey(String name, DMatrixSparseCSC a) {
    double[] rowLargest = new double[a.numCols];
    double largest = 0;
    for (int j = 0; j < a.numCols; j++) {
      for (int e = a.col_idx[j]; e < a.col_idx[j + 1]; e++) {
        Survey.requireFinite(name, a.nz_rows[e], j, a.nz_values[e]);
        rowLargest[j] = Math.max(rowLargest[j], Math.abs(a.nz_values[e]));
      }
      largest = Math.max(largest, rowLargest[j]);
    }
    double asymmetry = 0;
    for (int j = 0; j < a.numCols; j++) {
      for (int e = a.col_idx[j]; e < a.col_idx[j + 1]; e++) {
        int i = a.nz_rows[e];
        int m = Arrays.binarySearch(a.nz_rows, a.col_idx[i], a.col_idx[i + 1], j);
        double mirror = m < 0 ? 0 : a.nz_values[m];
        if (mirror != a.nz_values[e]) {
          Survey.requireMirrored(name, i, j, a.nz_values[e], mirror, rowLargest);
          asymmetry = Math.max(asymmetry, Math.abs(mirror - a.nz_values[e]));
        }
      }
    }
    return new Survey(largest, asymmetry);
  }

  private static DMatrixSparseCSC copy(DMatrixSparseCSC a, Survey survey) {
    DMatrixSparseCSC half = a.copy();
    for (int e = 0; e < half.nz_length; e++) {
      half.nz_values[e] = survey.copied(half.nz_values[e], 0);
    }
    DMatrixSparseCSC sum = CommonOps_DSCC.add(1, half, 1, CommonOps_DSCC.transpose(half, null, null), null, null, null);
    sum.sortIndices(null);
    return sum;
  }

  @Override
  public DMatrixSparseCSC entries() {
    return entries;
  }

  @Override
  public long stored() {
    return entries.col_idx[size()];
  }

  @Override
  public int longestRow() {
    int longest = 0;
    for (int j = 0; j < size(); j++) {
      longest = Math.max(longest, entries.col_idx[j + 1] - entries.col_idx[j]);
    }
    return longest;
  }

  /** Returns Gershgorin's upper bound on the eigenvalues of {@code factor} times {@link #entries()}. */
  public double upperBound(double factor) {
    double bound = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < size(); j++) {
      double sum = 0;
      for (int e = entries.col_idx[j]; e < entries.col_idx[j + 1]; e++) {
        double value = factor * entries.nz_values[e];
        sum += entries.nz_rows[e] == j ? value : Math.abs(value);
      }
      bound = Math.max(bound, sum);
    }
    return bound;
  }

  @Override
  BlockProduct<double[]> unscaled() {
    return product(entries.nz_values);
  }

  @Override
  public BlockProduct<float[]> singles(double factor, Workers workers) {
    float[] copy = new float[entries.col_idx[size()]];
    for (int e = 0; e < copy.length; e++) {
      copy[e] = (float) (factor * entries.nz_values[e]);
    }
    return product(copy);
  }

  private <T> BlockProduct<T> product(T values) {
    long perRow = 8 + 2 * stored() / size();
    return (x, y, then) -> x.slices().forEach(perRow * x.width(), (slice, from, to) -> {
      x.precision().rows().sparse(entries.col_idx, entries.nz_rows, values, x.data(), y.data(), x.width(), from, to);
      then.run(slice, from, to);
    });
  }
}
