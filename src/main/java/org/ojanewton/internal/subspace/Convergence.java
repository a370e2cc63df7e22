package org.ojanewton.internal.subspace;

import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Query;
import org.ojanewton.internal.problem.Selection;

/** Watches the iterate, and says when to stop and when to give up. */
public final class Convergence {
  private static final double BASIN = 0.1;
  /** A trusted guard may still be on its way past the wanted values, until its residual is this share of its gap. */
  private static final double TRUSTED = 0.5;
  private static final int STILL_STEPS = 3;
  /** After this many steps without improvement the products may be too noisy for more than the caller's test. */
  private static final int NOISY_STEPS = 5;
  /** With guards clear of the wanted values, a lower one may be emerging, which plain steps would remove for good. */
  private static final int UNTIED_STILL_STEPS = 12;
  /** So it may if the first guard has just fallen by this share of its gap. */
  private static final double EMERGING = 1e-4;
  /**
   * Early Ritz values say little about the gap, so a prediction is trusted up to this multiple of the work behind it.
   */
  private static final double FORESIGHT = 50;

  private final Eigenproblem problem;
  private final Selection selection;
  private final RitzBlock ritz;
  private final int wanted;
  /** The wanted pairs, and the guards that must be seen to lie beyond them. */
  private final int watched;
  private boolean trusted;
  private final long productsBefore;
  private final double[] recent = SmallArrays.filled(3, Double.POSITIVE_INFINITY);
  private final double[] lastKeys;
  private int idleSteps;
  private int stillSteps;
  private int stepsSinceAFall;
  private double lastGuard = Double.NaN;
  private double leastExcess = Double.POSITIVE_INFINITY;
  private double markedExcess = Double.POSITIVE_INFINITY;
  private double markedSum = Double.POSITIVE_INFINITY;

  /** Watches a search of the problem's selection. One that is {@code resumed} has its guards, and is probed later. */
  public static Convergence ofSearch(RitzBlock ritz, boolean resumed) {
    Query query = ritz.supply.problem.query;
    boolean doubtful = query.kind() == Selection.Kind.NEAREST || (query.hasDoubtfulStart() && !resumed);
    return new Convergence(ritz, ritz.supply.problem.selection(),
        doubtful ? Math.max(query.count(), query.given()) + 1 : query.count());
  }

  /** Watches the refinement of pairs that are known to be the wanted ones. */
  public static Convergence ofRefinement(RitzBlock ritz) {
    return new Convergence(ritz, new Selection(Selection.Kind.FOLLOWING, 0), ritz.supply.problem.query.count());
  }

  /** Watches an iterate that holds all the lowest pairs, so that its guards need only show their rank. */
  static Convergence ofLead(RitzBlock ritz) {
    Convergence convergence = new Convergence(ritz, ritz.supply.problem.selection(), ritz.count);
    convergence.trustTheGuards();
    return convergence;
  }

  private Convergence(RitzBlock ritz, Selection selection, int watched) {
    this.problem = ritz.supply.problem;
    this.selection = selection;
    this.ritz = ritz;
    this.wanted = problem.query.count();
    this.watched = watched;
    this.lastKeys = SmallArrays.filled(watched, Double.NaN);
    this.productsBefore = problem.matrix.products();
  }

  /** Whether the wanted pairs pass the test, and the guards show that they are the wanted ones. */
  public boolean settled() {
    return excess() <= 1;
  }

  /** Takes note that what the start hides has been magnified, so that a guard is mostly that, or will be probed. */
  public void trustTheGuards() {
    trusted = true;
  }

