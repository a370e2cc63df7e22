package org.ojanewton.internal.factor;

import org.ejml.data.DMatrixSparseCSC;

/**
 * The Cholesky factorisation of a sparse matrix in its own order, within the band from each row's first entry to the
 * diagonal. Where that is narrow, as along a beam, it takes less time than any ordering would.
 */
public final class Envelope {
  /** The most multiplications for each stored entry of a narrow matrix. */
  private static final int NARROW = 16;
  /** With less, the band fits in an array. */
  private static final int MOST_WORK = 1 << 29;

  private final DMatrixSparseCSC a;
  private final int[] first;

  /** Takes a symmetric matrix with sorted columns. */
  public Envelope(DMatrixSparseCSC a) {
    this.a = a;
    this.first = new int[a.numCols];
    for (int i = 0; i < first.length; i++) {
      first[i] = a.col_idx[i] < a.col_idx[i + 1] ? Math.min(i, a.nz_rows[a.col_idx[i]]) : i;
    }
  }

  /** Whether {@link #isDefinite} costs about as much as a few products. */
  public boolean isNarrow() {
    double work = 0;
    for (int i = 0; i < first.length; i++) {
      work += 0.5 * (i - first[i]) * (i - first[i]);
    }
    return work <= (double) NARROW * a.col_idx[a.numCols] && work + first.length < MOST_WORK;
  }

  /** Whether SAS + shift·I is positive definite, for the diagonal S of these scales. */
  public boolean isDefinite(double[] scales, double shift) {
    // Entry (i, j) of the factor is at origins[i] + j.
    int[] origins = new int[first.length];
    int length = 0;
    for (int i = 0; i < first.length; i++) {
      origins[i] = length - first[i];
      length += i - first[i] + 1;
    }
    double[] factor = new double[length];
    for (int i = 0; i < first.length; i++) {
      int row = origins[i];
      for (int e = a.col_idx[i]; e < a.col_idx[i + 1] && a.nz_rows[e] <= i; e++) {
        factor[row + a.nz_rows[e]] = scales[i] * a.nz_values[e] * scales[a.nz_rows[e]];
      }
      double pivot = factor[row + i] + shift;
      for (int j = first[i]; j < i; j++) {
        double sum = factor[row + j];
        for (int k = Math.max(first[i], first[j]); k < j; k++) {
          sum -= factor[row + k] * factor[origins[j] + k];
        }
        factor[row + j] = sum / factor[origins[j] + j];
        pivot -= factor[row + j] * factor[row + j];
      }
      if (!(pivot > 0)) {
        return false;
      }
      factor[row + i] = Math.sqrt(pivot);
    }
    return true;
  }
}
