package org.ojanewton.internal.bounds;

import org.ejml.data.DMatrixRMaj;

/** A computed product, and a bound on the Frobenius norm of its difference from the exact one. */
record Image(DMatrixRMaj value, double error) {
  /** Returns the product with the identity. */
  static Image exact(DMatrixRMaj block) {
    return new Image(block, 0);
  }
}
