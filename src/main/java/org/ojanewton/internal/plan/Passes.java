package org.ojanewton.internal.plan;

import java.util.function.IntToDoubleFunction;

/** The width of a pass over remote data: the one that makes the passes, times the seconds of each, least. */
public final class Passes {
  private static final int WIDEST = 128;
  /** The vectors that a search holds for each one of a pass, with those in transit. */
  private static final int BLOCKS = 24;
  private static final double NANOSECOND = 1e-9;

  private Passes() {}

  static int width(Facts facts, int least) {
    return width(facts.order(), facts.count(), facts::passSeconds, least, facts.room());
  }

  /**
   * Returns the best width for p pairs: the least that the search can use, or a power of two above it.
   *
   * @param cost the seconds of a pass of each width
   * @param room the entries that fit in a third of the heap
   */
  public static int width(int order, int p, IntToDoubleFunction cost, int least, long room) {
    int best = least;
    for (int w = 2 * Integer.highestOneBit(least); w <= WIDEST && (long) BLOCKS * w * order <= 3 * room; w *= 2) {
      best = seconds(order, p, cost, w) < seconds(order, p, cost, best) ? w : best;
    }
    return best;
  }

  /**
   * The number of passes is a fit to block Lanczos on spectra that decay as a power, for p from 3 to 40. A harder
   * spectrum multiplies it at every width, which leaves the choice the same.
   */
  private static double seconds(int order, int p, IntToDoubleFunction cost, int w) {
    double passes = 8 + 12 * Math.sqrt((double) p / w);
    double basis = 2.0 * p + 30 + 6 * w;
    double orthogonalising = 0.3 * order * basis * w;
    double projecting = basis * basis * basis;
    return passes * (cost.applyAsDouble(w) + NANOSECOND * (orthogonalising + projecting));
  }
}
