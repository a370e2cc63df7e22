package org.ojanewton.internal.solver;

/**
 * The systems P'(A - shift M)k = -r, with k = Pk and P = I - X (MX)', for some columns r of a Ritz block. With the
 * Ritz values as shifts, they are the Newton equation on the complement of X. Arrays have one entry a system.
 *
 * @param ritz the iterate, whose columns in use make up X
 * @param columns the column of the iterate that each system belongs to; the others are locked
 * @param shifts the shifts
 * @param goals the fraction of ||r|| at which a system has been solved well enough; infinite for a guard
 * @param definite whether the systems should be positive definite, so that one that is not can stop
 * @param mostIterations the most products to spend
 */
@SuppressWarnings("ArrayRecordComponent") // built for one solve and never compared
record NewtonEquation(RitzBlock ritz, int[] columns, double[] shifts, double[] goals, boolean definite,
    int mostIterations) {

  /**
   * What an inner solver reports. Norms are fractions of the system's ||r||.
   *
   * @param iterations the products spent
   * @param forcing the norm of what is left of each system
   * @param peaks the largest norm that each system's iterate had
   * @param roundoff the unit roundoff that it worked with
   */
  record Solved(int iterations, double[] forcing, double[] peaks, double roundoff) {}

  /** Returns ||r|| for each system. */
  double[] norms() {
    double[] norms = new double[columns.length];
    for (int j = 0; j < norms.length; j++) {
      norms[j] = ritz.norms[columns[j]];
    }
    return norms;
  }

  /** Returns, for each system, what scales its r to -r / ||r||. */
  double[] normalisers() {
    double[] factors = norms();
    for (int j = 0; j < factors.length; j++) {
      factors[j] = -1 / factors[j];
    }
    return factors;
  }
}
