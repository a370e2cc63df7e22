package org.ojanewton.svd;

import org.ejml.data.DMatrixRMaj;

/**
 * A real m x n matrix A that is known through its products with blocks of vectors. A block has k columns, and k may
 * change from call to call. Neither product may reshape an argument or keep a reference to it.
 */
public interface LinearOperator {

  /** Returns m. */
  int rows();

  /** Returns n. */
  int columns();

  /** Overwrites the m x k {@code result} with A times the n x k {@code block}. */
  void multiply(DMatrixRMaj block, DMatrixRMaj result);

  /** Overwrites the n x k {@code result} with Aᵀ times the m x k {@code block}. */
  void multiplyTransposed(DMatrixRMaj block, DMatrixRMaj result);
}
