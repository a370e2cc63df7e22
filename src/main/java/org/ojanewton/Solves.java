package org.ojanewton;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.bounds.Census;
import org.ojanewton.internal.bounds.Certifier;
import org.ojanewton.internal.bounds.Claim;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.problem.Query;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.solver.Solution;
import org.ojanewton.internal.solver.Solver;

/**
 * Carries out the calls of {@link Eigensolver} and {@link Tracker}. Their pairs leave through the {@link FrontDoor}.
 */
final class Solves {
  static final Selection ASCENDING = new Selection(Selection.Kind.LOWEST, 0);
  static final Selection DESCENDING = new Selection(Selection.Kind.HIGHEST, 0);

  /** A result, and what may serve again after a small change. */
  record Answer(Eigenspace result, Past past) {}

  private Solves() {}

  /** Finds the p pairs that come first in an order. */
  static Eigenspace first(Options options, Selection order, int p) {
    return solve(options, query(options, order, p, Past.NONE)).result;
  }

  /** The same for a tracker. The past is of no more use once there is an answer. */
  static Answer track(Options options, Selection order, int p, Past past) {
    Answer answer = solve(options, query(options, order, p, past));
    past.giveWayTo(answer.past);
    return answer.past.tracked() ? answer : new Answer(answer.result, Past.FIRST);
  }

  private static Query query(Options options, Selection order, int p, Past past) {
    int n = options.matrix.size();
    if (p < 1 || p > n) {
      throw new IllegalArgumentException("p must be from 1 to " + n + ", the order of the matrix, not " + p);
    }
    return Query.of(options.setup(p, past), order, p, options.start);
  }

  /** Finds the invariant subspace near independent columns. */
  static Eigenspace refine(Options options, DMatrixRMaj start, Selection order) {
    return solve(options, Query.refine(options.setup(start.numCols, Past.NONE), start, order)).result;
  }

  /** Finds the pairs of an interval slice by slice, and takes their union through the gate. */
  static Eigenspace between(Options options, double from, double to) {
    Options cold = options.copy();
    cold.start = null;
    Interval.Found found =
        Interval.solve(new Census(options.matrix, options.storedMass(), options::pencil, options.workers),
        from, to, (target, p) -> first(cold, new Selection(Selection.Kind.NEAREST, target), p));
    Eigenspace union = found.basis().numCols == 0 ? Eigenspace.empty(options.matrix.size())
        : refine(options, found.basis(), ASCENDING);
    Status cause = Thread.currentThread().isInterrupted() ? Status.INTERRUPTED : found.slices().stream()
        .filter(slice -> !slice.converged()).map(Eigenspace::status).findFirst().orElse(Status.STALLED);
    return union.after(found.slices(), found.whole() ? null : cause);
  }

  static Certificate certify(Options options, DMatrixRMaj basis, Claim claim) {
    return FrontDoor.certificate(basis.numCols,
        new Certifier(options.matrix, options.storedMass(), options.productError,
        options::pencil, options.workers).certify(basis, claim));
  }

  private static Answer solve(Options options, Query query) {
    List<Step> history = new ArrayList<>();
    Consumer<? super Step> listener = options.listener;
    Solver solver = new Solver(options.maxSteps, (newton, residual) -> {
      Step step = new Step(newton ? Phase.NEWTON : Phase.START, residual);
      history.add(step);
      if (listener != null) {
        listener.accept(step);
      }
    });
    Solution solution = solver.solve(query);
    Past kept = solution.past();
    solver.repay(kept);
    Eigenspace result = new Eigenspace(solution.withoutPast(),
        new Eigenspace.Effort(solver.products(), solver.vectors(), List.copyOf(history), solver.plans()));
    return new Answer(FrontDoor.answer(options.matrix, options.mass, query.count(), options.tolerance, result), kept);
  }
}
