package org.ojanewton.internal.bounds;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.factor.Rounding;

/**
 * A scaled operator with no entries. The error of its products cannot be known, so it is assumed to be no more than
 * that of a stored matrix whose Frobenius norm is twice {@code norm}, an estimate.
 */
record ScaledOperator(SymmetricOperator operator, double alpha, double norm) implements Scaled {
  private static final int PROBES = 8;

  static ScaledOperator of(SymmetricOperator operator, boolean negate) {
    DMatrixRMaj probes = Blocks.gaussian(operator.size(), PROBES);
    double length = Blocks.norm(probes);
    CommonOps_DDRM.divide(probes, length);
    DMatrixRMaj image = multiply(operator, probes);
    double alpha = Scaled.alpha(Blocks.largest(image), negate);
    CommonOps_DDRM.scale(alpha, image);
    return new ScaledOperator(operator, alpha, Blocks.norm(image) * length / Math.sqrt(PROBES));
  }

  @Override
  public Image times(DMatrixRMaj block) {
    DMatrixRMaj image = multiply(operator, block.copy());
    CommonOps_DDRM.scale(alpha, image);
    long terms = block.numRows + 2L;
    double underflow = Math.abs(alpha) * (2 * terms * Double.MIN_VALUE) * Math.sqrt(block.getNumElements());
    return new Image(image, Rounding.above(2 * Rounding.gamma(terms) * norm * Blocks.norm(block) + underflow));
  }

  private static DMatrixRMaj multiply(SymmetricOperator operator, DMatrixRMaj block) {
    DMatrixRMaj image = block.createLike();
    operator.multiply(block, image);
    if (!Double.isFinite(Blocks.largest(image))) {
      throw new IllegalArgumentException("the operator returned NaN or infinity");
    }
    return image;
  }
}
