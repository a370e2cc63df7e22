package org.ojanewton.internal.factor;

import static org.ojanewton.internal.factor.Trapezoid.HEIGHT;
import static org.ojanewton.internal.kernel.Strips.WIDTH;

/**
 * The rows of a factor UᵀSU without the zeros that pad its fronts, for solves with two vectors. Where rows are
 * short, as in beams, trees and power networks, a {@link Sweep} takes several times as long to open its fronts as this
 * takes in all.
 */
final class ThinFactor {
  /** The longest mean row that repays a copy, with the zeros that merged its fronts. */
  private static final long LONGEST_ROW = 32;

  /** The index in the matrix of each pivot, and 1 over the signed square of its diagonal entry. */
  private final int[] order;
  private final double[] inverses;
  /** The other entries of each row, negated and over its diagonal one, with the places of their rows in a block. */
  private final int[] starts;
  private final int[] places;
  private final double[] values;

  ThinFactor(Panels panels) {
    Supernodes layout = panels.layout;
    order = layout.order;
    inverses = new double[layout.size];
    starts = new int[layout.size + 1];
    places = new int[Supernodes.arrayLength(layout.entries())];
    values = new double[places.length];
    int count = 0;
    for (int s = 0; s < layout.count; s++) {
      Trapezoid rows = panels.rows(s);
      for (int i = 0, k = layout.first[s]; i < rows.rows; i++, k++) {
        double reciprocal = rows.data[rows.index(i, i)];
        inverses[k] = Math.copySign(reciprocal * reciprocal, panels.roots[k]);
        int origin = rows.start(i / HEIGHT, 0) + i % HEIGHT * WIDTH;
        int step = rows.height(i / HEIGHT) * WIDTH;
        for (int j = i + 1, end = layout.tailColumn(s) + layout.tailLength(s); j < end; j++) {
          double entry = rows.data[origin + (j >> 3) * step + (j & 7)];
          if (entry != 0 && layout.pivot(s, j) >= 0) {
            places[count] = 2 * order[layout.pivot(s, j)];
            values[count++] = entry * reciprocal;
          }
        }
        starts[k + 1] = count;
      }
    }
  }

  static boolean suits(Supernodes layout) {
    return layout.entries() <= LONGEST_ROW * layout.size;
  }

  /** Overwrites a row-major block of two columns. */
  void solve(double[] x) {
    for (int k = 0, e = 0; k < order.length; k++) {
      double a = x[2 * order[k]];
      double b = x[2 * order[k] + 1];
      for (int end = starts[k + 1]; e < end; e++) {
        int to = places[e];
        double value = values[e];
        double second = x[to + 1] + value * b;
        x[to] += value * a;
        x[to + 1] = second;
      }
    }
    for (int k = order.length - 1, e = starts[order.length] - 1; k >= 0; k--) {
      double a = x[2 * order[k]] * inverses[k];
      double b = x[2 * order[k] + 1] * inverses[k];
      // The nearest pivot comes last, since its value is the last to be ready.
      for (int start = starts[k]; e >= start; e--) {
        a += values[e] * x[places[e]];
        b += values[e] * x[places[e] + 1];
      }
      x[2 * order[k]] = a;
      x[2 * order[k] + 1] = b;
    }
  }
}
