package org.ojanewton.internal.bounds;

import org.ejml.data.DMatrixRMaj;

/** The matrix B = α(A + Aᵀ)/2, where α = ±2⁻ᵉ brings the entries near one and the wanted end to the bottom. */
sealed interface Scaled permits ScaledEntries, ScaledOperator {
  /** Returns α. */
  double alpha();

  /** Returns B times a block. */
  Image times(DMatrixRMaj block);

  /** Returns e. */
  default int exponent() {
    return -Math.getExponent(alpha());
  }

  /** Returns α for a matrix of the given magnitude. Both α and α/2 are normal numbers. */
  static double alpha(double magnitude, boolean negate) {
    int exponent = magnitude == 0 ? 0 : Math.max(-1000, Math.min(1000, Math.getExponent(magnitude)));
    return Math.scalb(negate ? -1.0 : 1.0, -exponent);
  }
}
