package org.ojanewton.internal.problem;

/**
 * The shifts at which much of the diagonal of A − σM vanishes, as it does in the middle of the band of a lattice with
 * no potential, or at zero for the adjacency matrix of a graph. A factor without pivoting is poor there, and steps of
 * refinement cannot mend it if eigenvalues are as near as its errors are large. A little way off, they can.
 */
public final class BlindSpot {
  /** Where this share of the diagonal vanishes, a factor can pass its trial by luck, and is not tried. */
  private static final double MOST = 0.5;
  /** Where this share does, that is taken as the reason for a poor one. */
  private static final double SOME = 0.1;
  /** The distance grows by this factor, at most so often. */
  private static final double MOVE = 16;
  private static final int MOST_MOVES = 4;

  private BlindSpot() {}

  /**
   * Returns a factor at a shift, or above it if that is in a blind spot. It is then exact to rounding, as it must be to
   * tell apart the eigenvalues in that spot.
   */
  public static ShiftedFactor factorNear(Eigenproblem problem, double shift, boolean accurate) {
    double distance = problem.diagonal().clearance(shift, MOST);
    if (distance == 0) {
      ShiftedFactor there = problem.factorAt(shift, accurate);
      distance = there.factor().perturbation() > problem.accuracy(accurate)
          ? problem.diagonal().clearance(shift, SOME) : 0;
      if (distance == 0) {
        return there;
      }
      there.factor().loans().repay();
    }
    for (int moves = 1; ; moves++, distance *= MOVE) {
      ShiftedFactor moved = problem.factorAt(shift + distance, problem.rounding());
      if (moved.factor().perturbation() <= problem.rounding() || moves == MOST_MOVES) {
        return moved;
      }
      moved.factor().loans().repay();
    }
  }
}
