package org.ojanewton.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.operator.SparseMatrix;

/** A real symmetric matrix A that is known through its products with blocks of vectors. */
public interface SymmetricOperator {

  /**
   * Returns the operator of a dense matrix, which is not copied and must not change while the operator is in use.
   *
   * @throws IllegalArgumentException if the matrix is not square, finite and symmetric up to rounding
   */
  static SymmetricOperator of(DMatrixRMaj a) {
    return DenseMatrix.of("the matrix", a);
  }

  /**
   * Returns the operator of a sparse matrix that stores both triangles. It is not copied and must not change while
   * the operator is in use.
   *
   * @throws IllegalArgumentException if the matrix is not square, finite and symmetric up to rounding
   */
  static SymmetricOperator of(DMatrixSparseCSC a) {
    return SparseMatrix.of("the matrix", a);
  }

  /** Returns n, the order of A. */
  int size();

  /**
   * Overwrites {@code result} with A times {@code block}. Both are n x k, and k may change from call to call. The
   * method must not reshape either argument or keep a reference to it.
   */
  void multiply(DMatrixRMaj block, DMatrixRMaj result);
}
