package org.ojanewton.internal.solver;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;

/** Keeps a search space of bounded size, and the wanted block of Ritz vectors from it. */
final class RitzSearch implements Selection.Candidates {
  final RitzBlock ritz;

  private final Problem problem;
  private final Selection selection;
  private final SearchSpace space;
  private final int mostBlocks;
  private final @Nullable Block<double[]> anchor;
  private Eigenpairs pairs = new Eigenpairs(new double[0], new DMatrixRMaj(0, 0));
  private int[] order = new int[0];
  /** The coordinates of the iterate before this one; later blocks of the space count as zeros. */
  private DMatrixRMaj previous = new DMatrixRMaj(0, 0);
  private boolean fresh;

  /** Starts from the given orthonormal columns, if any, and random ones. */
  RitzSearch(Problem problem, Selection selection, @Nullable DMatrixRMaj start) {
    this.problem = problem;
    this.selection = selection;
    this.space = new SearchSpace(problem);
    this.ritz = new RitzBlock(problem);
    this.mostBlocks = Sizing.blocks(problem);
    int given = start == null ? 0 : start.numCols;
    Block<double[]> first = start == null ? problem.take() : Starts.block(problem, start);
    this.anchor = selection instanceof Selection.Following ? Starts.orthonormalCopy(problem, first, given) : null;
    problem.randomise(first, Small.range(given, problem.width));
    replace(first);
  }

  /** Makes one block the whole space. */
  void replace(Block<double[]> block) {
    space.clear();
    space.extend(block);
    select();
    fresh = true;
  }

  /** Recomputes the iterate from a new product, unless it came from one. */
  void renew() {
    if (!fresh) {
      replace(problem.copy(ritz.x));
    }
  }

  /** Adds a block to the space, first shrinking that if it is full. */
  void add(Block<double[]> block) {
    int w = problem.width;
    DMatrixRMaj current = pairs.columns(order, 0, w);
    if (space.blocks() == mostBlocks) {
      space.shrink(kept());
      current = CommonOps_DDRM.identity(w);
    }
    previous = current;
    space.extend(block);
    select();
    fresh = false;
  }

  /** The best Ritz vectors, and one block for the direction that the iterate came from, as in LOBPCG. */
  private DMatrixRMaj kept() {
    int w = problem.width;
    int best = mostBlocks / 2 * w - (mostBlocks > 3 ? w : 0);
    best = Math.max(best, w);
    DMatrixRMaj rest = pairs.columns(order, best, order.length);
    DMatrixRMaj padded = new DMatrixRMaj(order.length, w);
    CommonOps_DDRM.insert(previous, padded, 0, 0);
    DMatrixRMaj parts = CommonOps_DDRM.multTransA(rest, padded, null);
    // The identity keeps the rank full where the iterate has stopped moving.
    for (int j = 0; j < w; j++) {
      parts.add(j, j, 1e-15);
    }
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(parts.numRows, w);
    DMatrixRMaj kept = pairs.columns(order, 0, best + w);
    if (qr.decompose(parts) && !Boolean.getBoolean("noprev")) {
      CommonOps_DDRM.insert(CommonOps_DDRM.mult(rest, qr.getQ(null, true), null), kept, 0, best);
    }
    return kept;
  }

  private void select() {
    pairs = Eigenpairs.of(space.projected(space.blocks() * problem.width));
    order = selection.order(pairs, this);
    ritz.extract(space, pairs.columns(order, 0, problem.width));
  }

  @Override
  public double[] uncertainties(Eigenpairs all) {
    int w = problem.width;
    int[] natural = Small.range(0, all.values.length);
    double[] uncertainties = new double[natural.length];
    for (int first = 0; first < natural.length; first += w) {
      ritz.extract(space, all.columns(natural, first, first + w));
      for (int j = 0; j < w; j++) {
        uncertainties[first + j] = ritz.uncertainty(j);
      }
    }
    return uncertainties;
  }

  @Override
  public DMatrixRMaj overlaps() {
    return space.weighted.gram(Objects.requireNonNull(anchor));
  }
}
