package org.ojanewton.internal.subspace;

import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;

/** Subspace acceleration: keeps the directions in a search space of bounded size, and takes its best block. */
public final class Accelerated implements Subspace {
  private final Blocks supply;
  private final SearchSpace space;
  private final RitzBlock ritz;
  private final Function<SearchSpace, Eigenpairs> ranking;
  private final int mostBlocks;
  private Eigenpairs pairs = Eigenpairs.of(new DMatrixRMaj(1, 1));
  private int[] order = new int[0];
  /** The coordinates of the iterate before this one; later blocks of the space count as zeros. */
  private DMatrixRMaj previous = new DMatrixRMaj(0, 0);

  /**
   * Prepares an empty space, which {@link #begin} fills.
   *
   * @param ranking gives an orthonormal basis of the space's coordinates, with the best vectors at the lowest values
   */
  public Accelerated(SearchSpace space, RitzBlock ritz, int mostBlocks, Function<SearchSpace, Eigenpairs> ranking) {
    this.supply = ritz.supply;
    this.space = space;
    this.ritz = ritz;
    this.ranking = ranking;
    this.mostBlocks = mostBlocks;
  }

  /** Takes over a block, and begins with its span. */
  public void begin(Block<double[]> first) {
    grow(first);
  }

  @Override
  public void add(Block<double[]> directions) {
    int w = supply.width;
    DMatrixRMaj current = pairs.columns(order, 0, w);
    if (space.blocks() == mostBlocks) {
      space.shrink(kept());
      current = CommonOps_DDRM.identity(w);
    }
    previous = current;
    grow(directions);
  }

  /** Takes over a block K and moves the iterate to X + K alone, which spares the upkeep of the space. */
  public void step(Block<double[]> change) {
    space.clear();
    grow(ritz.addedTo(change));
  }

  @Override
  public boolean addLast(Block<double[]> change) {
    boolean taken = supply.problem.isEven() && new LastStep(ritz, change).add(supply.problem.query.count());
    if (taken) {
      space.clear();
    }
    return taken;
  }

  @Override
  public void renew() {
    if (space.blocks() != 1 || space.isRough()) {
      space.clear();
      grow(supply.copy(ritz.x));
    }
  }

  /** The best vectors, and one block for the direction that the iterate came from, as in LOBPCG. */
  private DMatrixRMaj kept() {
    int w = supply.width;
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
    pairs = ranking.apply(space);
    order = SmallArrays.ascending(pairs.values);
    ritz.extract(space.vectors, space.images, space.weighted, pairs.columns(order, 0, supply.width));
  }
}
