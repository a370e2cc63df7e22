package org.ojanewton.internal.problem;

import org.ojanewton.internal.factor.Factor;

/**
 * The shifts at which many pivots of A − σM vanish: in the middle of the band of a lattice with no potential, or at an
 * eigenvalue that many small parts of a graph have. A factor without pivoting is poor there, and steps of refinement
 * cannot mend it if eigenvalues are as near as its errors are large. A little way off, they can.
 */
public final class BlindSpot {
  /** Pivots of this share of their rows leave errors that one step of refinement removes. */
  private static final double LEAST_PIVOT = 1e-7;
  /** With under this share of the eigenvalues below it, a shift has few small pivots, and close neighbours. */
  private static final double LOW = 0.01;
  /** The distance grows by this factor, at most so often. */
  private static final double MOVE = 16;
  private static final int MOST_MOVES = 4;

  private BlindSpot() {}

  /**
   * Returns a factor at a shift, or above it if that is in a blind spot. It is then exact to rounding, as it must be to
   * tell apart the eigenvalues in that spot.
   */
  public static ShiftedFactor factorNear(Eigenproblem problem, double shift, boolean accurate) {
    Diagonal diagonal = problem.diagonal();
    // On a vanishing diagonal a factor can pass its trial by luck.
    if (!diagonal.vanishesAt(shift, LEAST_PIVOT)) {
      ShiftedFactor there = problem.factorAt(shift, accurate);
      Factor factor = there.factor();
      if (isGood(factor, problem, accurate) || factor.negatives() - diagonal.massless() < LOW * problem.order) {
        return there;
      }
      factor.loans().repay();
    }
    double distance = 2 * LEAST_PIVOT * diagonal.usualCoupling();
    for (int moves = 1; ; moves++, distance *= MOVE) {
      ShiftedFactor moved = problem.factorAt(shift + distance, problem.rounding());
      if (moved.factor().perturbation() <= problem.rounding() || moves == MOST_MOVES) {
        return moved;
      }
      moved.factor().loans().repay();
    }
  }

  /** At an eigenvalue the solutions are huge, so any refinement seems to succeed. Only an exact factor serves. */
  private static boolean isGood(Factor factor, Eigenproblem problem, boolean accurate) {
    Factor plain = factor.unrefined();
    return factor.perturbation() <= problem.accuracy(accurate)
        && (plain.perturbation() <= problem.rounding() || plain.contraction() < 1);
  }
}
