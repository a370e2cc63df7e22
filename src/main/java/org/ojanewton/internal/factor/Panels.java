package org.ojanewton.internal.factor;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Workers;

/**
 * The upper triangle of a symmetric matrix in the layout of its factor, which {@link Elimination} then writes over
 * it. What lies below the diagonal of a panel has no meaning.
 */
final class Panels {
  final Supernodes layout;
  final double[][] values;
  /** The pivots that were negative. */
  final boolean[] negative;

  Panels(Supernodes layout) {
    this.layout = layout;
    this.values = new double[layout.count][];
    this.negative = new boolean[layout.size];
    Arrays.setAll(values, s -> new double[Math.multiplyExact(layout.width(s), layout.stride(s))]);
  }

  /** Adds scale·(A + Aᵀ)/2. A dense A needs the dense layout. */
  void add(double scale, DMatrix a, Workers workers) {
    if (scale == 0) {
      return;
    }
    if (a instanceof DMatrixSparseCSC sparse) {
      for (int j = 0; j < layout.size; j++) {
        for (int at = sparse.col_idx[j]; at < sparse.col_idx[j + 1]; at++) {
          int i = sparse.nz_rows[at];
          add(i, j, (i == j ? scale : scale / 2) * sparse.nz_values[at]);
        }
      }
    } else {
      workers.run(layout.count, s -> addDense(s, scale / 2, ((DMatrixRMaj) a).data));
    }
  }

  /** Adds to the entry of the matrix that stands for both (i, j) and (j, i). */
  void add(int i, int j, double value) {
    int row = Math.min(layout.rank[i], layout.rank[j]);
    int column = Math.max(layout.rank[i], layout.rank[j]);
    int s = layout.owner[row];
    values[s][(row - layout.first[s]) * layout.stride(s) + layout.column(s, column, 0)] += value;
  }

  private void addDense(int s, double half, double[] a) {
    int n = layout.size;
    int first = layout.first[s];
    int stride = layout.stride(s);
    double[] panel = values[s];
    for (int from = first; from < n; from += 32) {
      int to = Math.min(n, from + 32);
      for (int i = first; i < layout.first[s + 1]; i++) {
        int row = (i - first) * stride - first;
        for (int j = from; j < to; j++) {
          panel[row + j] += half * a[i * n + j] + half * a[j * n + i];
        }
      }
    }
  }

  /** Returns the diagonal, in the order of the matrix. */
  double[] diagonal() {
    double[] diagonal = new double[layout.size];
    for (int k = 0; k < layout.size; k++) {
      int s = layout.owner[k];
      diagonal[layout.order[k]] = values[s][(k - layout.first[s]) * (layout.stride(s) + 1)];
    }
    return diagonal;
  }

  int negatives() {
    int count = 0;
    for (boolean isNegative : negative) {
      count += isNegative ? 1 : 0;
    }
    return count;
  }
}
