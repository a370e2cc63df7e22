package org.ojanewton.internal.solver;

import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;

/** Chooses the method, the precision and the length of each inner solve, from how the earlier ones went. */
final class InnerSolves {
  /** Single precision is given up once ||A|| ||k|| / ||r|| is so large that a step could gain only two digits. */
  private static final double SINGLE_CONDITION = 1e5;
  private static final int FIRST_BUDGET = 500;
  private static final int LAST_BUDGET = 16000;
  private static final int FACTORED_SHARE = 20;
  /** The most systems in one Krylov space, whose directions take the square of this many vectors. */
  private static final int GROUP = 16;

  private final Problem problem;
  private final Preconditioning preconditioning;
  private final int wanted;
  private final Workspace<double[]> doubles;
  private boolean singlesSuffice = true;
  private boolean seemsDefinite = true;
  private int budget = FIRST_BUDGET;

  InnerSolves(Problem problem, Preconditioning preconditioning, int wanted) {
    this.problem = problem;
    this.preconditioning = preconditioning;
    this.wanted = wanted;
    this.doubles = Workspace.doubles(problem);
  }

  /** Returns the most iterations of the next solve. It grows each time it is used up. */
  int iterations() {
    return preconditioning.factored() ? budget / FACTORED_SHARE : budget;
  }

  /** Gives up single precision if the gap to the last guard is too small for it. */
  void requireGapForSingles(RitzBlock ritz) {
    singlesSuffice &= (ritz.values[ritz.count - 1] - ritz.values[wanted - 1]) * SINGLE_CONDITION > problem.norm();
  }

  /** Returns the workspace of the lowest precision that will do. */
  Workspace<?> workspace() {
    Workspace<?> cheaper = singles();
    return cheaper != null ? cheaper : doubles;
  }

  /** Solves each system in a Krylov space of its own. The laws are checked if it is a {@code newton} step. */
  Block<double[]> separately(NewtonEquation equation, boolean newton) {
    Block<double[]> step = problem.take();
    Workspace<float[]> cheaper = singles();
    NewtonEquation.Solved solved = cheaper != null ? new ConjugateGradients<>(cheaper, equation, null).solve(step)
        : new ConjugateGradients<>(doubles, equation, preconditioning.current()).solve(step);
    learnFrom(equation, solved, cheaper != null);
    if (newton) {
      FastPathChecks.newtonStep(problem, equation, solved, step);
    }
    return step;
  }

  /** Solves groups of systems in a shared Krylov space. Returns null if that does not pay, or they are indefinite. */
  @Nullable Block<double[]> together(NewtonEquation equation) {
    Workspace<float[]> cheaper = seemsDefinite && Sizing.productsDominateByFar(problem) ? singles() : null;
    if (cheaper == null) {
      return null;
    }
    Block<double[]> step = problem.zeros();
    int count = equation.columns().length;
    int groups = (count + GROUP - 1) / GROUP;
    for (int group = 0; group < groups && seemsDefinite; group++) {
      NewtonEquation part = equation.part(count * group / groups, count * (group + 1) / groups);
      Columns<float[]> columns = problem.columns(cheaper.precision);
      BlockLanczos<float[]> solver = new BlockLanczos<>(problem, part, columns, cheaper.product(columns));
      NewtonEquation.Solved solved = solver.solve(step);
      FastPathChecks.newtonStep(problem, part, solved, step);
      seemsDefinite = solver.wasDefinite();
      if (seemsDefinite) {
        learnFrom(part, solved, true);
      }
    }
    return keptIf(seemsDefinite, step);
  }

  /** The same in double precision, for right sides that span only two directions. */
  @Nullable Block<double[]> inPairs(NewtonEquation equation) {
    Columns<double[]> columns = problem.columns(doubles.precision);
    BlockLanczos<double[]> solver = new BlockLanczos<>(problem, equation, columns, problem.pairProduct(columns));
    Block<double[]> step = problem.zeros();
    FastPathChecks.newtonStep(problem, equation, solver.solve(step), step);
    return keptIf(solver.wasDefinite(), step);
  }

  private @Nullable Block<double[]> keptIf(boolean keep, Block<double[]> step) {
    if (keep) {
      return step;
    }
    problem.release(step);
    return null;
  }

  private @Nullable Workspace<float[]> singles() {
    return singlesSuffice && preconditioning.current() == null ? problem.singles() : null;
  }

  /** Gives later solves more precision or more iterations, if this one ran out of either. */
  private void learnFrom(NewtonEquation equation, NewtonEquation.Solved solved, boolean inSingles) {
    for (int j = 0; inSingles && j < equation.columns().length && equation.columns()[j] < wanted; j++) {
      singlesSuffice &= solved.forcing()[j] < 0.1 || solved.peaks()[j] * problem.norm() < 10 * SINGLE_CONDITION;
    }
    if (solved.iterations() >= equation.mostIterations()) {
      budget = Math.min(2 * budget, LAST_BUDGET);
    }
  }
}
