package org.ojanewton.bench;

import java.util.ArrayList;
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
      List<Eigenspace> results = new ArrayList<>(List.of(tracker.current()));
      return Timed.once(() -> {
        steps.stream().skip(1).forEachOrdered(next -> results.add(tracker.update(next.matrix())));
        return results;
      });
    });
    List<Eigenspace> results = run.result();
    int last = steps.size() - 1;
    for (int k = 0; k < last; k++) {
      new Verifier(steps.get(k)).ours(results.get(k));
    }
    return new Attempt(steps.get(last - 1).changed(steps.get(last).matrix(), results.get(last - 1).basis()),
        run.seconds() / last, results.get(last));
  }
}
