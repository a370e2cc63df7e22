package org.ojanewton.internal.factor;

/**
 * A proved count of eigenvalues: in ascending order, the first {@code count} are less than {@code ceiling} and the
 * others are greater than {@code floor}.
 */
public final class Inertia {
  private final int count;
  private final double floor;
  private final double ceiling;
  private final double[] errors;
  private final Factor factor;

  Inertia(int count, double[] shifts, double[] errors, Factor factor) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < shifts.length; i++) {
      lowest = Math.min(lowest, shifts[i] - errors[i]);
      highest = Math.max(highest, shifts[i] + errors[i]);
    }
    this.count = count;
    this.floor = Math.nextDown(lowest);
    this.ceiling = Math.nextUp(highest);
    this.errors = errors;
    this.factor = factor;
  }

  /** Returns the number of negative pivots. */
  public int count() {
    return count;
  }

  /** Returns a number below every eigenvalue that is not counted. */
  public double floor() {
    return floor;
  }

  /** Returns a number above every eigenvalue that is counted. */
  public double ceiling() {
    return ceiling;
  }

  /** Returns by how much the rounding errors, all charged to the diagonal, may have moved the shift of row i. */
  public double error(int i) {
    return errors[i];
  }

  /** Returns the factor of the shifted matrix. */
  public Factor factor() {
    return factor;
  }
}
