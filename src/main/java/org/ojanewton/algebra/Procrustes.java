package org.ojanewton.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The orthogonal Procrustes problem. */
final class Procrustes {
  private Procrustes() {}

  /** Returns UVᵀ, where XᵀY = UΣVᵀ. */
  static DMatrixRMaj rotation(DMatrixRMaj x, DMatrixRMaj y) {
    var svd = DecompositionFactory_DDRM.svd(true, true, false);
    if (!svd.decompose(CommonOps_DDRM.multTransA(normalized(x), normalized(y), null))) {
      throw new ArithmeticException("the singular value decomposition did not converge");
    }
    return CommonOps_DDRM.mult(svd.getU(null, false), svd.getV(null, true), null);
  }

  private static DMatrixRMaj normalized(DMatrixRMaj m) {
    DMatrixRMaj scaled = m.copy();
    CommonOps_DDRM.divide(scaled, Math.max(CommonOps_DDRM.elementMaxAbs(m), Double.MIN_NORMAL));
    return scaled;
  }
}
