package org.ojanewton.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.factor.Interrupts;

/**
 * A matrix T with TᵀGT = I for the Gram matrix G of a block K, so that KT is orthonormal. It comes from Cholesky's
 * factor, so each column is corrected only by those before it in a given order.
 */
public final class InverseRoot {
  /** A pivot of a Gram matrix with unit diagonal that is below this is rounding error. */
  public static final double UNRESOLVED = 1e-14;

  private final int[] order;
  private final double[] scales;
  private final double[] pivots;
  /** Row k is column k of the inverse factor of the scaled and reordered matrix. */
  private final double[][] inverse;
  private final double[][] factor;

  /** Takes the columns in their own order. */
  public InverseRoot(DMatrixRMaj gram) {
    this(gram, SmallArrays.range(0, gram.numRows));
  }

  /** Takes the columns in the given order. */
  public InverseRoot(DMatrixRMaj gram, int[] order) {
    int m = order.length;
    this.order = order;
    this.scales = new double[m];
    this.pivots = new double[m];
    this.inverse = SmallArrays.zeros(m, m);
    this.factor = SmallArrays.zeros(m, m);
    Arrays.setAll(scales, k -> gram.get(order[k], order[k]) > 0 ? 1 / Math.sqrt(gram.get(order[k], order[k])) : 1);
    for (int k = 0; k < m; k++) {
      Interrupts.check();
      double[] row = factor[k];
      for (int j = k; j < m; j++) {
        row[j] = (gram.get(order[k], order[j]) + gram.get(order[j], order[k])) / 2 * scales[k] * scales[j];
      }
      inverse[k][k] = 1;
      for (int i = 0; i < k; i++) {
        SmallArrays.add(row, -factor[i][k], factor[i], m);
        SmallArrays.add(inverse[k], -factor[i][k], inverse[i], i + 1);
      }
      pivots[k] = row[k];
      double root = Math.sqrt(row[k] > UNRESOLVED ? row[k] : UNRESOLVED);
      for (int j = 0; j < m; j++) {
        row[j] = j == k ? root : j > k && pivots[k] > UNRESOLVED ? row[j] / root : 0;
        inverse[k][j] /= root;
      }
    }
  }

  /** Returns a lower bound on the least eigenvalue of G scaled to unit diagonal, unless that is unresolved. */
  public double least() {
    double[] columnSums = new double[order.length];
    double rowSum = 0;
    for (double[] row : inverse) {
      double sum = 0;
      for (int j = 0; j < row.length; j++) {
        sum += Math.abs(row[j]);
        columnSums[j] += Math.abs(row[j]);
      }
      rowSum = Math.max(rowSum, sum);
    }
    return 1 / (rowSum * SmallArrays.largest(columnSums, columnSums.length));
  }

  /** Returns the least share of its squared length that a column keeps beside those before it. */
  public double leastPivot() {
    return Arrays.stream(pivots).min().orElse(1);
  }

  /** Returns T. An unresolved direction is either stretched, in case it holds something, or dropped. */
  public DMatrixRMaj matrix(boolean dropUnresolved) {
    DMatrixRMaj t = new DMatrixRMaj(order.length, order.length);
    for (int k = 0; k < order.length; k++) {
      for (int j = 0; j <= k && (pivots[k] > UNRESOLVED || !dropUnresolved); j++) {
        t.unsafe_set(order[j], order[k], scales[j] * inverse[k][j]);
      }
    }
    return t;
  }

  /** Returns the inverse of the T that drops nothing. */
  public DMatrixRMaj root() {
    DMatrixRMaj root = new DMatrixRMaj(order.length, order.length);
    for (int k = 0; k < order.length; k++) {
      for (int j = k; j < order.length; j++) {
        root.unsafe_set(order[k], order[j], factor[k][j] / scales[j]);
      }
    }
    return root;
  }
}
