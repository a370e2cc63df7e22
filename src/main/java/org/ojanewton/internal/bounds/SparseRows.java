package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.CompensatedSum;
import org.ojanewton.internal.kernel.Workers;

/**
 * The rows of α(A + Aᵀ)/2: row i is {@code scale} times the sum of the columns i of the parts. These are A alone if it
 * is exactly symmetric, and otherwise A and Aᵀ.
 */
record SparseRows(List<DMatrixSparseCSC> parts, double scale, Workers workers) {
  /** The most nonzero entries of a dense matrix that is worth compressing. */
  private static final int MOST_DENSE = 1 << 20;
  private static final int TERMS_PER_ENTRY = 3;
  private static final int STRIP = 1024;

  /** Work on the rows from one index up to another. */
  interface Strip {
    void run(int from, int to);
  }

  /** Returns nothing for a dense matrix with too many nonzero entries. */
  static @Nullable SparseRows of(DMatrix entries, double alpha, Workers workers) {
    if (entries instanceof DMatrixRMaj dense) {
      long nonzeros = Arrays.stream(dense.data, 0, dense.getNumElements()).filter(entry -> entry != 0)
          .limit(MOST_DENSE + 1).count();
      return nonzeros > MOST_DENSE ? null
          : of(DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0), alpha, workers);
    }
    DMatrixSparseCSC a = (DMatrixSparseCSC) entries;
    return isSymmetric(a) ? new SparseRows(List.of(a), alpha, workers)
        : new SparseRows(List.of(a, CommonOps_DSCC.transpose(a, null, null)), alpha / 2, workers);
  }

  /** The columns are taken in order, so the mirror entries of each column are met in order too. */
  private static boolean isSymmetric(DMatrixSparseCSC a) {
    int[] next = Arrays.copyOf(a.col_idx, a.numCols);
    for (int j = 0; j < a.numCols; j++) {
      for (int at = a.col_idx[j]; at < a.col_idx[j + 1]; at++) {
        int i = a.nz_rows[at];
        int mirror = next[i]++;
        if (mirror >= a.col_idx[i + 1] || a.nz_rows[mirror] != j || a.nz_values[mirror] != a.nz_values[at]) {
          return false;
        }
      }
    }
    return true;
  }

  int size() {
    return parts.get(0).numCols;
  }

  /** Runs a task on each strip of rows, in parallel. */
  void forStrips(Strip task) {
    workers.run((size() + STRIP - 1) / STRIP,
        strip -> task.run(strip * STRIP, (int) Math.min(size(), (strip + 1L) * STRIP)));
  }

  void forEach(IntConsumer row) {
    forStrips((from, to) -> {
      for (int i = from; i < to; i++) {
        row.accept(i);
      }
    });
  }

  double diagonal(int i) {
    return parts.size() * scale * parts.get(0).unsafe_get(i, i);
  }

  /** Returns Σ|aᵢₖ|vₖ over k ≠ i for each row, or more. */
  double[] offDiagonalSums(double[] v) {
    double[] sums = new double[size()];
    forEach(i -> {
      for (int part = 0; part < parts.size(); part++) {
        DMatrixSparseCSC a = parts.get(part);
        double sum = 0;
        for (int at = a.col_idx[i], end = a.col_idx[i + 1]; at < end; at++) {
          sum += a.nz_rows[at] == i ? 0 : Math.abs(scale * a.nz_values[at]) * v[a.nz_rows[at]];
        }
        sums[i] += sum;
      }
    });
    return sums;
  }

  /** Returns the product by {@link CompensatedSum}s, with a bound on the error of each entry. */
  Image compensatedTimes(DMatrixRMaj block) {
    int p = block.numCols;
    Image image = new Image(block.createLike(), block.createLike());
    forEach(i -> {
      for (int j = 0; j < p; j++) {
        compensatedEntry(i, block, j, image);
      }
    });
    return image;
  }

  private void compensatedEntry(int i, DMatrixRMaj block, int j, Image image) {
    int p = block.numCols;
    CompensatedSum sum = new CompensatedSum();
    long terms = 0;
    for (int part = 0; part < parts.size(); part++) {
      DMatrixSparseCSC a = parts.get(part);
      terms += a.col_idx[i + 1] - a.col_idx[i];
      for (int at = a.col_idx[i], end = a.col_idx[i + 1]; at < end; at++) {
        sum.add(scale * a.nz_values[at], block.data[a.nz_rows[at] * p + j]);
      }
    }
    double value = sum.value();
    image.value().data[i * p + j] = value;
    image.error().data[i * p + j] =
        Rounding.above(Rounding.gamma(1) * Math.abs(value) + Rounding.gamma(TERMS_PER_ENTRY * terms) * sum.rounded());
  }
}
