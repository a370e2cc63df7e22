package org.ojanewton.internal.search;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.problem.MassMatrices;
import org.ojanewton.internal.problem.WorkingMatrix;
import org.ojanewton.internal.subspace.Basis;
import org.ojanewton.internal.subspace.Blocks;
import org.ojanewton.internal.subspace.SearchSpace;

/**
 * Ranks the vectors of a search space by ||(A - target M) x||, in the norm of the inverse of M. A Ritz value can be
 * near the target by accident, but this norm is small only near an eigenvector, and it falls with every step.
 */
final class FoldedSpectrum {
  /** The fold is this much of the distances off the target, so that its two sides do not mix when they tie. */
  private static final double BIAS = 1e-10;

  private final Blocks supply;
  private final double target;
  private final @Nullable Factor massFactor;

  FoldedSpectrum(Blocks supply) {
    WorkingMatrix mass = supply.problem.mass;
    if (mass != null && mass.stored == null) {
      throw new IllegalArgumentException("nearest needs the entries of the mass matrix, not an operator");
    }
    this.supply = supply;
    this.target = supply.problem.selection().target();
    this.massFactor = mass == null ? null : MassMatrices.factor(mass, supply.problem.workers).orElseThrow(
        () -> new IllegalArgumentException("with a singular mass matrix, nearest needs a factor of A - target M: "
            + "give the entries of A and no preconditioner, and raise -Xmx if the factor does not fit"));
  }

  /**
   * Returns an orthonormal basis of the space's coordinates, with ||(A - target M) x||^2 as the value of each vector.
   * The best block's worth of them are turned into Ritz vectors of their span.
   */
  Eigenpairs rank(SearchSpace space) {
    int w = supply.width;
    DMatrixRMaj projected = space.projected(space.blocks() * w);
    DMatrixRMaj gram = gram(space);
    double[] diagonal = new double[gram.numRows];
    Arrays.setAll(diagonal, j -> gram.get(j, j));
    Arrays.sort(diagonal);
    double level = Math.max(diagonal[w - 1], Math.pow(Precision.U * supply.problem.shiftedNorm(target), 2));
    Eigenpairs all = smallestFirst(gram, projected, Math.max(level, Double.MIN_NORMAL));

    int[] order = SmallArrays.ascending(all.values);
    DMatrixRMaj best = all.columns(order, 0, w);
    DMatrixRMaj h = SmallArrays.congruent(projected, best);
    DMatrixRMaj turn = Eigenpairs.of(h).vectors;
    DMatrixRMaj turned = CommonOps_DDRM.multTransB(turn, best, null);
    double[] squares = all.values.clone();
    for (int j = 0; j < w; j++) {
      System.arraycopy(turned.data, j * turned.numCols, all.vectors.data, order[j] * turned.numCols, turned.numCols);
      double mean = 0;
      for (int i = 0; i < w; i++) {
        mean += turn.get(j, i) * turn.get(j, i) * squares[order[i]];
      }
      all.values[order[j]] = Math.min(mean, Math.nextDown(squares[order[w - 1]]));
    }
    return all;
  }

  /**
   * The Gram matrix spans the square of A's range of magnitudes, and an eigensolver is accurate only beside the
   * largest. So this decomposes the inverse of G + level I, where the wanted end is the large one.
   */
  private Eigenpairs smallestFirst(DMatrixRMaj gram, DMatrixRMaj projected, double level) {
    int m = gram.numRows;
    DMatrixRMaj inverse = CommonOps_DDRM.add(1 / level, gram, 2 * BIAS / Math.sqrt(level), projected, null);
    for (int j = 0; j < m; j++) {
      double entry = inverse.get(j, j) - 2 * BIAS * target / Math.sqrt(level);
      inverse.set(j, j, 1 + entry);
    }
    DMatrixRMaj shifted = inverse.copy();
    for (double lift = Precision.U; !CommonOps_DDRM.invertSPD(shifted, inverse) && lift < 1; lift *= 16) {
      for (int j = 0; j < m; j++) {
        shifted.set(j, j, shifted.get(j, j) * (1 + 16 * lift));
      }
    }
    SmallArrays.symmetrise(inverse);
    Eigenpairs pairs = Eigenpairs.of(inverse);
    Arrays.setAll(pairs.values, j -> level * (1 / Math.max(pairs.values[j], Precision.U) - 1));
    return pairs;
  }

  private DMatrixRMaj gram(SearchSpace space) {
    int w = supply.width;
    double[] ones = SmallArrays.filled(w, 1);
    double[] negated = SmallArrays.filled(w, -target);
    Basis shifted = new Basis(supply);
    for (int b = 0; b < space.blocks(); b++) {
      Block<double[]> block = supply.copy(space.images.get(b));
      Block<double[]> weighted = space.weighted.get(b);
      block.stream((slice, from, to) -> block.combine(ones, weighted, negated, from, to));
      shifted.add(block);
    }
    DMatrixRMaj gram = new DMatrixRMaj(space.blocks() * w, space.blocks() * w);
    for (int b = 0; b < space.blocks(); b++) {
      Block<double[]> solved = supply.copy(shifted.get(b));
      if (massFactor != null) {
        massFactor.solve(solved.data(), w);
      }
      CommonOps_DDRM.insert(shifted.gram(solved), gram, 0, b * w);
      supply.release(solved);
    }
    shifted.truncate(0);
    SmallArrays.symmetrise(gram);
    return gram;
  }
}
