package org.ojanewton.internal.plan;

/**
 * Why an attempt was given up, and what it saw of the low end of the spectrum, in working units.
 *
 * @param lowest an estimate of the lowest eigenvalue from above, or NaN
 * @param margin how far below that estimate a shift should be tried
 */
public record Setback(Cause cause, double lowest, double margin) {

  /** The ways in which an attempt fails. */
  public enum Cause {
    /** It would take longer than the next plan. */
    SLOW,
    /** It could not tell the wanted pairs from rounding errors, or its pairs did not hold. */
    UNRESOLVED,
    /** Newton's method, or a probe, came upon an eigenvalue that the search had missed. */
    MISSED,
    /** The factor does not fit in memory. */
    TOO_LARGE
  }

  /** Returns a setback that saw nothing. */
  public static Setback of(Cause cause) {
    return new Setback(cause, Double.NaN, Double.NaN);
  }
}
