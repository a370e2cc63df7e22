package org.ojanewton.internal.factor;

import org.ojanewton.internal.kernel.Precision;

/** The constants of the error analysis in {@code proofs-notes/certificate.md}. */
public final class Rounding {
  /** The unit roundoff u. */
  public static final double UNIT = Precision.U;
  /** The analysis holds while every factor and basis stays below this in norm, which is checked. */
  public static final double HUGE = 0x1p100;
  /** Exceeds the effect of all underflows together, in a problem scaled to entries near one. */
  public static final double TINY = 0x1p-400;

  private static final double SLACK = 1 + 0x1p-16;

  private Rounding() {}

  /** Returns an upper bound on γₖ = ku/(1 − ku), for k up to 2³⁴. */
  public static double gamma(long k) {
    return k * UNIT * SLACK;
  }

  /**
   * Returns an upper bound on a quantity that was computed from nonnegative numbers with no subtraction and at most
   * 2³⁴ roundings on any path.
   */
  public static double above(double computed) {
    return computed * SLACK + TINY;
  }
}
