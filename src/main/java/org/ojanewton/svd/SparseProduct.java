package org.ojanewton.svd;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/**
 * The product with the transpose of a sparse matrix, in which each column gathers one row of the result. A long column
 * is summed in runs, since one running sum of many equal terms has more rounding error than the solver allows for.
 */
final class SparseProduct implements Product {
  private static final int RUN = 512;

  private final DMatrixSparseCSC a;
  /** Where each run starts. An empty column has one too. */
  private final int[] starts;

  SparseProduct(DMatrixSparseCSC a) {
    this.a = a;
    int runs = 0;
    for (int j = 0; j < a.numCols; j++) {
      runs += runs(j);
    }
    this.starts = new int[runs + 1];
    for (int j = 0, run = 0; j < a.numCols; j++) {
      for (int r = 0; r < runs(j); r++) {
        starts[run++] = a.col_idx[j] + r * RUN;
      }
    }
    starts[runs] = a.col_idx[a.numCols];
  }

  private int runs(int j) {
    return 1 + (a.col_idx[j + 1] - a.col_idx[j] - 1) / RUN;
  }

  @Override
  public void apply(DMatrixRMaj x, DMatrixRMaj y, Workers workers) {
    int k = x.numCols;
    DMatrixRMaj sums = starts.length - 1 == a.numCols ? y : new DMatrixRMaj(starts.length - 1, k);
    Product gather = this::gather;
    (k <= 2 ? gather : Product.padded(gather)).apply(x, sums, workers);
    for (int j = 0, run = 0; sums.numRows > y.numRows && j < a.numCols; j++) {
      Arrays.fill(y.data, j * k, (j + 1) * k, 0);
      for (int end = run + runs(j); run < end; run++) {
        for (int c = 0; c < k; c++) {
          y.data[j * k + c] += sums.data[run * k + c];
        }
      }
    }
  }

  private void gather(DMatrixRMaj x, DMatrixRMaj sums, Workers workers) {
    int k = x.numCols;
    new Slices(sums.numRows, k, workers).forEach((4L + 2L * a.nz_length / sums.numRows) * k, (slice, from, to) -> {
      if (k <= 2) {
        gatherNarrow(x.data, sums.data, k - 1, from, to);
      } else {
        Engine.forOrder(Math.max(a.numRows, a.numCols)).doubles().rows()
            .sparse(starts, a.nz_rows, a.nz_values, x.data, sums.data, k, from, to);
      }
    });
  }

  /** Takes two vectors if {@code last} is 1, and the same one twice if it is 0. */
  private void gatherNarrow(double[] x, double[] y, int last, int from, int to) {
    int[] rows = a.nz_rows;
    double[] values = a.nz_values;
    for (int run = from; run < to; run++) {
      double first = 0;
      double second = 0;
      for (int e = starts[run], end = starts[run + 1]; e < end; e++) {
        int at = rows[e] << last;
        first += values[e] * x[at];
        second += values[e] * x[at + last];
      }
      y[run << last] = first;
      y[(run << last) + last] = second;
    }
  }
}
