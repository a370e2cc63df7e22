package org.ojanewton.internal.solver;

import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.solver.Outcome.Ending;

/** The outer loop: each step hands one block of {@link Directions} to a {@link Search}, at the {@link Pace} set. */
final class Iteration {
  /** Products in single precision serve until the residuals are this fraction of ||A||. */
  private static final double ROUGH = 3e-6;

  private final Problem problem;
  private final int wanted;
  private final SearchSpace space;
  private final RitzBlock ritz;
  private final Preconditioning preconditioning;
  private final Directions directions;
  private final StartPhase startPhase;
  private Selection selection;
  private Search search;
  private Pace pace;
  private int firstStep;
  private boolean newton;
  private boolean tied;
  private @Nullable Outcome best;

  /** Prepares a solve for p pairs from the orthonormal columns of {@code start}, if any. */
  Iteration(Problem problem, Selection selection, int p, @Nullable DMatrixRMaj start) {
    this.problem = problem;
    this.selection = selection;
    this.wanted = p;
    this.space = new SearchSpace(problem);
    this.ritz = new RitzBlock(problem);
    this.preconditioning = new Preconditioning(problem, p);
    this.directions = new Directions(problem, preconditioning, p);
    this.startPhase = new StartPhase(problem, ritz, p);
    this.pace = new Pace(problem, selection, ritz, p, start == null ? 0 : start.numCols);
    if (selection instanceof Selection.Following && start != null) {
      if (problem.stored == null) {
        space.probe();
      }
      this.search = new Retraction(problem, space, ritz, Starts.block(problem, start), p);
    } else {
      RitzSearch fresh = new RitzSearch(problem, space, ritz, selection);
      this.search = fresh;
      boolean narrow = selection instanceof Selection.Lowest && start == null && NarrowStart.suits(problem, p);
      if (!narrow || !beginNarrowly()) {
        fresh.begin(start);
      }
    }
  }

  /** Returns whether a {@link NarrowStart} and a Newton step from it have led to the first block. */
  private boolean beginNarrowly() {
    NarrowStart narrow = new NarrowStart(problem, wanted);
    Block<double[]> change = narrow.run(ritz) ? directions.narrowNewton(ritz) : null;
    if (change != null) {
      firstStep = narrow.steps();
      newton = ritz.excess(wanted) > 1 && !Thread.currentThread().isInterrupted();
      search.step(change);
    }
    return change != null;
  }

  Outcome run() {
    for (int step = firstStep; ; step++) {
      if (pace.settled() || (space.isRough() && Small.largest(ritz.norms, pace.required()) < ROUGH * problem.norm())) {
        // Images that were carried along have drifted, so only a new product can show convergence.
        search.renew();
      }
      double residual = problem.callersResidual(Small.largest(ritz.norms, wanted));
      problem.settings.progress().step(newton, residual);
      if (pace.settled()) {
        FastPathChecks.result(problem, ritz, wanted);
        return outcome(Ending.CONVERGED);
      }
      if (pace.record() && search instanceof Retraction) {
        best = outcome(Ending.STALLED);
      }
      if (Thread.currentThread().isInterrupted()) {
        return bestSoFar(Ending.INTERRUPTED);
      }
      if (step < problem.settings.maxSteps() && pace.identified()) {
        followFromHere();
        if (pace.settled()) {
          continue;
        }
      }
      if (step >= problem.settings.maxSteps() || pace.stalled()) {
        search.renew();
        return bestSoFar(pace.stalled() ? Ending.STALLED : Ending.STEP_LIMIT);
      }
      try {
        advance();
      } catch (CancellationException e) {
        if (!Thread.currentThread().isInterrupted()) {
          throw e;
        }
        return bestSoFar(Ending.INTERRUPTED);
      }
    }
  }

  /** Once it is clear which pairs are wanted, the rest is to refine them. */
  private void followFromHere() {
    tied = ritz.tied(selection, wanted);
    search = new Retraction(problem, space, ritz, problem.copy(ritz.x), wanted);
    selection = new Selection.Following();
    pace = new Pace(problem, selection, ritz, wanted, wanted);
  }

  private void advance() {
    boolean wasFactored = preconditioning.factored();
    preconditioning.review(ritz, selection);
    if (preconditioning.factored() && !wasFactored) {
      pace.startAgain();
      startPhase.startAgain();
    }
    if (selection instanceof Selection.Lowest) {
      descend();
    } else if (search instanceof Retraction) {
      newton = true;
      search.add(directions.newton(ritz, wanted, false));
    } else if (selection instanceof Selection.Nearest nearest && !preconditioning.factored()) {
      search.add(directions.towards(ritz, nearest.shift(), pace.required()));
    } else {
      search.add(directions.residuals(ritz));
    }
  }

  private void descend() {
    StartPhase.Move move = startPhase.next(pace, preconditioning, space);
    newton = move == StartPhase.Move.NEWTON;
    if (space.isRough() && (move != StartPhase.Move.RESIDUALS || preconditioning.current() != null)) {
      search.renew();
    }
    if (newton) {
      search.add(directions.newton(ritz, pace.required(), true));
    } else if (move == StartPhase.Move.RESIDUALS) {
      search.add(directions.residuals(ritz));
    } else if (Sizing.productsDominate(problem)) {
      search.add(startPhase.filter(directions));
    } else {
      search.step(startPhase.filter(directions));
    }
  }

  private Outcome outcome(Ending ending) {
    return ritz.outcome(ending, wanted, tied || ritz.tied(selection, wanted));
  }

  /** In a search space each iterate improves on the last. Plain Newton steps may not, so the best one is kept. */
  private Outcome bestSoFar(Ending ending) {
    return best == null ? outcome(ending) : best.endedBy(ending, problem.products());
  }
}
