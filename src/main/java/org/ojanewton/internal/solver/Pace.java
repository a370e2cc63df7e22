package org.ojanewton.internal.solver;

import org.ojanewton.internal.operator.PassOperator;

/** Watches the iterate, and says when to hand over to Newton's method, when to stop, and when to give up. */
final class Pace {
  static final double BASIN = Double.parseDouble(System.getProperty("basin", "0.1"));
  /** A start phase that gains less than this factor over three steps is slow. */
  static final double SLOW = Double.parseDouble(System.getProperty("slow", "4"));
  private static final int PATIENCE = 25;
  private static final int MOST_START_STEPS = 40;

  private final Problem problem;
  private final Selection selection;
  private final RitzBlock ritz;
  private final int wanted;
  /** The wanted pairs, and the guards that must be seen to lie beyond them. */
  private final int watched;
  private final double[] recent = Small.filled(4, Double.POSITIVE_INFINITY);
  private boolean newton;
  private int startSteps;
  private int idleSteps;
  private double leastExcess = Double.POSITIVE_INFINITY;
  private double markedExcess = Double.POSITIVE_INFINITY;
  private double markedSum = Double.POSITIVE_INFINITY;

  Pace(Problem problem, Selection selection, RitzBlock ritz, int wanted, int given) {
    this.problem = problem;
    this.selection = selection;
    this.ritz = ritz;
    this.wanted = wanted;
    boolean doubtful = selection instanceof Selection.Nearest || selection instanceof Selection.Lowest && given > 0;
    this.watched = doubtful ? Math.max(wanted, given) + 1 : wanted;
  }

  boolean inNewtonPhase() {
    return newton;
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
    double edge = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < wanted; j++) {
      edge = Math.max(edge, selection.key(ritz.values[j]));
    }
    double excess = 0;
    for (int j = wanted; j < watched; j++) {
      double allowed = share * (selection.key(ritz.values[j]) - edge) * ritz.weightedLengths[j];
      excess = Math.max(excess, ritz.norms[j] == 0 ? 0 : ritz.norms[j] / Math.max(allowed, ritz.threshold(j)));
    }
    return excess;
  }

  /** Takes note of a step, and returns whether its residuals are the least so far. */
  boolean record() {
    double excess = excess();
    System.arraycopy(recent, 0, recent, 1, recent.length - 1);
    recent[0] = excess;
    double sum = 0;
    double noise = 0;
    for (int j = 0; j < watched; j++) {
      sum += ritz.values[j];
      noise += ritz.threshold(j) / ritz.weightedLengths[j];
    }
    boolean descended = selection instanceof Selection.Lowest && sum < markedSum - noise;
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

  boolean stalled() {
    return idleSteps >= PATIENCE;
  }

  /** Returns to the start phase, which a new factorisation makes fast. */
  void startAgain() {
    newton = false;
    startSteps = 0;
    idleSteps = 0;
  }

  /** Decides the phase of the next step. */
  void choosePhase(boolean factored) {
    if (selection instanceof Selection.Following) {
      newton = true;
    } else if (selection instanceof Selection.Nearest) {
      newton = startSteps >= 3 && inBasin() && guardExcess() <= 1;
    } else if (!(problem.settings.matrix() instanceof PassOperator)) {
      boolean slow = factored ? startSteps >= MOST_START_STEPS
          : startSteps >= Sizing.leastStartSteps(problem) && (recent[0] * SLOW > recent[3] || !Sizing.productsDominate(problem));
      newton |= startSteps >= 2 && inBasin() || slow;
    }
    startSteps += newton ? 0 : 1;
  }

  /** Whether the residuals are small beside the gap that the guards reveal. */
  private boolean inBasin() {
    double edge = Double.NEGATIVE_INFINITY;
    double uncertainty = 0;
    for (int j = 0; j < wanted; j++) {
      edge = Math.max(edge, selection.key(ritz.values[j]));
      uncertainty = Math.max(uncertainty, ritz.converged(j) ? 0 : ritz.uncertainty(j));
    }
    int guard = selection instanceof Selection.Lowest ? problem.width - 1 : wanted;
    return uncertainty < BASIN * (selection.key(ritz.values[guard]) - edge);
  }
}
