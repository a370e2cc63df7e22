package org.ojanewton.internal.subspace;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ojanewton.internal.check.Assertions;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.laws.Proposition;
import org.ojanewton.laws.Verdict;

/**
 * The laws on the fast path's own blocks, at one product and O(n p^2) a Newton step. All but {@link #symmetry} run
 * only under {@code -ea}, and none changes the result.
 *
 * <p>The bounds rest on two facts. An entry of a product is a sum of t terms, the longest row, so with entries at most
 * ||A|| a product with x is off by at most about t u ||A|| ||x||. An inner product, summed by chunks and slices, is
 * off by at most c u ||x|| ||y||, where c is its longest chain of additions: under 400 up to n = 1,000,000.
 * Each iteration of an inner solver adds such an error, in its own roundoff and for its longest
 * iterate, to the gap between the residual that it updates and the true one.
 */
public final class FastPathChecks {
  private static final double HALF_THE_DIGITS = 0x1p-26;
  /** An asymmetry up to this may be the rounding of single precision. */
  private static final double SINGLE_PRECISION = 2e-6;
  private static final double SERVING_MARGIN = 10;
  /** The standard deviations that the rounding errors of a long sum are allowed. */
  private static final double DEVIATIONS = 16;

  private FastPathChecks() {}

  /**
   * V'AV must be symmetric, which costs nothing to see. An operator is allowed half the digits or the tolerance,
   * because it may well round worse than a stored matrix.
   */
  public static void symmetry(Eigenproblem problem, double relative) {
    if (relative > allowance(problem)) {
      // Two vectors see about one part in √n of an error that is spread over all entries.
      double serving = Math.pow(10, Math.ceil(Math.log10(SERVING_MARGIN * relative * Math.sqrt(problem.order))));
      Assertions.requireOfCaller("the operator is not symmetric" + (relative > SINGLE_PRECISION ? "" : String.format(
          Locale.ROOT, ", or its products are only as accurate as single precision; tolerance(%.0e) would then serve",
          serving)), new Verdict(Proposition.SYMMETRY, "U'(AV) = (AU)'V, relative to |A|", relative,
              allowance(problem)));
    }
  }

  /** K is horizontal, and solves each system to the forcing term that the inner solver reported. */
  public static void newtonStep(NewtonEquation equation, NewtonEquation.Solved solved, Block<double[]> k) {
    RitzBlock ritz = equation.ritz();
    if (!Assertions.ON || Thread.currentThread().isInterrupted() || isGraded(ritz)) {
      return;
    }
    Eigenproblem problem = ritz.supply.problem;
    int w = ritz.supply.width;
    double[] shifts = new double[w];
    for (int s = 0; s < equation.columns().length; s++) {
      shifts[equation.columns()[s]] = equation.shifts()[s];
    }
    Block<double[]> left = defect(ritz.supply, k, shifts);
    double[] ones = SmallArrays.filled(w, 1);
    left.stream((slice, from, to) -> left.combine(ones, ritz.residual, ones, from, to));
    new Complement<>(ritz.weighted, ritz.x, w).apply(left);
    // The inner solvers weigh the rows at their shifts, which on very soft rows is not the same as at the values.
    double[] defects = ritz.normsOf(left, shifts, true);
    ritz.supply.release(left);
    double[] along = ritz.weighted.gram(k);
    for (int s = 0; s < equation.columns().length; s++) {
      int j = equation.columns()[s];
      // The projector X(MX)' is as large as these, in the norms of column j.
      double[] lengths = ritz.isScaled() ? normsAt(ritz, ritz.x, j, false) : ritz.lengths;
      double[] reaches = ritz.isScaled() ? normsAt(ritz, ritz.weighted, j, true) : ritz.weightedLengths;
      double each = solved.roundoff() * obliquity(lengths, reaches, ritz.count);
      double roundings = (solved.iterations() + 1.0) * each;
      double peak = solved.peaks()[s] * ritz.norms[j];
      // The projector rounds in proportion to the residual that it is given, which a singular system can raise.
      double bound = (solved.forcing()[s] + roundings * terms(ritz.supply) * Math.max(1, solved.forcing()[s]))
          * ritz.norms[j]
          + (roundings * (problem.longestRow() + w) + noiseOfStep(problem)) * ritz.shiftedNorm(j) * peak;
      Assertions.require(Proposition.NEWTON_EQUATION, "P(A - theta)k = -r", defects[j], bound);
      // Worst cases would let a dropped projection pass, so errors add up here as independent ones do.
      double drift = DEVIATIONS * each * Math.sqrt((solved.iterations() + 1.0) * terms(ritz.supply));
      for (int i = 0; i < ritz.count; i++) {
        Assertions.require(Proposition.HORIZONTALITY, "X'K = 0", Math.abs(along[i * w + j]),
            drift * reaches[i] * (peak + ritz.norms[j]));
      }
    }
  }

