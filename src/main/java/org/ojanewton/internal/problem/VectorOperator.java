package org.ojanewton.internal.problem;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.factor.Interrupts;

/** An operator from a caller's product with one vector. */
public record VectorOperator(int size, UnaryOperator<double[]> product) implements SymmetricOperator {
  @Override
  public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
    for (int j = 0; j < block.numCols; j++) {
      Interrupts.check();
      double[] image = product.apply(CommonOps_DDRM.extractColumn(block, j, null).data);
      if (image.length != size) {
        throw new IllegalArgumentException("the operator turned a vector of " + size + " entries into one of "
            + image.length);
      }
      CommonOps_DDRM.insert(DMatrixRMaj.wrap(size, 1, image), result, 0, j);
    }
  }
}
