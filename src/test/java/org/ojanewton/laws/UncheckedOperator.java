package org.ojanewton.laws;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;

/** A user's operator that applies a square matrix, symmetric or not. */
record UncheckedOperator(Matrix a) implements SymmetricOperator {
  @Override
  public int size() {
    return a.rows;
  }

  @Override
  public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
    CommonOps_DDRM.mult(a.toEjml(), block, result);
  }
}
