package org.ojanewton.internal.solver;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.operator.StoredMatrix;

/**
 * Ranks the vectors of a search space by ||(A - target M) x||, in the norm of the inverse of M. A Ritz value can be
 * near the target by accident, but this norm is small only near an eigenvector, and it falls with every step.
 */
final class Folding {
  /** The fold is this much of the distances off the target, so that its two sides do not mix when they tie. */
  private static final double BIAS = 1e-10;

  private final Problem problem;
  private final Selection.Nearest nearest;
  private final @Nullable Factor massFactor;

  Folding(Problem problem, Selection.Nearest nearest) {
    this.problem = problem;
    this.nearest = nearest;
    StoredMatrix mass = problem.settings.mass();
    this.massFactor = mass == null ? null : MassMatrices.factor(mass, problem.massFactor, problem.settings.workers())
        .orElseThrow(() -> new IllegalArgumentException(
            "nearest needs a factorisation of the mass matrix, which does not fit in memory; raise -Xmx"));
  }

  /**
   * Returns an orthonormal basis of the space's coordinates, with ||(A - target M) x||^2 as the value of each vector.
   * The best block's worth of them are turned into Ritz vectors of their span.
   */
  Eigenpairs rank(SearchSpace space) {
    int w = problem.width;
    DMatrixRMaj projected = space.projected(space.blocks() * w);
    DMatrixRMaj gram = gram(space);
    double[] diagonal = new double[gram.numRows];
    Arrays.setAll(diagonal, j -> gram.get(j, j));
    Arrays.sort(diagonal);
    double level = Math.max(diagonal[w - 1], Math.pow(Precision.U * problem.shiftedNorm(nearest.shift()), 2));
    Eigenpairs all = smallestFirst(gram, projected, Math.max(level, Double.MIN_NORMAL));

    int[] order = Small.ascending(all.values);
    DMatrixRMaj best = all.columns(order, 0, w);
    DMatrixRMaj h = CommonOps_DDRM.multTransA(best, CommonOps_DDRM.mult(projected, best, null), null);
    Small.symmetrise(h);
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
      double entry = inverse.get(j, j) - 2 * BIAS * nearest.shift() / Math.sqrt(level);
      inverse.set(j, j, 1 + entry);
    }
    DMatrixRMaj shifted = inverse.copy();
    for (double lift = Precision.U; !CommonOps_DDRM.invertSPD(shifted, inverse) && lift < 1; lift *= 16) {
      for (int j = 0; j < m; j++) {
        shifted.set(j, j, shifted.get(j, j) * (1 + 16 * lift));
      }
    }
    Small.symmetrise(inverse);
    Eigenpairs pairs = Eigenpairs.of(inverse);
    Arrays.setAll(pairs.values, j -> level * (1 / Math.max(pairs.values[j], Precision.U) - 1));
    return pairs;
  }

  private DMatrixRMaj gram(SearchSpace space) {
    int w = problem.width;
    double[] ones = Small.filled(w, 1);
    double[] negated = Small.filled(w, -nearest.shift());
    Basis shifted = new Basis(problem);
    for (int b = 0; b < space.blocks(); b++) {
      Block<double[]> block = problem.copy(space.images.get(b));
      Block<double[]> weighted = space.weighted.get(b);
      block.stream((slice, from, to) -> block.combine(ones, weighted, negated, from, to));
      shifted.add(block);
    }
    DMatrixRMaj gram = new DMatrixRMaj(space.blocks() * w, space.blocks() * w);
    for (int b = 0; b < space.blocks(); b++) {
      Block<double[]> solved = problem.copy(shifted.get(b));
      if (massFactor != null) {
        massFactor.solve(solved.data(), w);
      }
      CommonOps_DDRM.insert(shifted.gram(solved), gram, 0, b * w);
      problem.release(solved);
    }
    shifted.truncate(0);
    Small.symmetrise(gram);
    return gram;
  }
}
