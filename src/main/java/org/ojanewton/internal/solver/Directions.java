package org.ojanewton.internal.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.operator.BlockProduct;

/** The blocks by which the search space can grow: residuals in the start phase, and then Newton steps. */
final class Directions {
  /** An inner solve aims this far below the convergence threshold. */
  private static final double MARGIN = 0.6;
  private static final double SHIFTED_GOAL = 1e-2;
  private static final double LAST_DIGITS = 100;

  private final Problem problem;
  private final Preconditioning preconditioning;
  private final int wanted;
  private final InnerSolves inner;

  Directions(Problem problem, Preconditioning preconditioning, int wanted) {
    this.problem = problem;
    this.preconditioning = preconditioning;
    this.wanted = wanted;
    this.inner = new InnerSolves(problem, preconditioning, wanted);
  }

  /** Returns the preconditioned residuals. Repeated, this is block Lanczos, or LOBPCG with a longer memory. */
  Block<double[]> residuals(RitzBlock ritz) {
    BlockProduct<double[]> preconditioner = preconditioning.current();
    if (preconditioner == null) {
      return problem.copy(ritz.residual);
    }
    Block<double[]> result = problem.take();
    preconditioner.apply(ritz.residual, result, Slices.Task.NONE);
    return result;
  }

  /** Returns what a filter of this degree changes. */
  Block<double[]> filtered(RitzBlock ritz, ChebyshevFilter filter, int degree) {
    inner.requireGapForSingles(ritz);
    Block<double[]> change = problem.take();
    filter.apply(inner.workspace(), degree, change);
    return change;
  }

  /** Returns a rough solve with A - shift M, which stands in for inverse iteration when there is no factorisation. */
  Block<double[]> towards(RitzBlock ritz, double shift, int required) {
    int[] columns = unlocked(ritz, ritz.count);
    double[] goals = new double[columns.length];
    Arrays.setAll(goals, j -> columns[j] < required ? SHIFTED_GOAL : Double.POSITIVE_INFINITY);
    double[] shifts = Small.filled(columns.length, shift);
    return inner.separately(new NewtonEquation(ritz, columns, shifts, goals, false, inner.iterations()), false);
  }

  /**
   * Returns the part K of the Newton step K + X S. The part X S stays within the span of X, where the Rayleigh-Ritz
   * step that follows does better than any S. The first {@code required} columns set the length of the inner solve.
   * If the iterate is the {@code lowest} block of a search space, the systems should be definite.
   */
  Block<double[]> newton(RitzBlock ritz, int required, boolean lowest) {
    if (lowest) {
      inner.requireGapForSingles(ritz);
    }
    // Close to the end only the residual matters, and smoothing makes it fall at every iteration.
    boolean far = required > wanted || ritz.excess(wanted) > LAST_DIGITS;
    NewtonEquation equation = equation(ritz, unlocked(ritz, ritz.count), required, lowest && far);
    // Beside a search space there is no room for the directions of a shared Krylov space.
    Block<double[]> step = !lowest && far ? inner.together(equation) : null;
    return step != null ? step : inner.separately(equation, true);
  }

  /**
   * Returns the Newton step from an iterate of {@link Lanczos}, whose residuals span only two directions. Returns null
   * if the solve comes upon an eigenvalue below a wanted one.
   */
  @Nullable Block<double[]> narrowNewton(RitzBlock ritz) {
    return inner.inPairs(equation(ritz, unlocked(ritz, wanted), wanted, true));
  }

  private NewtonEquation equation(RitzBlock ritz, int[] columns, int required, boolean definite) {
    double[] shifts = new double[columns.length];
    double[] goals = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      int column = columns[j];
      // Copies of the eigenvalue outside X would make the system singular; a shift at rounding level prevents that.
      double value = ritz.values[column];
      shifts[j] = value - problem.rounding() * problem.shiftedNorm(value) / ritz.massNear(column) / 2;
      goals[j] = column < wanted ? MARGIN * ritz.threshold(column) / ritz.norms[column]
          : column < required ? SHIFTED_GOAL : Double.POSITIVE_INFINITY;
    }
    return new NewtonEquation(ritz, columns, shifts, goals, definite, inner.iterations());
  }

  /** Returns those of the first columns that are not yet well within the convergence test. */
  private static int[] unlocked(RitzBlock ritz, int count) {
    return Arrays.stream(Small.range(0, count)).filter(j -> ritz.norms[j] > MARGIN * ritz.threshold(j)).toArray();
  }
}
