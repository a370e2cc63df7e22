package org.ojanewton.internal.solver;

import org.ojanewton.internal.kernel.Engine;

/**
 * A start phase by {@link Lanczos}, for an end of the spectrum whose eigenvalues are simple and stand apart. There a
 * pair of vectors needs a third of the arithmetic of a block.
 *
 * <p>Two random vectors find at most two copies of an eigenvalue. So as soon as two wanted values coincide there may be
 * more, and the block has to search afresh. It also takes over when progress is slow.
 */
final class NarrowStart {
  /** A pair is handed to Newton's method once its residual is this fraction of the distance to the next value. */
  private static final double ANGLE = 1e-5;
  /** A guard speeds up the Newton step, but leaves the square of its angle of the residual unsolved. */
  private static final double GUARD_ANGLE = 1e-2;
  /** A looser solve would end before a second copy of an eigenvalue is sure to show. */
  private static final double LOOSEST_TOLERANCE = 1e-7;
  /** A caller who allows fewer steps than this gets no attempt that may be given up. */
  private static final int LEAST_STEP_LIMIT = 100;
  private static final int MOST_WANTED = 50;
  /** The attempt is given up when, at its pace so far, it would need more products than this for each kept pair. */
  private static final int PRODUCTS_PER_PAIR = 12;
  /** The vectors that the basis gains between restarts. */
  private static final int GROWTH = 20;

  private final Problem problem;
  private final int wanted;
  private final int kept;
  private int steps;

  NarrowStart(Problem problem, int wanted) {
    this.problem = problem;
    this.wanted = wanted;
    this.kept = (wanted + Math.max(6, wanted / 2) + 1) & ~1;
  }

  /** Whether it is worth trying. For a large sparse matrix it gains little, and a failed attempt costs much. */
  static boolean suits(Problem problem, int wanted) {
    Settings settings = problem.settings;
    return problem.stored != null && problem.mass == null && settings.preconditioner() == null
        && !Engine.isSmall(problem.order) && wanted <= MOST_WANTED
        && (problem.order < Sizing.LARGE_ORDER || Sizing.productsDominate(problem))
        && settings.tolerance() <= LOOSEST_TOLERANCE && settings.maxSteps() >= LEAST_STEP_LIMIT;
  }

  /** Returns how many steps were reported. */
  int steps() {
    return steps;
  }

  /** Returns whether it set the iterate: in the basin of the lowest subspace, or as it stood at an interrupt. */
  boolean run(RitzBlock ritz) {
    Lanczos lanczos = new Lanczos(problem, kept, kept + GROWTH);
    int nextLook = kept / 2 + 1;
    for (int products = 1; lanczos.step(); products++) {
      boolean interrupted = Thread.currentThread().isInterrupted();
      if (interrupted && lanczos.size() < kept) {
        return false;
      }
      if (products < nextLook && !lanczos.isFull() && !interrupted) {
        continue;
      }
      double[] values = lanczos.decompose();
      double[] norms = lanczos.residualNorms(kept);
      problem.settings.progress().step(false, problem.callersResidual(Small.largest(norms, wanted)));
      steps++;
      double share = shareDone(values, norms);
      if (hasCopies(values)) {
        return false;
      }
      if (share == 1 || interrupted) {
        lanczos.handOver(ritz, withGuards(values, norms));
        return true;
      }
      boolean judged = products >= kept || Sizing.productsDominateByFar(problem);
      if ((judged && products > PRODUCTS_PER_PAIR * kept * share) || steps >= problem.settings.maxSteps()) {
        return false;
      }
      // A product seldom gains more than a digit, so this leaves the last ones to Newton's method.
      nextLook = products + (int) Math.log10(excess(values, norms)) - 1;
    }
    return false;
  }

  /** Returns how many pairs to hand over: the wanted ones, the next to show a tie, and further accurate ones. */
  private int withGuards(double[] values, double[] norms) {
    int count = wanted + 1;
    while (count < Math.min(kept, problem.width) && norms[count] < GUARD_ANGLE * (values[count] - values[wanted - 1])) {
      count++;
    }
    return count;
  }

  private boolean hasCopies(double[] values) {
    for (int j = 1; j < wanted; j++) {
      if (values[j] - values[j - 1] <= Solver.CLUSTER * Math.abs(values[j]) + 2 * threshold(values[j])) {
        return true;
      }
    }
    return false;
  }

  /** Returns the mean share, among the wanted pairs, of the digits that they need for Newton's method. */
  private double shareDone(double[] values, double[] norms) {
    double sum = 0;
    for (int j = 0; j < wanted; j++) {
      double gap = Math.min(values[j + 1] - values[j], j == 0 ? Double.POSITIVE_INFINITY : values[j] - values[j - 1]);
      boolean ready = norms[j] <= Math.max(ANGLE * gap, threshold(values[j]));
      sum += ready ? 1 : Math.max(0, Math.log(norms[j] / gap) / Math.log(ANGLE));
    }
    return sum / wanted;
  }

  private double excess(double[] values, double[] norms) {
    double excess = 1;
    for (int j = 0; j < wanted; j++) {
      excess = Math.max(excess, norms[j] / threshold(values[j]));
    }
    return excess;
  }

  private double threshold(double value) {
    return problem.threshold(value, 1, 1);
  }
}
