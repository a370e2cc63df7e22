package org.ojanewton.internal.factor;

import static org.ojanewton.internal.factor.Trapezoid.HEIGHT;
import static org.ojanewton.internal.kernel.Strips.WIDTH;

import org.ojanewton.internal.kernel.Pairs;

/**
 * The rows of a factor UᵀSU without the zeros that pad its fronts, for solves with two vectors. Where rows are
 * short, as in beams, trees and power networks, a {@link Sweep} takes several times as long to open its fronts as this
 * takes in all.
 */
final class ThinFactor {
  /** The longest mean row that repays a copy, with the zeros that merged its fronts. */
  private static final long LONGEST_ROW = 32;

  private ThinFactor() {}

  static Pairs.Factor of(Panels panels) {
    Supernodes layout = panels.layout;
    int[] order = layout.order;
    double[] inverses = new double[layout.size];
    int[] starts = new int[layout.size + 1];
    int[] places = new int[Supernodes.arrayLength(layout.entries())];
    double[] values = panels.loans.take(double[].class, places.length);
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
    return new Pairs.Factor(order, inverses, starts, places, values);
  }

  static boolean suits(Supernodes layout) {
    return layout.entries() <= LONGEST_ROW * layout.size;
  }
}
