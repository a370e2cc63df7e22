package org.ojanewton.internal.subspace;

import java.util.Arrays;

/**
 * The systems P'(A - shift M)k = -r, with k = Pk and P = I - X (MX)', for some columns r of a Ritz block. With the
 * Ritz values as shifts, they are the Newton equation on the complement of X. Arrays have one entry a system.
 *
 * @param ritz the iterate, whose columns in use make up X
 * @param columns the column of the iterate that each system belongs to; the others are locked
 * @param shifts the shifts
 * @param goals the fraction of ||r|| at which a system has been solved well enough; infinite for a guard
 * @param definite whether the systems should be positive definite, so that one that is not can stop
 */
@SuppressWarnings("ArrayRecordComponent") // built for one solve and never compared
public record NewtonEquation(RitzBlock ritz, int[] columns, double[] shifts, double[] goals, boolean definite) {
  /** A residual below this many roundoffs of ||A|| ||k|| is no longer the true one. */
  private static final double ATTAINABLE = 0.5;
  /** A system is solved to this share of the terms that the linearisation left out. */
  private static final double SECOND_ORDER = 0.3;

  /**
   * What an inner solver reports. Norms are fractions of the system's ||r||.
   *
   * @param iterations the products spent
   * @param estimates about the norm of what is left of each system
   * @param forcing a bound on that norm
   * @param peaks the largest norm that each system's iterate had
   * @param roundoff the unit roundoff that it worked with
   */
  public record Solved(int iterations, double[] estimates, double[] forcing, double[] peaks, double roundoff) {}

  /**
   * Returns the residual at which system j has reached its goal, or the terms that the linearisation left out. Those
   * are about ||k|| times the change of the Ritz value, and solving further would not improve the next iterate.
   *
   * @param energy -r'k / ||r||^2
   * @param length ||k|| / ||r||
   */
  public double enough(int j, double energy, double length) {
    double norm = ritz.norms[columns[j]];
    return Math.max(goals[j], SECOND_ORDER * Math.abs(energy) * norm * norm * length * ritz.massNear(columns[j]));
  }

  /** Returns the least residual of system j that means anything, given the rounding error of k / ||r||. */
  public double attainable(int j, double error) {
    return ATTAINABLE * ritz.shiftedNorm(columns[j]) * error;
  }

  /** Returns the equation of systems {@code from} to {@code to - 1} alone. */
  public NewtonEquation part(int from, int to) {
    return new NewtonEquation(ritz, Arrays.copyOfRange(columns, from, to), Arrays.copyOfRange(shifts, from, to),
        Arrays.copyOfRange(goals, from, to), definite);
  }

  /** Returns ||r|| for each system. */
  public double[] norms() {
    double[] norms = new double[columns.length];
    for (int j = 0; j < norms.length; j++) {
      norms[j] = ritz.norms[columns[j]];
    }
    return norms;
  }

  /** Returns, for each system, what scales its r to -r / ||r||. */
  public double[] normalisers() {
    double[] factors = norms();
    for (int j = 0; j < factors.length; j++) {
      factors[j] = -1 / factors[j];
    }
    return factors;
  }
}
