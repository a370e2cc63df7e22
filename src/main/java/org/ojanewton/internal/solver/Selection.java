package org.ojanewton.internal.solver;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Which Ritz pairs are wanted. */
sealed interface Selection {

  /** What a selection may ask about the space that the pairs came from. */
  interface Candidates {
    /** Returns how far each value may be from an eigenvalue. */
    double[] uncertainties(Eigenpairs pairs);

    /** Returns the M-inner products of the space's basis, by row, with the M-orthonormalised start, by column. */
    DMatrixRMaj overlaps();
  }

  /** Returns the indices of the pairs, most wanted first. */
  int[] order(Eigenpairs pairs, Candidates candidates);

  /** Returns a number that two eigenvalues share when the selection cannot tell them apart. */
  default double key(double value) {
    return value;
  }

  /** The low end of the spectrum. */
  record Lowest() implements Selection {
    @Override
    public int[] order(Eigenpairs pairs, Candidates candidates) {
      return Small.ascending(pairs.values);
    }
  }

  /**
   * The eigenvalues nearest to a target in the caller's units. A Ritz value inside the spectrum may be near the target
   * by accident, so pairs are ranked by ||(A - target) x||, which such a pair's residual keeps large.
   */
  record Nearest(Problem problem, double target) implements Selection {
    /** Returns the target in working units. */
    double shift() {
      return problem.workingValue(target);
    }

    @Override
    public int[] order(Eigenpairs pairs, Candidates candidates) {
      double[] distances = candidates.uncertainties(pairs);
      // A target far outside is moved in, so that its size does not swallow the differences between distances.
      double reach = 4 * Arrays.stream(pairs.values).map(Math::abs).max().orElse(0);
      double shift = Math.max(-reach, Math.min(reach, shift()));
      Arrays.setAll(distances, j -> Math.hypot(pairs.values[j] - shift, distances[j]));
      return Small.ascending(distances);
    }

    @Override
    public double key(double value) {
      return Math.abs(value - shift());
    }
  }

  /** The pairs that lie most within the start. */
  record Following(Problem problem) implements Selection {
    @Override
    public int[] order(Eigenpairs pairs, Candidates candidates) {
      DMatrixRMaj overlaps = candidates.overlaps();
      int[] byValue = Small.ascending(pairs.values);
      int first = 0;
      for (int j = 1; j <= byValue.length; j++) {
        double value = pairs.values[byValue[first]];
        if (j == byValue.length
            || pairs.values[byValue[j]] - value > problem.rounding() * problem.shiftedNorm(value) / 2) {
          if (j - first > 1) {
            align(pairs, byValue, first, j, overlaps);
          }
          first = j;
        }
      }
      DMatrixRMaj parts = CommonOps_DDRM.mult(pairs.vectors, overlaps, null);
      CommonOps_DDRM.elementMult(parts, parts);
      CommonOps_DDRM.changeSign(parts);
      return Small.ascending(CommonOps_DDRM.sumRows(parts, null).data);
    }

    /** The vectors of a repeated value are arbitrary; turns them so that as few as possible carry the overlap. */
    private static void align(Eigenpairs pairs, int[] byValue, int from, int to, DMatrixRMaj overlaps) {
      DMatrixRMaj cluster = pairs.columns(byValue, from, to);
      DMatrixRMaj parts = CommonOps_DDRM.multTransA(cluster, overlaps, null);
      DMatrixRMaj turn = Eigenpairs.of(CommonOps_DDRM.multTransB(parts, parts, null)).vectors;
      DMatrixRMaj turned = CommonOps_DDRM.multTransB(turn, cluster, null);
      int m = turned.numCols;
      for (int j = from; j < to; j++) {
        System.arraycopy(turned.data, (j - from) * m, pairs.vectors.data, byValue[j] * m, m);
      }
    }
  }
}
