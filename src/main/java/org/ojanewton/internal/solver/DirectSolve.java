package org.ojanewton.internal.solver;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.solver.Outcome.Ending;

/** The solve when n is only a few times p: one block is the whole space, so its Ritz pairs are the answer. */
final class DirectSolve implements Selection.Candidates {
  private final Problem problem;
  private final Selection selection;
  private final @Nullable DMatrixRMaj start;
  private final int order;
  private final SearchSpace space;

  /** Takes a problem whose blocks are at least n wide. */
  DirectSolve(Problem problem, Selection selection, @Nullable DMatrixRMaj start) {
    this.problem = problem;
    this.selection = selection;
    this.start = start;
    this.order = problem.order;
    this.space = new SearchSpace(problem);
  }

  Outcome run(int p) {
    Block<double[]> whole = Starts.block(problem, CommonOps_DDRM.identity(order));
    for (int pass = 0; problem.mass != null && pass < 2; pass++) {
      whole = Starts.orthonormalCopy(problem, whole, order);
    }
    space.append(whole);
    RitzBlock ritz = new RitzBlock(problem);
    extract(ritz, Eigenpairs.of(space.projected(order)));
    if (ritz.excess(p) > 1) {
      // An ill-conditioned M makes the projected matrix graded, and QR loses its small eigenvalues.
      space.clear();
      space.append(Starts.orthonormalCopy(problem, ritz.x, order));
      extract(ritz, Eigenpairs.byRotations(space.projected(order)));
    }
    problem.settings.progress().step(false, problem.callersResidual(Small.largest(ritz.norms, p)));
    if (ritz.excess(p) > 1) {
      return ritz.outcome(Ending.STALLED, selection, p);
    }
    FastPathChecks.result(problem, ritz, p);
    return ritz.outcome(Ending.CONVERGED, selection, p);
  }

  private void extract(RitzBlock ritz, Eigenpairs pairs) {
    for (double value : pairs.values) {
      problem.sawNorm(problem.mass == null ? Math.abs(value) : 0);
    }
    DMatrixRMaj padded = new DMatrixRMaj(problem.width, problem.width);
    CommonOps_DDRM.insert(pairs.columns(selection.order(pairs, this), 0, order), padded, 0, 0);
    ritz.extract(space, padded);
  }

  @Override
  public double[] uncertainties(Eigenpairs pairs) {
    return new double[order];
  }

  @Override
  public DMatrixRMaj overlaps() {
    DMatrixRMaj given = Objects.requireNonNull(start);
    Block<double[]> anchor = Starts.orthonormalCopy(problem, Starts.block(problem, given), given.numCols);
    return CommonOps_DDRM.extract(space.weighted.gram(anchor), 0, order, 0, given.numCols);
  }
}
