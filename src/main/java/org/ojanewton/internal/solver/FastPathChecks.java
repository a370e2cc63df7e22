package org.ojanewton.internal.solver;

import org.ojanewton.internal.check.Assertions;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.laws.Proposition;
import org.ojanewton.laws.Verdict;

/**
 * The laws on the fast path's own blocks, at one product and O(n p^2) a Newton step. All but {@link #symmetry} run
 * only under {@code -ea}, and none changes the result.
 *
 * <p>The bounds rest on two facts. An entry of a product is a sum of t terms, the longest row, so with entries at most
 * ||A|| a product with x is off by at most about t u ||A|| ||x||. An inner product of n terms is off by at most
 * n u ||x|| ||y||. Each iteration of an inner solver adds such an error, in its own roundoff and for its longest
 * iterate, to the gap between the residual that it updates and the true one.
 */
final class FastPathChecks {
  private static final double HALF_THE_DIGITS = 0x1p-26;

  private FastPathChecks() {}

  /**
   * V'AV must be symmetric, which costs nothing to see. An operator is allowed half the digits or the tolerance,
   * because it may well round worse than a stored matrix.
   */
  static void symmetry(Problem problem, double defect, double squaredLength) {
    if (problem.stored == null) {
      double bound = Math.max(HALF_THE_DIGITS, problem.settings.tolerance());
      double relative = defect == 0 ? 0 : defect / (problem.norm() * squaredLength);
      Assertions.requireOfCaller("the operator is not symmetric",
          new Verdict(Proposition.SYMMETRY, "U'(AV) = (AU)'V, relative to |A|", relative, bound));
    }
  }

  /** K is horizontal, and solves each system to the forcing term that the inner solver reported. */
  static void newtonStep(Problem problem, NewtonEquation equation, NewtonEquation.Solved solved, Block<double[]> k) {
    if (!Assertions.ON) {
      return;
    }
    RitzBlock ritz = equation.ritz();
    int w = problem.width;
    double[] shifts = new double[w];
    for (int s = 0; s < equation.columns().length; s++) {
      shifts[equation.columns()[s]] = equation.shifts()[s];
    }
    Block<double[]> left = defect(problem, k, shifts);
    double[] ones = Small.filled(w, 1);
    left.stream((slice, from, to) -> left.combine(ones, ritz.residual, ones, from, to));
    new Complement<>(ritz.weighted, ritz.x, w).apply(left);
    double[] defects = Small.roots(left.dots(left));
    problem.release(left);
    double[] along = ritz.weighted.gram(k);
    double obliquity = Small.largest(ritz.lengths, w) * Small.largest(ritz.weightedLengths, w);
    double roundings = (solved.iterations() + 1.0) * solved.roundoff() * obliquity;
    for (int s = 0; s < equation.columns().length; s++) {
      int j = equation.columns()[s];
      double peak = solved.peaks()[s] * ritz.norms[j];
      double bound = (solved.forcing()[s] + roundings * (problem.order + w)) * ritz.norms[j]
          + (roundings * (problem.longestRow() + w) + noise(problem)) * problem.shiftedNorm(ritz.values[j]) * peak;
      Assertions.require(Proposition.NEWTON_EQUATION, "P(A - theta)k = -r", defects[j], bound);
      for (int i = 0; i < ritz.count; i++) {
        Assertions.require(Proposition.HORIZONTALITY, "X'K = 0", Math.abs(along[i * w + j]),
            roundings * (problem.order + w) * ritz.weightedLengths[i] * (peak + ritz.norms[j]));
      }
    }
  }

  /** A result that is called converged is an orthonormal basis that passes the test, so it is a zero of the field. */
  static void result(Problem problem, RitzBlock ritz, int p) {
    if (!Assertions.ON) {
      return;
    }
    double obliquity = Small.largest(ritz.lengths, p) * Small.largest(ritz.weightedLengths, p);
    Assertions.require(Proposition.ZEROS, "X'X = I",
        Small.distanceFromIdentity(ritz.x.gram(ritz.weighted), problem.width, p),
        p * (problem.order + 8.0 * problem.width) * Precision.U * obliquity * massCondition(problem, ritz, p));
    Block<double[]> left = defect(problem, ritz.x, ritz.values);
    double[] defects = Small.roots(left.dots(left));
    problem.release(left);
    for (int j = 0; j < p; j++) {
      double rounding = ((problem.longestRow() + problem.width) * Precision.U + noise(problem))
          * problem.shiftedNorm(ritz.values[j]) * Small.largest(ritz.lengths, Math.min(problem.width, problem.order));
      Assertions.require(Proposition.CONVERGENCE, "|Ax - theta x| is within the tolerance", defects[j],
          ritz.threshold(j) + rounding);
    }
  }

  /** A product with M is exact only relative to ||M|| ||x||, which can be far more than ||Mx||. */
  private static double massCondition(Problem problem, RitzBlock ritz, int p) {
    double condition = 1;
    for (int j = 0; problem.mass != null && j < p; j++) {
      condition = Math.max(condition, 4 / ritz.massNear(j));
    }
    return condition;
  }

  /** What an operator is allowed on top of the rounding of a stored matrix. */
  private static double noise(Problem problem) {
    return problem.stored == null ? Math.max(HALF_THE_DIGITS, problem.settings.tolerance()) : 0;
  }

  /** Returns A Y - M Y diag(values) in a new block. */
  private static Block<double[]> defect(Problem problem, Block<double[]> y, double[] values) {
    Block<double[]> result = problem.take();
    Block<double[]> weighted = problem.weighted(y);
    double[] ones = Small.filled(values.length, 1);
    double[] negated = y.precision().store(values, -1, new double[values.length]);
    problem.matrixForChecks().apply(y, result, Slices.Task.NONE);
    result.stream((slice, from, to) -> result.combine(ones, weighted, negated, from, to));
    problem.releaseWeighted(weighted);
    return result;
  }
}
