package org.ojanewton.internal.step;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.step.ConjugateGradients.Kind;
import org.ojanewton.internal.subspace.Blocks;
import org.ojanewton.internal.subspace.FastPathChecks;
import org.ojanewton.internal.subspace.NewtonEquation;
import org.ojanewton.internal.subspace.Preconditioner;
import org.ojanewton.internal.subspace.Rest;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.internal.subspace.Workspace;

/** Chooses the method, the precision and the length of each inner solve, from how the earlier ones went. */
public final class InnerSolves {
  /** The iterations of a solve, doubled each time they are used up. The last bounds the time of a step. */
  private static final int FIRST_BUDGET = 500;
  private static final int LAST_BUDGET = 4000;
  /** With a factor, a solve that takes more is better served by another shift. */
  private static final int FACTORED_BUDGET = 25;
  /** The most systems in one Krylov space, whose directions take the square of this many vectors. */
  private static final int GROUP = 16;
  /** Rows this long make a product dearer than the upkeep of a block of directions for each system. */
  private static final int LONG_ROW = 768;
  private static final double SOLVED = 1e-4;

  private final Preconditioner preconditioner;
  private final boolean diagonal;
  private final double patience;
  /** The iterations that a shared solve is worth. It has a rival only where a start is refined. */
  private final double sharedPatience;
  private boolean seemsDefinite = true;
  private boolean metGoals;
  private boolean solvedAll;
  private boolean gaveUp;
  private int budget = FIRST_BUDGET;

  /** Prepares the inner solves of one attempt. */
  public InnerSolves(Plan plan, Preconditioner preconditioner) {
    this.preconditioner = preconditioner;
    this.diagonal = plan.preconditioning() == Plan.Preconditioning.DIAGONAL;
    this.patience = plan.limits().patience();
    this.sharedPatience = plan.search() == Plan.Search.NONE ? patience : Double.POSITIVE_INFINITY;
  }

  /** Whether the last solve brought each of its systems to its goal, which rounding did not put out of reach. */
  boolean metItsGoals() {
    return metGoals;
  }

  /** Whether the last solve gained some digits in each of its systems, and all were to be definite. */
  boolean solvedThemAll() {
    return solvedAll;
  }

  /** Whether a solve stopped because it expected to take longer than the next plan. */
  boolean gaveUp() {
    return gaveUp;
  }

  /** Solves shifted systems roughly, for a search. */
  public Block<double[]> roughly(NewtonEquation equation) {
    return separately(equation, false);
  }

  /** Solves definite systems by the polynomials for what lies outside the iterate, if single precision serves. */
  Block<double[]> below(Rest rest, NewtonEquation equation) {
    Workspace<float[]> cheaper = singles(equation.ritz());
    if (cheaper == null) {
      return separately(equation, true);
    }
    metGoals = true;
    ChebyshevIteration iteration = ChebyshevIteration.of(equation, rest, cheaper, budget);
    learnFrom(equation, iteration.solved());
    FastPathChecks.newtonStep(equation, iteration.solved(), iteration.step());
    return iteration.step();
  }

  /** Solves each system in a Krylov space of its own. The laws are checked if it is a {@code newton} step. */
  Block<double[]> separately(NewtonEquation equation, boolean newton) {
    Blocks supply = equation.ritz().supply;
    Block<double[]> step = supply.take();
    metGoals = true;
    Workspace<float[]> cheaper = singles(equation.ritz());
    BlockProduct<double[]> product = product(equation);
    boolean factored = preconditioner.factor() != null;
    int most = factored ? FACTORED_BUDGET : (int) Math.min(budget, Math.max(patience, FIRST_BUDGET / 4.0));
    NewtonEquation.Solved solved;
    if (cheaper != null) {
      // The blocks of this solve and those of the update after it are never needed together.
      supply.shed();
      solved = new ConjugateGradients<>(cheaper, equation, preconditioner.singles(), Kind.SCALING, most).solve(step);
      supply.shed();
    } else if (factored && product != null && !equation.definite()) {
      solved = new ConjugateResiduals(equation, product, preconditioner.singleFactor()).solve(step, most);
    } else {
      Kind kind = diagonal && !equation.ritz().isScaled() ? Kind.MILD : Kind.STRONG;
      solved = new ConjugateGradients<>(supply.doubles(), equation, product, kind, most).solve(step);
    }
    learnFrom(equation, solved);
    if (newton) {
      FastPathChecks.newtonStep(equation, solved, step);
    }
    return step;
  }

