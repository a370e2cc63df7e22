package org.ojanewton.internal.search;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.problem.Eigenproblem;

/** Ranks the eigenvectors of a small problem by how much of each lies within a start. */
final class Overlap {
  private Overlap() {}

  /**
   * Returns the indices of the pairs, the one most within the start first.
   *
   * @param start the coordinates of an orthonormal basis of the start, in the basis of the pairs' vectors
   */
  static int[] order(Eigenproblem problem, Eigenpairs pairs, DMatrixRMaj start) {
    int[] byValue = SmallArrays.ascending(pairs.values);
    int first = 0;
    for (int j = 1; j <= byValue.length; j++) {
      double value = pairs.values[byValue[first]];
      if (j == byValue.length
          || pairs.values[byValue[j]] - value > problem.rounding() * problem.scaleAt(value) / 2) {
        if (j - first > 1) {
          align(pairs, byValue, first, j, start);
        }
        first = j;
      }
    }
    DMatrixRMaj parts = CommonOps_DDRM.mult(pairs.vectors, start, null);
    CommonOps_DDRM.elementMult(parts, parts);
    CommonOps_DDRM.changeSign(parts);
    return SmallArrays.ascending(CommonOps_DDRM.sumRows(parts, null).data);
  }

  /** The vectors of a repeated value are arbitrary; turns them so that as few as possible carry the overlap. */
  private static void align(Eigenpairs pairs, int[] byValue, int from, int to, DMatrixRMaj start) {
    DMatrixRMaj cluster = pairs.columns(byValue, from, to);
    DMatrixRMaj parts = CommonOps_DDRM.multTransA(cluster, start, null);
    DMatrixRMaj turn = Eigenpairs.of(CommonOps_DDRM.multTransB(parts, parts, null)).vectors;
    DMatrixRMaj turned = CommonOps_DDRM.multTransB(turn, cluster, null);
    int m = turned.numCols;
    for (int j = from; j < to; j++) {
      System.arraycopy(turned.data, (j - from) * m, pairs.vectors.data, byValue[j] * m, m);
    }
  }
}
