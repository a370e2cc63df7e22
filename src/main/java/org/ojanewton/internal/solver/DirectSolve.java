package org.ojanewton.internal.solver;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.solver.Outcome.Ending;

/** The solve when n is only a few times p: one block is the whole space, so its Ritz pairs are the answer. */
final class DirectSolve {
  private final Problem problem;
  private final Selection selection;
  private final @Nullable DMatrixRMaj start;
  private final int n;
  private final SearchSpace space;
  private final RitzBlock ritz;

  /** Takes a problem whose blocks are at least n wide. */
  DirectSolve(Problem problem, Selection selection, @Nullable DMatrixRMaj start) {
    this.problem = problem;
    this.selection = selection;
    this.start = start;
    this.n = problem.order;
    this.space = new SearchSpace(problem);
    this.ritz = new RitzBlock(problem);
  }

  Outcome run(int p) {
    Block<double[]> whole = Starts.block(problem, CommonOps_DDRM.identity(n));
    space.append(problem.mass == null ? whole : Starts.orthonormal(problem, whole, n));
    extract(Eigenpairs.of(space.projected(n)));
    if (ritz.excess(p) > 1) {
      // An ill-conditioned M makes the projected matrix graded, and QR loses its small eigenvalues.
      space.clear();
      space.append(Starts.orthonormal(problem, problem.copy(ritz.x), n));
      extract(Eigenpairs.byRotations(space.projected(n)));
    }
    problem.settings.progress().step(false, problem.callersResidual(Small.largest(ritz.norms, p)));
    if (ritz.excess(p) > 1) {
      return ritz.outcome(Ending.STALLED, p, ritz.tied(selection, p));
    }
    FastPathChecks.result(problem, ritz, p);
    return ritz.outcome(Ending.CONVERGED, p, ritz.tied(selection, p));
  }

  private void extract(Eigenpairs pairs) {
    for (double value : pairs.values) {
      problem.sawNorm(problem.mass == null ? Math.abs(value) : 0);
    }
    ritz.extract(space, pairs.columns(order(pairs), 0, n));
  }

  private int[] order(Eigenpairs pairs) {
    if (selection instanceof Selection.Following && start != null) {
      Block<double[]> anchor = Starts.orthonormal(problem, Starts.block(problem, start), start.numCols);
      return Overlap.order(problem, pairs, CommonOps_DDRM.extract(space.weighted.gram(anchor), 0, n, 0, start.numCols));
    }
    if (selection instanceof Selection.Nearest nearest) {
      // A target far outside is moved in, so that its size does not swallow the differences between distances.
      double reach = Arrays.stream(pairs.values).map(Math::abs).max().orElse(0);
      double shift = Math.max(-reach, Math.min(reach, nearest.shift()));
      return Small.ascending(Arrays.stream(pairs.values).map(value -> Math.abs(value - shift)).toArray());
    }
    return Small.ascending(pairs.values);
  }
}