  /** Solves groups of systems in a shared Krylov space. Returns null if that does not pay, or they are indefinite. */
  @Nullable Block<double[]> together(NewtonEquation equation) {
    Eigenproblem problem = equation.ritz().supply.problem;
    StoredMatrix stored = problem.matrix.stored;
    Workspace<float[]> cheaper = seemsDefinite && !diagonal && stored != null
        && stored.stored() >= (long) LONG_ROW * problem.order ? singles(equation.ritz()) : null;
    return cheaper == null ? null : shared(equation, cheaper.precision,
        columns -> ColumnProduct.through(columns, cheaper.matrix), Double.NaN, GROUP);
  }

  /** The same in double precision, and with the factor if there is one, for right sides that span few directions. */
  @Nullable Block<double[]> narrowly(NewtonEquation equation) {
    Eigenproblem problem = equation.ritz().supply.problem;
    ShiftedFactor shifted = preconditioner.factor();
    return shared(equation, problem.engine.doubles(), shifted == null ? problem.matrix::onColumns
        : columns -> ColumnProduct.inPlace(columns, block -> shifted.factor().solve(block.data(), block.width())),
        shifted == null ? Double.NaN : shifted.shift(), equation.columns().length);
  }

  private <T> @Nullable Block<double[]> shared(NewtonEquation equation, Precision<T> precision,
      Function<Columns<T>, ColumnProduct<T>> product, double pole, int group) {
    Blocks supply = equation.ritz().supply;
    Block<double[]> step = supply.zeros();
    metGoals = true;
    int count = equation.columns().length;
    int groups = (count + group - 1) / group;
    for (int k = 0; k < groups && !gaveUp; k++) {
      NewtonEquation part = equation.part(count * k / groups, count * (k + 1) / groups);
      Columns<T> columns = supply.problem.columns(precision);
      SharedKrylov<T> solver = new SharedKrylov<>(part, columns, product.apply(columns), pole);
      NewtonEquation.Solved solved = solver.solve(step, budget, sharedPatience);
      gaveUp = solver.wasSlow();
      columns.loans().repay();
      FastPathChecks.newtonStep(part, solved, step);
      seemsDefinite = solver.wasDefinite();
      if (!seemsDefinite) {
        supply.release(step);
        return null;
      }
      learnFrom(part, solved);
    }
    return step;
  }

  /** Returns the preconditioner. Uneven rows are at least equilibrated. */
  private @Nullable BlockProduct<double[]> product(NewtonEquation equation) {
    return preconditioner.product() != null || !equation.ritz().isScaled() ? preconditioner.product()
        : equation.ritz().supply.problem.scales().dividing(equation.shifts());
  }

  private @Nullable Workspace<float[]> singles(RitzBlock ritz) {
    return (preconditioner.product() == null || preconditioner.singles() != null) && !ritz.isScaled()
        ? ritz.supply.singles() : null;
  }

  /** Returns the size that multiplies the rounding errors of a step. With the diagonal, it is small on large rows. */
  private double usualRow(Eigenproblem problem) {
    double[] sizes = preconditioner.diagonal();
    return sizes == null ? problem.matrix.norm()
        : Math.sqrt(Arrays.stream(sizes).map(size -> size * size).average().orElseThrow());
  }

  /** Gives later solves more precision or more iterations, if this one ran out of either. */
  private void learnFrom(NewtonEquation equation, NewtonEquation.Solved solved) {
    boolean inSingles = solved.roundoff() > Precision.U;
    Blocks supply = equation.ritz().supply;
    int wanted = supply.problem.query.count();
    metGoals &= IntStream.range(0, equation.goals().length)
        .allMatch(j -> solved.estimates()[j] * RitzBlock.MARGIN <= equation.goals()[j]
        && (!inSingles || equation.attainable(j, solved.roundoff() * solved.peaks()[j]) <= equation.goals()[j]));
    solvedAll = equation.definite() && SmallArrays.largest(solved.estimates(), equation.columns().length) < SOLVED;
    for (int j = 0; inSingles && j < equation.columns().length && equation.columns()[j] < wanted; j++) {
      supply.keepSinglesIf(solved.forcing()[j] < 0.1
          || solved.peaks()[j] * usualRow(supply.problem) < 10 * RitzBlock.SINGLE_CONDITION);
    }
    if (solved.iterations() >= budget) {
      budget = Math.min(2 * budget, LAST_BUDGET);
    }
  }
}
