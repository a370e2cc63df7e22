package org.ojanewton.internal.bounds;

import org.ejml.data.DMatrixRMaj;

/** The symmetric part of a matrix, times a signed power of two that brings its entries near one. */
sealed interface Scaled permits ScaledEntries, ScaledOperator {
  /** Returns the product with a block, with the errors that are known entry by entry. */
  Image times(DMatrixRMaj block);

  /** Returns ε such that the product with a vector y has a further error of at most ε‖y‖. */
  double productError();

  /** Returns e, where the caller's matrix is ±2ᵉ times this one. */
  int exponent();

  /** Returns an even e near log₂ of a magnitude, for which both 2⁻ᵉ and half of it are normal numbers. */
  static int exponent(double magnitude) {
    return magnitude == 0 ? 0 : Math.max(-1000, Math.min(1000, Math.getExponent(magnitude))) & ~1;
  }
}
