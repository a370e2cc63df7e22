package org.ojanewton.bench;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.Tracker;
import org.ojanewton.testing.Matrices;

/**
 * This library's answer to a workload.
 *
 * @param cost seconds, or vectors multiplied
 */
record Attempt(Workload workload, double cost, Eigenspace result) {

  static Attempt timed(Workload workload) {
    Timed<Eigenspace> timed = Timed.best(workload::solve);
    return new Attempt(workload, timed.seconds(), timed.result());
  }

  /** Hides the matrix in an operator that counts the vectors that it multiplies. */
  static Attempt counted(Workload workload) {
    AtomicLong vectors = new AtomicLong();
    Eigensolver solver = Eigensolver.of(Matrices.operator(workload.matrix().getNumRows(), (block, result) -> {
      vectors.addAndGet(block.numCols);
      result.setTo(Verifier.times(workload.matrix(), block));
    }));
    Eigenspace result = workload.ask(solver.tolerance(Workload.TOLERANCE).threads(Workload.THREADS));
    return new Attempt(workload, vectors.get(), result);
  }

  /**
   * Follows the smallest pairs from the first workload through the others, at the mean time of an update. The peers
   * get the last of them, with the vectors of the one before.
   */
  static Attempt tracked(List<Workload> steps) {
    Workload step = steps.get(0);
    Tracker tracker = step.solver().trackSmallest(step.p());
    double seconds = 0;
    for (Workload next : steps.subList(1, steps.size())) {
      new Verifier(step).ours(tracker.current());
      step = next.changed(next.matrix(), tracker.current().basis());
      seconds += Timed.once(() -> tracker.update(next.matrix())).seconds();
    }
    return new Attempt(step, seconds / (steps.size() - 1), tracker.current());
  }
}
