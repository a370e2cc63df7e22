package org.ojanewton.cli;

import org.ejml.data.DMatrixRMaj;
import org.ojanewton.algebra.SymmetricOperator;

/** An operator that counts its products and shows them as progress. */
final class CountedOperator implements SymmetricOperator {
  private final SymmetricOperator matrix;
  private final Invocation call;
  private long products;
  private long vectors;

  CountedOperator(SymmetricOperator matrix, Invocation call) {
    this.matrix = matrix;
    this.call = call;
  }

  long products() {
    return products;
  }

  long vectors() {
    return vectors;
  }

  @Override
  public int size() {
    return matrix.size();
  }

  @Override
  public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
    call.progress("block product " + ++products);
    vectors += block.numCols;
    matrix.multiply(block, result);
  }
}
