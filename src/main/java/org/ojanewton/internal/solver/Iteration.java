package org.ojanewton.internal.solver;

import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.solver.Outcome.Ending;

/**
 * The outer loop. Each step adds one block of {@link Directions} to the search space and takes the best block of Ritz
 * vectors from it, so the Newton steps are accelerated by those before them.
 */
final class Iteration {
  private final Problem problem;
  private final Selection selection;
  private final int wanted;
  private final RitzSearch search;
  private final RitzBlock ritz;
  private final Preconditioning preconditioning;
  private final Directions directions;
  private final Pace pace;
  private @Nullable Outcome best;

  /** Prepares a solve for p pairs from the columns of {@code start}, if any, and random ones. */
  Iteration(Problem problem, Selection selection, int p, @Nullable DMatrixRMaj start) {
    this.problem = problem;
    this.selection = selection;
    this.wanted = p;
    this.search = new RitzSearch(problem, selection, start);
    this.ritz = search.ritz;
    this.preconditioning = new Preconditioning(problem, p);
    this.directions = new Directions(problem, selection, preconditioning, p);
    this.pace = new Pace(problem, selection, ritz, p, start == null ? 0 : start.numCols);
  }

  Outcome run() {
    for (int step = 0; ; step++) {
      if (pace.settled()) {
        // Images that were carried along have drifted, so only a new product can show convergence.
        search.renew();
      }
      problem.settings.progress().step(pace.inNewtonPhase(), problem.callersResidual(Small.largest(ritz.norms, wanted)));
      if (Boolean.getBoolean("trace")) { System.out.printf("%3d %s prod %d excess %.1e  th %.6e %.6e %.6e rp %.1e fact %s t %d%n", step, pace.inNewtonPhase() ? "N" : "s", problem.products(), ritz.excess(wanted), ritz.values[0], ritz.values[wanted - 1], ritz.values[problem.width - 1], ritz.norms[wanted - 1], preconditioning.factored(), System.nanoTime() / 1000000 % 100000); }
      if (pace.settled()) {
        FastPathChecks.result(problem, ritz, wanted);
        return ritz.outcome(Ending.CONVERGED, selection, wanted);
      }
      if (pace.record() && !(selection instanceof Selection.Lowest)) {
        best = ritz.outcome(Ending.STALLED, selection, wanted);
      }
      if (Thread.currentThread().isInterrupted()) {
        return bestSoFar(Ending.INTERRUPTED);
      }
      if (step >= problem.settings.maxSteps() || pace.stalled()) {
        return bestSoFar(pace.stalled() ? Ending.STALLED : Ending.STEP_LIMIT);
      }
      try {
        advance(step);
      } catch (CancellationException e) {
        if (!Thread.currentThread().isInterrupted()) {
          throw e;
        }
        return bestSoFar(Ending.INTERRUPTED);
      }
    }
  }

  private void advance(int step) {
    boolean wasFactored = preconditioning.factored();
    preconditioning.review(ritz, selection);
    if (preconditioning.factored() && !wasFactored) {
      pace.startAgain();
    }
    pace.choosePhase(preconditioning.factored());
    if (pace.inNewtonPhase()) {
      search.add(directions.newton(ritz, pace.required()));
    } else if (!(selection instanceof Selection.Nearest nearest)) {
      search.add(directions.residuals(ritz));
    } else if (!preconditioning.factored()) {
      search.add(directions.towards(ritz, nearest.shift(), pace.required()));
    } else if (step < 2) {
      // Random columns would stay in the space and spoil the residuals by which pairs are ranked.
      search.replace(directions.inverseIteration(ritz));
    } else {
      search.add(directions.residuals(ritz));
    }
  }

  /** At the low end the Ritz values only fall, so the last iterate is the best; elsewhere the least residual is. */
  private Outcome bestSoFar(Ending ending) {
    return best == null ? ritz.outcome(ending, selection, wanted) : best.endedBy(ending, problem.products());
  }
}
