package org.ojanewton.laws;

/** How far one call is from a proposition, beside how far rounding errors could have taken it. */
public final class Verdict {
  private final Proposition proposition;
  private final String claim;
  private final double defect;
  private final double bound;

  /** Records that {@code claim}, a part of {@code proposition}, is off by {@code defect}. */
  public Verdict(Proposition proposition, String claim, double defect, double bound) {
    this.proposition = proposition;
    this.claim = claim;
    this.defect = defect;
    this.bound = bound;
  }

  /** Returns the proposition that was put to the test. */
  public Proposition proposition() {
    return proposition;
  }

  /** Returns the norm of what would be zero in exact arithmetic. */
  public double defect() {
    return defect;
  }

  /** Returns the largest defect that is allowed. */
  public double bound() {
    return bound;
  }

  /** Returns whether the defect is within the bound, which a defect of NaN never is. */
  public boolean holds() {
    return defect <= bound;
  }

  /** Returns the first of the two that is violated, or else the one that is closer to its bound. */
  Verdict and(Verdict other) {
    return !holds() || (other.holds() && !(other.defect / other.bound > defect / bound)) ? this : other;
  }

  @Override
  public String toString() {
    return proposition + (holds() ? " holds (" : " is violated (") + claim + "): defect " + defect + ", bound " + bound;
  }
}
