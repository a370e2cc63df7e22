package org.ojanewton.internal.bounds;

import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.factor.Rounding;

/** An operator with no entries, times α. The error of its products cannot be seen. */
record ScaledOperator(SymmetricOperator operator, double alpha, double productError) implements Scaled {
  private static final int PROBES = 8;

  /** Without a stated error, assumes that of a stored matrix with twice the estimated Frobenius norm. */
  static ScaledOperator of(SymmetricOperator operator, boolean negate, OptionalDouble stated) {
    int n = operator.size();
    DMatrixRMaj probes = Blocks.gaussian(n, PROBES);
    double length = Blocks.norm(probes);
    CommonOps_DDRM.divide(probes, length);
    DMatrixRMaj image = multiply(operator, probes);
    double scale = Math.scalb(1.0, -Scaled.exponent(Blocks.largest(image)));
    CommonOps_DDRM.scale(scale, image);
    double assumed = 2 * Rounding.gamma(n + 2L) * Blocks.norm(image) * length / Math.sqrt(PROBES)
        + scale * (2 * (n + 2.0) * Double.MIN_VALUE) * Math.sqrt(n);
    return new ScaledOperator(operator, negate ? -scale : scale,
        Rounding.above(stated.isPresent() ? scale * stated.getAsDouble() : assumed));
  }

  @Override
  public Image times(DMatrixRMaj block) {
    DMatrixRMaj image = multiply(operator, block.copy());
    CommonOps_DDRM.scale(alpha, image);
    return new Image(image, image.createLike());
  }

  @Override
  public int exponent() {
    return -Math.getExponent(alpha);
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
