package org.ojanewton.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The orthogonal factor of the polar decomposition. */
final class Polar {
  private Polar() {}

  static DMatrixRMaj factor(DMatrixRMaj square) {
    DMatrixRMaj scaled = square.copy();
    CommonOps_DDRM.divide(scaled, Math.max(CommonOps_DDRM.elementMaxAbs(square), Double.MIN_NORMAL));
    var svd = DecompositionFactory_DDRM.svd(true, true, false);
    if (!svd.decompose(scaled)) {
      throw new ArithmeticException("the singular value decomposition did not converge");
    }
    return CommonOps_DDRM.mult(svd.getU(null, false), svd.getV(null, true), null);
  }
}
