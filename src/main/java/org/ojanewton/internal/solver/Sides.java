package org.ojanewton.internal.solver;

import java.util.Arrays;
import org.ojanewton.internal.kernel.Block;

/** Finds out whether the eigenvalues nearest to a target are an end of the spectrum, which is the easier problem. */
final class Sides {
  static final int PROBE_WIDTH = 8;
  private static final int PROBE_STEPS = 10;

  private Sides() {}

  /** Returns 1 if the target is above every Ritz value of a short Krylov search, -1 if below them, or else 0. */
  static int likely(Problem probe, double target) {
    SearchSpace space = new SearchSpace(probe);
    Block<double[]> next = probe.random();
    int side = 0;
    for (int step = 1; step <= Math.min(PROBE_STEPS, probe.order / PROBE_WIDTH - 1); step++) {
      space.extend(next);
      double[] values = space.ritzPairs().values;
      double shift = probe.workingValue(target);
      side = Arrays.stream(values).allMatch(value -> value < shift) ? 1
          : Arrays.stream(values).allMatch(value -> value > shift) ? -1 : 0;
      if (side == 0) {
        break;
      }
      next = probe.copy(space.images.get(step - 1));
    }
    return side;
  }

  /** Whether no eigenvalue beyond these, which are one end of the spectrum, can be nearer to the target. */
  static boolean holdsNearest(double[] end, double target, int side) {
    double outer = Arrays.stream(end).map(value -> side * value).max().orElseThrow();
    double inner = Arrays.stream(end).map(value -> side * value).min().orElseThrow();
    return side * target >= outer / 2 + inner / 2;
  }
}
