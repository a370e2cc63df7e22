package org.ojanewton.internal.solver;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A matrix T with T'GT = I for the Gram matrix G of a block K, so that K T is orthonormal. */
final class InverseRoot {
  /** An eigenvalue of a Gram matrix with unit diagonal that is below this is rounding error. */
  static final double UNRESOLVED = 1e-14;
  private static final double NEAR_IDENTITY = 0.1;

  private final double[] scales;
  private final Eigenpairs pairs;

  /** Takes over a Gram matrix. */
  InverseRoot(DMatrixRMaj gram) {
    scales = new double[gram.numRows];
    Arrays.setAll(scales, j -> gram.get(j, j) > 0 ? 1 / Math.sqrt(gram.get(j, j)) : 0);
    CommonOps_DDRM.multRows(scales, gram);
    CommonOps_DDRM.multCols(gram, scales);
    Small.symmetrise(gram);
    pairs = Eigenpairs.of(gram);
  }

  /** Returns the least eigenvalue of G scaled to unit diagonal. */
  double least() {
    return pairs.values[Small.ascending(pairs.values)[0]];
  }

  /** Returns T. An unresolved direction is either stretched, in case it holds something, or dropped. */
  DMatrixRMaj matrix(boolean dropUnresolved) {
    boolean nearIdentity = least() > NEAR_IDENTITY;
    double[] factors = new double[scales.length];
    for (int j = 0; j < factors.length; j++) {
      double value = pairs.values[j];
      double factor = value < UNRESOLVED && dropUnresolved ? 0 : 1 / Math.sqrt(Math.max(value, UNRESOLVED));
      factors[j] = nearIdentity ? factor - 1 : factor;
    }
    DMatrixRMaj t = CommonOps_DDRM.transpose(pairs.vectors, null);
    CommonOps_DDRM.multCols(t, factors);
    if (nearIdentity) {
      // The symmetric root moves K least, and as I + U (factors - 1) U' its errors are in proportion to the change.
      t = CommonOps_DDRM.mult(t, pairs.vectors, null);
      CommonOps_DDRM.addEquals(t, CommonOps_DDRM.identity(factors.length));
    }
    CommonOps_DDRM.multRows(scales, t);
    return t;
  }
}
