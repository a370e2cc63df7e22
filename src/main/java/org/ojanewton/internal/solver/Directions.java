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
  /** Single precision is given up once ||A|| ||k|| / ||r|| is so large that a step could gain only two digits. */
  private static final double SINGLE_CONDITION = 1e5;
  private static final int FIRST_BUDGET = 500;
  private static final int LAST_BUDGET = 16000;
  private static final int FACTORED_SHARE = 20;
  private static final double SHIFTED_GOAL = 1e-2;
  private static final double LAST_DIGITS = 100;

  private final Problem problem;
  private final Preconditioning preconditioning;
  private final int wanted;
  private final Workspace<double[]> doubles;
  private boolean singlesSuffice = true;
  private int budget = FIRST_BUDGET;

  Directions(Problem problem, Preconditioning preconditioning, int wanted) {
    this.problem = problem;
    this.preconditioning = preconditioning;
    this.wanted = wanted;
    this.doubles = Workspace.doubles(problem);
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
    requireGapForSingles(ritz);
    Block<double[]> change = problem.take();
    Workspace<?> cheaper = singles();
    Workspace<?> workspace = cheaper != null ? cheaper : doubles;
    filter.apply(workspace, degree, change);
    return change;
  }

  /** Returns a rough solve with A - shift M, which stands in for inverse iteration when there is no factorisation. */
  Block<double[]> towards(RitzBlock ritz, double shift, int required) {
    int[] columns = unlocked(ritz);
    double[] goals = new double[columns.length];
    Arrays.setAll(goals, j -> columns[j] < required ? SHIFTED_GOAL : Double.POSITIVE_INFINITY);
    double[] shifts = Small.filled(columns.length, shift);
    return solve(new NewtonEquation(ritz, columns, shifts, goals, false, iterations()), false);
  }

  /**
   * Returns the part K of the Newton step K + X S. The part X S stays within the span of X, where the Rayleigh-Ritz
   * step that follows does better than any S. The first {@code required} columns set the length of the inner solve.
   * If the iterate is the {@code lowest} block of a search space, the systems should be definite.
   */
  Block<double[]> newton(RitzBlock ritz, int required, boolean lowest) {
    int[] columns = unlocked(ritz);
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
    if (lowest) {
      requireGapForSingles(ritz);
    }
    // Close to the end only the residual matters, and smoothing makes it fall at every iteration.
    boolean definite = lowest && (required > wanted || ritz.excess(wanted) > LAST_DIGITS);
    return solve(new NewtonEquation(ritz, columns, shifts, goals, definite, iterations()), true);
  }

  /** Returns the most iterations of the next inner solve. It grows each time it is used up. */
  private int iterations() {
    return preconditioning.factored() ? budget / FACTORED_SHARE : budget;
  }

  /** Returns the columns that are not yet well within the convergence test. */
  private static int[] unlocked(RitzBlock ritz) {
    return Arrays.stream(Small.range(0, ritz.count)).filter(j -> ritz.norms[j] > MARGIN * ritz.threshold(j)).toArray();
  }

  /** Returns the workspace in single precision, unless that would not do. */
  private @Nullable Workspace<float[]> singles() {
    return singlesSuffice && preconditioning.current() == null ? problem.singles() : null;
  }

  private void requireGapForSingles(RitzBlock ritz) {
    singlesSuffice &= (ritz.values[ritz.count - 1] - ritz.values[wanted - 1]) * SINGLE_CONDITION > problem.norm();
  }

  private Block<double[]> solve(NewtonEquation equation, boolean newton) {
    Block<double[]> step = problem.take();
    Workspace<float[]> cheaper = singles();
    NewtonEquation.Solved solved;
    if (cheaper != null) {
      solved = new ConjugateGradients<>(cheaper, equation, null).solve(step);
      for (int j = 0; j < equation.columns().length && equation.columns()[j] < wanted; j++) {
        singlesSuffice &= solved.forcing()[j] < 0.1 || solved.peaks()[j] * problem.norm() < 10 * SINGLE_CONDITION;
      }
    } else {
      solved = new ConjugateGradients<>(doubles, equation, preconditioning.current()).solve(step);
    }
    if (solved.iterations() >= equation.mostIterations()) {
      budget = Math.min(2 * budget, LAST_BUDGET);
    }
    if (newton) {
      FastPathChecks.newtonStep(problem, equation, solved, step);
    }
    return step;
  }
}
