package org.ojanewton.internal.factor;

import java.util.Arrays;

/**
 * Bounds, after the fact, how far a computed UᵀSU is from the matrix that was factorised. The derivation is in
 * {@code proofs-notes/certificate-inertia.md}.
 */
final class BackwardError {
  /** Roundings of an entry besides those of its sum: two to assemble it, three to finish it. */
  private static final int OTHER_ROUNDINGS = 5;

  private final Panels panels;
  private final Supernodes layout;
  /** The squared norm of each column of U. */
  private final double[] squares;
  /** The nonzero entries in each column of U. */
  private final int[] nonzeros;

  BackwardError(Panels panels) {
    this.panels = panels;
    this.layout = panels.layout;
    this.squares = new double[layout.size];
    this.nonzeros = new int[layout.size];
    int[] pivots = new int[Supernodes.MAX_WIDTH + layout.longestTail()];
    for (int s = 0; s < layout.count; s++) {
      int stride = listPivots(s, pivots);
      double[] panel = panels.values[s];
      for (int k = 0; k < layout.width(s); k++) {
        for (int j = k; j < stride; j++) {
          double entry = panel[k * stride + j];
          squares[pivots[j]] += entry * entry;
          nonzeros[pivots[j]] += entry != 0 ? 1 : 0;
        }
      }
    }
  }

  private int listPivots(int s, int[] pivots) {
    for (int j = 0; j < layout.stride(s); j++) {
      pivots[j] = layout.pivot(s, j);
    }
    return layout.stride(s);
  }

  /** Returns the largest ratio of a diagonal entry of UᵀU to the scale of its row, or NaN after an overflow. */
  double growth(double[] scales) {
    double growth = 0;
    for (int k = 0; k < layout.size; k++) {
      growth = Math.max(growth, squares[k] / scales[layout.order[k]]);
    }
    return growth;
  }

  /** Tells whether U is finite and small enough for {@link #diagonalBound}. */
  boolean inRange() {
    return Arrays.stream(squares).allMatch(square -> square <= Rounding.HUGE * Rounding.HUGE);
  }

  /** Returns d such that −diag(d) ⪯ H − UᵀSU ⪯ diag(d), in the order of the matrix. */
  double[] diagonalBound() {
    double[] weights = new double[layout.size];
    Arrays.setAll(weights, k -> 1 / Math.max(Math.sqrt(squares[k]), 1 / Rounding.HUGE));
    double[] image = new double[layout.size];
    int[] pivots = new int[Supernodes.MAX_WIDTH + layout.longestTail()];
    for (int s = 0; s < layout.count; s++) {
      int stride = listPivots(s, pivots);
      double[] panel = panels.values[s];
      for (int k = 0; k < layout.width(s); k++) {
        double sum = 0;
        for (int j = k; j < stride; j++) {
          sum += Math.abs(panel[k * stride + j]) * weights[pivots[j]];
        }
        for (int j = k; j < stride; j++) {
          image[pivots[j]] += Math.abs(panel[k * stride + j]) * sum;
        }
      }
    }
    double[] bound = new double[layout.size];
    for (int k = 0; k < layout.size; k++) {
      double gamma = Rounding.gamma(2 * ((long) nonzeros[k] + OTHER_ROUNDINGS));
      bound[layout.order[k]] = Rounding.above(gamma * (image[k] / weights[k]));
    }
    return bound;
  }
}