  /** Beside a pair that is stiffer by half the digits, errors of second order in the projector outgrow the bounds. */
  private static boolean isGraded(RitzBlock ritz) {
    DoubleSummaryStatistics lengths = Arrays.stream(ritz.lengths, 0, ritz.count).summaryStatistics();
    return ritz.isScaled() && Math.pow(lengths.getMin() / lengths.getMax(), 2) < HALF_THE_DIGITS;
  }

  private static double[] normsAt(RitzBlock ritz, Block<double[]> y, int j, boolean dual) {
    return ritz.normsOf(y, SmallArrays.filled(ritz.count, ritz.values[j]), dual);
  }

  /** Returns the most roundings in a row within an inner product and the update that follows it. */
  private static double terms(Blocks supply) {
    return supply.width + supply.slices.longestChain();
  }

  /** A result that is called converged is an orthonormal basis that passes the test, so it is a zero of the field. */
  public static void result(RitzBlock ritz, int p) {
    if (!Assertions.ON) {
      return;
    }
    Eigenproblem problem = ritz.supply.problem;
    int w = ritz.supply.width;
    double massCondition = 1;
    for (int j = 0; problem.mass != null && j < p; j++) {
      // A product with M is exact only relative to |M||x|, which can be far more than Mx.
      massCondition = Math.max(massCondition, 4 * (ritz.isScaled() ? problem.scales().massSquare(ritz.x.data(), w, j)
          : problem.mass.norm() / ritz.massNear(j)));
    }
    Assertions.require(Proposition.ZEROS, "X'X = I", SmallArrays.distanceFromIdentity(ritz.x.gram(ritz.weighted), w, p),
        p * (problem.order + 8.0 * w) * Precision.U * obliquity(ritz.lengths, ritz.weightedLengths, p) * massCondition);
    Block<double[]> left = defect(ritz.supply, ritz.x, ritz.values);
    double[] defects = ritz.normsOf(left, true);
    ritz.supply.release(left);
    for (int j = 0; j < p; j++) {
      double length = ritz.isScaled() ? ritz.lengths[j] : SmallArrays.largest(ritz.lengths, ritz.count);
      double rounding = ((problem.longestRow() + w) * Precision.U + noise(problem)) * ritz.shiftedNorm(j) * length;
      Assertions.require(Proposition.CONVERGENCE, "|Ax - theta x| is within the tolerance", defects[j],
          ritz.threshold(j) + rounding);
    }
  }

  /** Returns about the norm of the projector X(MX)', from those of the first columns of X and of MX. */
  private static double obliquity(double[] lengths, double[] weightedLengths, int count) {
    return IntStream.range(0, count).mapToDouble(i -> lengths[i] * weightedLengths[i]).max().orElse(1);
  }

  /** What an operator is allowed on top of the rounding of a stored matrix. */
  private static double noise(Eigenproblem problem) {
    return problem.matrix.stored == null ? allowance(problem) : 0;
  }

  /**
   * The same in a Newton step, which no gate has seen. An operator that rounds its results to single precision can
   * pass the test of symmetry, and two of its products are compared.
   */
  private static double noiseOfStep(Eigenproblem problem) {
    return problem.matrix.stored == null ? Math.max(allowance(problem), Math.ulp(1f)) : 0;
  }

  private static double allowance(Eigenproblem problem) {
    return Math.max(HALF_THE_DIGITS, problem.tolerance());
  }

  /** Returns A Y - M Y diag(values) in a new block. */
  private static Block<double[]> defect(Blocks supply, Block<double[]> y, double[] values) {
    Block<double[]> result = supply.take();
    Block<double[]> weighted = supply.weighted(y);
    double[] ones = SmallArrays.filled(values.length, 1);
    double[] negated = y.precision().store(values, -1, new double[values.length]);
    supply.problem.matrix.forChecks().apply(y, result, Slices.Task.NONE);
    result.stream((slice, from, to) -> result.combine(ones, weighted, negated, from, to));
    supply.releaseWeighted(weighted);
    return result;
  }
}
