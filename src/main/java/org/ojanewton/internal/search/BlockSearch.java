package org.ojanewton.internal.search;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Lead;
import org.ojanewton.internal.subspace.Accelerated;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Blocks;
import org.ojanewton.internal.subspace.Convergence;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.internal.subspace.SearchSpace;

/** The loop of the searches that keep one block of Ritz vectors, with its guards, in a small search space. */
abstract class BlockSearch implements Search {
  /** Newton's method starts when the residuals are this fraction of the gap to the last guard. */
  static final double BASIN = 0.01;
  /** Steps after which the highest Ritz value is near the top of the spectrum. */
  static final int KRYLOV_STEPS = 5;
  /** Products in single precision serve until the residuals are this fraction of ‖A‖. */
  static final double ROUGH = 3e-6;

  /** Steps along the residuals are fast if two of them gain this factor. */
  private static final double FAST = 3;
  /** Fast steps go on until the residuals are within this factor of the convergence test. */
  private static final double LAST_STRETCH = 100;
  private static final int PATIENCE = 25;

  final Context context;
  final Eigenproblem problem;
  final Blocks supply;
  final SearchSpace space;
  final RitzBlock ritz;
  final Accelerated subspace;
  final Convergence convergence;
  /** A tracker's last block, guards included, if the search goes on from that. */
  final @Nullable Block<double[]> resumed;
  /** The steps taken so far. */
  int steps;

  /** Takes what makes the ranking of the search space's vectors. */
  BlockSearch(Context context, Function<Blocks, Function<SearchSpace, Eigenpairs>> ranking) {
    this.context = context;
    this.problem = context.problem();
    this.supply = new Blocks(problem, context.plan().width(), context.plan().single());
    this.space = new SearchSpace(supply);
    this.ritz = new RitzBlock(supply);
    this.subspace = new Accelerated(space, ritz, context.plan().limits().basis() / supply.width, ranking.apply(supply));
    boolean probed = context.plan().start() == Plan.Start.PROBED;
    Block<double[]> past = problem.query.setup().past().searched();
    this.resumed = probed && past != null && past.width() == supply.width ? past : null;
    ritz.setSearching(resumed == null);
    this.convergence = Convergence.ofSearch(ritz, resumed != null);
    if (probed) {
      convergence.trustTheGuards();
    }
  }

  /** Decides on the next step, and returns whether there is one; if not, Newton's method takes over. */
  abstract boolean goesOn();

  /** Takes that step. */
  abstract void advance();

  /** Returns the first block, with random columns after those that are left for the start. */
  Block<double[]> randomColumns() {
    Block<double[]> block = supply.zeros();
    supply.randomise(block, SmallArrays.range(problem.query.given(), supply.width));
    return block;
  }

  /** Adds to the search space what its steps would not find. */
  void enrich() {}

  /** Returns what is handed over. */
  Basin basin() {
    return new Basin(ritz, Basin.Residuals.COMPUTED, subspace, convergence, Double.NaN, true, Lead.UNKNOWN, null);
  }

  @Override
  public final Finding run() {
    DMatrixRMaj start = problem.query.start();
    Block<double[]> block = resumed == null ? randomColumns() : supply.copy(resumed);
    if (resumed == null && start != null) {
      block.read(start.data, start.numCols, 0, problem.order);
    }
    subspace.begin(block);
    try {
      enrich();
      for (; ; steps++) {
        if (space.isRough() && SmallArrays.largest(ritz.plainNorms(), convergence.required())
            < ROUGH * problem.matrix.norm()) {
          subspace.renew();
        }
        convergence.record();
        if (convergence.settled() || convergence.identified() || convergence.idleSteps() >= PATIENCE
            || context.progress().isLast() || !goesOn()) {
          if (space.isRough()) {
            subspace.renew();
          }
          return Finding.of(basin());
        }
        context.progress().report(ritz.callersResidual());
        Interrupts.check();
        if (convergence.expectedProducts(context.preconditioner()) > context.plan().limits().patience()) {
          return Finding.of(convergence.setback(Setback.Cause.SLOW));
        }
        advance();
      }
    } catch (CancellationException e) {
      if (!Thread.currentThread().isInterrupted()) {
        throw e;
      }
      return Finding.of(basin());
    }
  }

  /** Whether much is left to do before the test is met. */
  final boolean isFar() {
    return ritz.excess(problem.query.count()) > LAST_STRETCH || convergence.required() > problem.query.count();
  }

  /** Whether steps along the residuals still gain fast. */
  final boolean isFast() {
    return convergence.recentGain() > FAST && isFar();
  }

  /** Takes a step along the preconditioned residuals. Repeated, this is block Lanczos, or LOBPCG. */
  final void stepAlongResiduals() {
    subspace.add(context.preconditioner().applied(supply, supply.copy(ritz.residual)));
  }
}
