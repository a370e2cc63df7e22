package org.ojanewton.internal.solver;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;

/** Subspace acceleration: keeps the directions in a search space of bounded size, and takes its best block. */
final class RitzSearch implements Search {
  private final Problem problem;
  private final SearchSpace space;
  private final RitzBlock ritz;
  private final @Nullable Folding folding;
  private final int mostBlocks;
  private Eigenpairs pairs = new Eigenpairs(new double[0], new DMatrixRMaj(0, 0));
  private int[] order = new int[0];
  /** The coordinates of the iterate before this one; later blocks of the space count as zeros. */
  private DMatrixRMaj previous = new DMatrixRMaj(0, 0);

  /** Prepares a search, which begins with {@link #begin} or with a {@link #step} from the iterate. */
  RitzSearch(Problem problem, SearchSpace space, RitzBlock ritz, Selection selection) {
    this.problem = problem;
    this.space = space;
    this.ritz = ritz;
    this.folding = selection instanceof Selection.Nearest nearest ? new Folding(problem, nearest) : null;
    this.mostBlocks = Sizing.blocks(problem, folding != null);
  }

  /** Starts from the given orthonormal columns, if any, and random ones. */
  void begin(@Nullable DMatrixRMaj start) {
    Block<double[]> first = start == null ? problem.take() : Starts.block(problem, start);
    problem.randomise(first, Small.range(start == null ? 0 : start.numCols, problem.width));
    // A large dense product is bound by memory, and the first digits need no more than single precision.
    if (folding == null && Sizing.productsDominate(problem)) {
      space.roughen();
    }
    grow(first);
  }

  @Override
  public void add(Block<double[]> directions) {
    int w = problem.width;
    DMatrixRMaj current = pairs.columns(order, 0, w);
    if (space.blocks() == mostBlocks) {
      space.shrink(kept());
      current = CommonOps_DDRM.identity(w);
    }
    previous = current;
    grow(directions);
  }

  @Override
  public void step(Block<double[]> change) {
    space.clear();
    grow(ritz.addedTo(change));
  }

  @Override
  public void renew() {
    if (space.blocks() > 1 || space.isRough()) {
      space.clear();
      grow(problem.copy(ritz.x));
    }
  }

  /** The best vectors, and one block for the direction that the iterate came from, as in LOBPCG. */
  private DMatrixRMaj kept() {
    int w = problem.width;
    int best = Math.max(1, mostBlocks / 2 - 1) * w;
    DMatrixRMaj rest = pairs.columns(order, best, order.length);
    DMatrixRMaj padded = new DMatrixRMaj(order.length, w);
    CommonOps_DDRM.insert(previous, padded, 0, 0);
    DMatrixRMaj parts = CommonOps_DDRM.multTransA(rest, padded, null);
    // Where the iterate has stopped moving, the next best vectors fill in.
    for (int j = 0; j < w; j++) {
      parts.add(j, j, 1e-15);
    }
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(parts.numRows, w);
    DMatrixRMaj kept = pairs.columns(order, 0, best + w);
    if (qr.decompose(parts)) {
      CommonOps_DDRM.insert(CommonOps_DDRM.mult(rest, qr.getQ(null, true), null), kept, 0, best);
    }
    return kept;
  }

  private void grow(Block<double[]> block) {
    space.extend(block);
    pairs = folding == null ? space.ritzPairs() : folding.rank(space);
    order = Small.ascending(pairs.values);
    ritz.extract(space, pairs.columns(order, 0, problem.width));
  }
}
