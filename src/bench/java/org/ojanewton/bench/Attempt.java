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
    Timed<List<Eigenspace>> run = Timed.least(() -> {
      Tracker tracker = steps.get(0).solver().trackSmallest(steps.get(0).p());
      return Timed.once(() -> steps.stream().skip(1).map(next -> tracker.update(next.matrix())).toList());
    });
    List<Eigenspace> results = run.result();
    int updates = results.size();
    for (int k = 0; k < updates - 1; k++) {
      new Verifier(steps.get(k + 1)).ours(results.get(k));
    }
    Workload last = steps.get(updates - 1).changed(steps.get(updates).matrix(), results.get(updates - 2).basis());
    return new Attempt(last, run.seconds() / updates, results.get(updates - 1));
  }
}
