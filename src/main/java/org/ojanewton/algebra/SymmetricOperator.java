package org.ojanewton.algebra;

import org.ejml.data.DMatrixRMaj;

/** A real symmetric matrix A that is known through its products with blocks of vectors. */
public interface SymmetricOperator {

  /** Returns n, the order of A. */
  int size();

  /**
   * Overwrites {@code result} with A times {@code block}. Both are n x k, and k may change from call to call. The
   * method must not reshape either argument or keep a reference to it.
   */
  void multiply(DMatrixRMaj block, DMatrixRMaj result);
}
