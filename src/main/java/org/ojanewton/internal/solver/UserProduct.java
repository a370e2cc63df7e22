package org.ojanewton.internal.solver;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.operator.BlockProduct;

/**
 * The product with a caller's operator, scaled by a power of two that its first nonzero result fixes. The operator
 * sees arrays of its own, so it cannot damage the solver's.
 */
final class UserProduct implements BlockProduct<double[]> {
  private final String name;
  private final SymmetricOperator operator;
  private final double sign;
  private final DMatrixRMaj in = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj out = new DMatrixRMaj(0, 0);
  private boolean scaled;
  private int exponent;

  UserProduct(String name, SymmetricOperator operator, double sign) {
    this.name = name;
    this.operator = operator;
    this.sign = sign;
  }

  /** Returns the power of two that is taken out of every product. */
  int exponent() {
    return exponent;
  }

  @Override
  public void apply(Block<double[]> x, Block<double[]> y, Slices.Task then) {
    int n = x.rows();
    int length = n * x.width();
    in.reshape(n, x.width());
    out.reshape(n, x.width());
    System.arraycopy(x.data(), 0, in.data, 0, length);
    Arrays.fill(out.data, 0, length, 0.0);
    operator.multiply(in, out);
    if (out.numRows != n || out.numCols != x.width()) {
      throw new IllegalArgumentException(name + " turned a " + n + " x " + x.width() + " block into a "
          + out.numRows + " x " + out.numCols + " one");
    }
    if (!scaled) {
      fixScale(length);
    }
    double factor = Math.scalb(sign, -exponent);
    double[] result = y.data();
    y.stream((slice, from, to) -> {
      for (int e = from * y.width(); e < to * y.width(); e++) {
        result[e] = factor * finite(e);
      }
      then.run(slice, from, to);
    });
  }

  private void fixScale(int length) {
    double largest = 0;
    for (int e = 0; e < length; e++) {
      largest = Math.max(largest, Math.abs(finite(e)));
    }
    scaled = largest > 0;
    exponent = scaled ? Math.getExponent(largest) : 0;
  }

  private double finite(int e) {
    if (!Double.isFinite(out.data[e])) {
      throw new IllegalArgumentException(name + " is not finite: row " + (e / out.numCols + 1) + " of a product is "
          + out.data[e] + " (counting from 1)");
    }
    return out.data[e];
  }
}
