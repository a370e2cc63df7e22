package org.ojanewton.internal.solver;

/** Watches the iterate, and says when to stop and when to give up. */
final class Pace {
  private static final double BASIN = 0.1;
  private static final int PATIENCE = 25;
  private static final int STILL_STEPS = 3;

  private final Problem problem;
  private final Selection selection;
  private final RitzBlock ritz;
  private final int wanted;
  /** The wanted pairs, and the guards that must be seen to lie beyond them. */
  private final int watched;
  private final double[] recent = Small.filled(3, Double.POSITIVE_INFINITY);
  private int idleSteps;
  private int stillSteps;
  private double lastSum = Double.NaN;
  private double leastExcess = Double.POSITIVE_INFINITY;
  private double markedExcess = Double.POSITIVE_INFINITY;
  private double markedSum = Double.POSITIVE_INFINITY;

  Pace(Problem problem, Selection selection, RitzBlock ritz, int wanted, int given) {
    this.problem = problem;
    this.selection = selection;
    this.ritz = ritz;
    this.wanted = wanted;
    boolean doubtful = selection instanceof Selection.Nearest || (selection instanceof Selection.Lowest && given > 0);
    this.watched = doubtful ? Math.max(wanted, given) + 1 : wanted;
  }

  boolean settled() {
    return excess() <= 1;
  }

  /** Returns how many leading pairs the next step has to improve. */
  int required() {
    return guardExcess() > 1 ? watched : wanted;
  }

  private double excess() {
    return Math.max(ritz.excess(wanted), guardExcess());
  }

  /**
   * A caller's start can be an invariant subspace and still the wrong one. So a pair that grew from the random columns
   * must become accurate as well: so accurate that its part along any better eigenvector is far below the 1 / sqrt(n)
   * that it began with.
   */
  private double guardExcess() {
    double share = Math.min(1e-2, 0.1 / Math.sqrt(problem.order));
    double edge = edge();
    double excess = 0;
    for (int j = wanted; j < watched; j++) {
      double allowed = share * (selection.key(ritz.values[j]) - edge) * ritz.weightedLengths[j];
      excess = Math.max(excess, ritz.norms[j] == 0 ? 0 : ritz.norms[j] / Math.max(allowed, ritz.threshold(j)));
    }
    return excess;
  }

  /** Returns the rank of the least wanted of the wanted pairs. */
  private double edge() {
    double edge = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < wanted; j++) {
      edge = Math.max(edge, selection.key(ritz.values[j]));
    }
    return edge;
  }

  /** Takes note of a step, and returns whether its residuals are the least so far. */
  boolean record() {
    double excess = excess();
    System.arraycopy(recent, 0, recent, 1, recent.length - 1);
    recent[0] = excess;
    double sum = 0;
    double noise = 0;
    for (int j = 0; j < watched; j++) {
      sum += selection instanceof Selection.Nearest ? Math.hypot(selection.key(ritz.values[j]), ritz.uncertainty(j))
          : ritz.values[j];
      noise += ritz.threshold(j) / ritz.weightedLengths[j];
    }
    boolean still = Math.abs(sum - lastSum) <= watched * problem.rounding() * problem.shiftedNorm(ritz.values[0])
        / ritz.massNear(0);
    stillSteps = !still ? 0 : excess < leastExcess / 2 ? stillSteps : stillSteps + 1;
    lastSum = sum;
    boolean descended = !(selection instanceof Selection.Following) && sum < markedSum - noise;
    if (descended || excess < 0.9 * markedExcess) {
      markedExcess = excess;
      markedSum = sum;
      idleSteps = 0;
    } else {
      idleSteps++;
    }
    boolean least = excess < leastExcess;
    leastExcess = Math.min(leastExcess, excess);
    return least;
  }

  /**
   * Whether the search space has done its work, so that plain Newton steps should finish.
   *
   * <p>That is so when the values stand still but the residuals do not fall: among more equal values than the block
   * holds, rounding errors choose the vectors, with no regard to their residuals. Near a target, the residuals must
   * also be small enough to show on which side each pair lies; and it is enough that the next pair is clearly farther.
   */
  boolean identified() {
    if (!(selection instanceof Selection.Nearest)) {
      return selection instanceof Selection.Lowest && stillSteps >= STILL_STEPS;
    }
    boolean sided = stillSteps >= STILL_STEPS;
    for (int j = 0; j < wanted; j++) {
      sided &= ritz.converged(j) || ritz.uncertainty(j) < BASIN * selection.key(ritz.values[j]);
    }
    return sided || inBasin(BASIN);
  }

  boolean stalled() {
    return idleSteps >= PATIENCE;
  }

  /** Forgives the idle steps so far, since a new factorisation changes the prospects. */
  void startAgain() {
    idleSteps = 0;
  }

  /** Returns the factor by which the residuals fell over the last two steps. */
  double recentGain() {
    return recent[2] / recent[0];
  }

  /** Whether the residuals are small beside the gap that the guards reveal. */
  boolean inBasin(double share) {
    double uncertainty = 0;
    for (int j = 0; j < wanted; j++) {
      uncertainty = Math.max(uncertainty, ritz.converged(j) ? 0 : ritz.uncertainty(j));
    }
    int guard = selection instanceof Selection.Lowest ? problem.width - 1 : wanted;
    return guardExcess() <= 1 && uncertainty < share * (selection.key(ritz.values[guard]) - edge());
  }
}