  /** Returns how many leading pairs the next step has to improve. */
  public int required() {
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
    double edge = edge();
    double share = trusted ? TRUSTED : RitzBlock.telling(problem.order);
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
  public boolean record() {
    double excess = excess();
    System.arraycopy(recent, 0, recent, 1, recent.length - 1);
    recent[0] = excess;
    double sum = 0;
    double noise = 0;
    // On uneven rows each value has rounding errors of its own size.
    double roundings = 0;
    for (int j = 0; j < watched; j++) {
      double key = selection.kind() == Selection.Kind.NEAREST
          ? Math.hypot(selection.key(ritz.values[j]), ritz.uncertainty(j)) : ritz.values[j];
      roundings += key == lastKeys[j] ? 0 : Math.abs(key - lastKeys[j]) / ritz.sensitivity(j);
      lastKeys[j] = key;
      sum += key;
      noise += ritz.threshold(j) / ritz.weightedLengths[j];
    }
    boolean still = roundings <= watched;
    stillSteps = !still ? 0 : excess < leastExcess / 2 ? stillSteps : stillSteps + 1;
    int first = Math.min(wanted, ritz.count - 1);
    double guard = ritz.values[first];
    double fall = lastGuard - guard - ritz.sensitivity(first);
    stepsSinceAFall = fall > EMERGING * (guard - ritz.values[wanted - 1]) ? 0 : stepsSinceAFall + 1;
    lastGuard = guard;
    boolean descended = selection.kind() != Selection.Kind.FOLLOWING && sum < markedSum - noise;
    if (descended || excess < 0.9 * markedExcess) {
      markedExcess = excess;
      markedSum = sum;
      idleSteps = 0;
    } else {
      idleSteps++;
    }
    if (idleSteps >= NOISY_STEPS) {
      ritz.setSearching(false);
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
  public boolean identified() {
    if (selection.kind() != Selection.Kind.NEAREST) {
      boolean tied = ritz.values[ritz.count - 1] - edge() <= ritz.uncertainty(ritz.count - 1) + ritz.blur(wanted - 1);
      return selection.kind() == Selection.Kind.LOWEST
          && (tied ? stillSteps >= STILL_STEPS : stillSteps >= UNTIED_STILL_STEPS && stepsSinceAFall >= STILL_STEPS);
    }
    boolean sided = stillSteps >= STILL_STEPS;
    for (int j = 0; j < wanted; j++) {
      sided &= ritz.converged(j) || ritz.uncertainty(j) < BASIN * selection.key(ritz.values[j]);
    }
    return sided || inBasin(BASIN);
  }

  /** Returns how many steps in a row have brought no improvement. */
  public int idleSteps() {
    return idleSteps;
  }

  /**
   * Returns the products that the work may still take: by the Krylov bound from the gap to the last guard, and at least
   * half of those spent. That bound says nothing of steps with a factor, or of vectors on rows of very different size;
   * they count as many as are spent.
   */
  public double expectedProducts(Preconditioner preconditioner) {
    double spent = (double) (problem.matrix.products() - productsBefore);
    if (selection.kind() != Selection.Kind.LOWEST || preconditioner.factor() != null || ritz.straddles()) {
      return spent;
    }
    double gap = Math.max(0, ritz.values[ritz.count - 1] - ritz.values[wanted - 1]);
    double rate = 2 * Math.sqrt(gap * ritz.massNear(wanted - 1) / ritz.shiftedNorm(0));
    double predicted = Math.log(Math.max(1, ritz.excess(wanted))) / Math.max(rate, 1e-9);
    return Math.max(Math.min(predicted, FORESIGHT * spent), spent / 2);
  }

  /** Returns the setback of an attempt that ends here, with what it saw of the low end. */
  public Setback setback(Setback.Cause cause) {
    double spread = Math.max(ritz.values[ritz.count - 1] - ritz.values[0], ritz.blur(0));
    return new Setback(cause, ritz.values[0], spread);
  }

  /** Returns the factor by which the residuals fell over the last two steps. */
  public double recentGain() {
    return recent[2] / recent[0];
  }

  /** Whether the residuals are small beside the gap that the guards reveal. */
  public boolean inBasin(double share) {
    double uncertainty = 0;
    for (int j = 0; j < wanted; j++) {
      uncertainty = Math.max(uncertainty, ritz.converged(j) ? 0 : ritz.uncertainty(j));
    }
    int guard = selection.kind() == Selection.Kind.LOWEST ? ritz.count - 1 : wanted;
    return guardExcess() <= 1 && uncertainty < share * (selection.key(ritz.values[guard]) - edge());
  }
}
