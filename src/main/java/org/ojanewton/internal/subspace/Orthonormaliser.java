package org.ojanewton.internal.subspace;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.kernel.Block;

/**
 * Makes a block M-orthonormal and M-orthogonal to a basis, by passes of projection and of normalisation through the
 * factor of its Gram matrix. Directions that vanish are replaced by random ones, so the block keeps its rank.
 */
final class Orthonormaliser {
  private static final int MOST_PASSES = 12;
  /** A pass that shrinks no direction's squared length below this leaves errors of a few u. */
  private static final double WELL_CONDITIONED = 0.05;
  /** A column whose squared length shrinks by this much in the projection lay in the basis. */
  private static final double VANISHED = 1e-28;

  private final Blocks supply;
  private final Basis basis;
  private final Basis weightedBasis;

  Orthonormaliser(Blocks supply, Basis basis, Basis weightedBasis) {
    this.supply = supply;
    this.basis = basis;
    this.weightedBasis = weightedBasis;
  }

  /** Takes over a block and returns the orthonormal one. */
  Block<double[]> apply(Block<double[]> block) {
    Block<double[]> k = block;
    boolean stretched = false;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double[] removed = project(k);
      Block<double[]> weighted = supply.weighted(k);
      DMatrixRMaj gram = DMatrixRMaj.wrap(k.width(), k.width(), k.gram(weighted));
      supply.releaseWeighted(weighted);
      int[] vanished = vanished(gram, removed);
      if (vanished.length > 0) {
        supply.randomise(k, vanished);
        continue;
      }
      double kept = 1;
      for (int j = 0; j < removed.length; j++) {
        kept = Math.min(kept, gram.get(j, j) / (gram.get(j, j) + removed[j]));
      }
      InverseRoot root = new InverseRoot(gram);
      Block<double[]> next = supply.take();
      next.setProduct(k, root.matrix(stretched).data);
      supply.release(k);
      k = next;
      stretched = true;
      if (kept * root.least() > WELL_CONDITIONED) {
        return k;
      }
    }
    throw new Breakdown(supply.problem);
  }

  /** Subtracts the part of K in the basis, and returns the squared length that each column lost. */
  private double[] project(Block<double[]> k) {
    double[] removed = new double[k.width()];
    if (basis.blocks() > 0) {
      DMatrixRMaj c = weightedBasis.gram(k);
      for (int e = 0; e < c.getNumElements(); e++) {
        removed[e % c.numCols] += c.data[e] * c.data[e];
        c.data[e] = -c.data[e];
      }
      k.compute((slice, from, to) -> basis.addProduct(c, k, from, to));
    }
    return removed;
  }

  private static int[] vanished(DMatrixRMaj gram, double[] removed) {
    int[] columns = new int[removed.length];
    int count = 0;
    for (int j = 0; j < columns.length; j++) {
      double square = gram.get(j, j);
      if (!(square > VANISHED * removed[j] && square > Double.MIN_NORMAL && Double.isFinite(square))) {
        columns[count++] = j;
      }
    }
    return Arrays.copyOf(columns, count);
  }
}
