package org.ojanewton.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * The wanted values as Lanczos found them, on an inverse or on uneven rows, where rounding errors can pass for a pair.
 * Newton's method must end with the same ones.
 */
final class Promise {
  /** A value may move by this share of itself, and by its rounding errors over this. */
  private static final double DRIFT = 1e-4;

  private final double[] values;

  /** The values that a final pair can account for. */
  private record Reach(double from, double to) {}

  Promise(RitzBlock found, int wanted) {
    this.values = Arrays.stream(found.values, 0, wanted).sorted().toArray();
  }

  /**
   * Whether each value still has a pair of its own. Ranks would not do: on uneven rows, the rounding errors of one
   * value can carry it past others that are known to all their digits.
   */
  boolean isKeptBy(RitzBlock ritz) {
    List<Reach> free = new ArrayList<>();
    for (int j = 0; j < ritz.count; j++) {
      double allowed = DRIFT * Math.abs(ritz.values[j]) + ritz.sensitivity(j) / DRIFT;
      free.add(new Reach(ritz.values[j] - allowed, ritz.values[j] + allowed));
    }
    free.sort(Comparator.comparingDouble(Reach::to));
    for (double value : values) {
      if (!free.stream().filter(reach -> reach.from <= value && value <= reach.to).findFirst().map(free::remove)
          .orElse(false)) {
        return false;
      }
    }
    return true;
  }
}
