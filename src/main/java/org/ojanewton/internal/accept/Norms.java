package org.ojanewton.internal.accept;

/** The three sides of the residual test for each pair, under some {@link Weights} D. */
public final class Norms {
  private final double[] residuals;
  private final double[] loads;
  private final double[] floors;

  Norms(double[] residuals, double[] loads, double[] floors) {
    this.residuals = residuals;
    this.loads = loads;
    this.floors = floors;
  }

  /** Returns the norms of no pairs. */
  static Norms none() {
    return new Norms(new double[0], new double[0], new double[0]);
  }

  /** Returns ‖D^(−1/2) (Ax − θMx)‖ for pair j, or NaN if any of its three norms is not finite. */
  public double residual(int j) {
    return Double.isFinite(residuals[j] + loads[j] + floors[j]) ? residuals[j] : Double.NaN;
  }

  /** Returns ‖D^(−1/2) θMx‖, beside which the tolerance is taken. */
  public double load(int j) {
    return loads[j];
  }

  /** Returns c·u·‖D^(1/2) x‖, the residual that rounding alone may leave. */
  public double floor(int j) {
    return floors[j];
  }

  /** Tells whether the residual of pair j is at most the tolerance times its load. */
  public boolean isWithin(int j, double tolerance) {
    return residual(j) <= tolerance * loads[j];
  }

  /** Tells whether rounding alone may explain the residual of pair j. */
  public boolean isAtFloor(int j) {
    return residual(j) <= floors[j];
  }
}
