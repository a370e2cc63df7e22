package org.ojanewton.internal.problem;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.PassOperator;

/**
 * The product with a caller's operator, scaled by a power of two that its first nonzero result fixes. The operator
 * sees arrays of its own, so it cannot damage the solver's, and it is spared the zero columns that pad a block.
 */
public final class UserProduct implements BlockProduct<double[]> {
  private final String name;
  private final SymmetricOperator operator;
  private final double sign;
  private final Workers workers;
  private final DMatrixRMaj in = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj out = new DMatrixRMaj(0, 0);
  private boolean scaled;
  private int exponent;
  private int lastWidth;

  /** Takes what an error calls the operator, and 1 or −1 to multiply it by. */
  public UserProduct(String name, SymmetricOperator operator, double sign, Workers workers) {
    this.name = name;
    this.operator = operator;
    this.sign = sign;
    this.workers = workers;
  }

  /** Returns the power of two that is taken out of every product. It is even, so that its root is exact. */
  int exponent() {
    return exponent;
  }

  /** Returns how many vectors the operator was last given. */
  int lastWidth() {
    return lastWidth;
  }

  @Override
  public void apply(Block<double[]> x, Block<double[]> y, Slices.Task then) {
    int k = Math.max(1, widthInUse(x));
    reshape(x.rows(), k);
    x.stream((slice, from, to) -> {
      x.write(in.data, k, from, to);
      Arrays.fill(out.data, from * k, to * k, 0.0);
    });
    double factor = multiply();
    y.stream((slice, from, to) -> {
      scale(factor, from * k, to * k);
      if (k < y.width()) {
        y.clear(from, to);
      }
      y.read(out.data, k, from, to);
      then.run(slice, from, to);
    });
  }

  /** Returns the products with separate vectors, in new vectors. */
  List<double[]> apply(Columns<double[]> columns, List<double[]> x) {
    int k = x.size();
    reshape(operator.size(), k);
    Block<double[]> given = columns.block(k, in.data);
    columns.forEach(k, (part, from, to) -> {
      columns.pack(x, given, from, to);
      Arrays.fill(out.data, from * k, to * k, 0.0);
    });
    double factor = multiply();
    Block<double[]> result = columns.block(k, out.data);
    List<double[]> y = columns.take(k);
    columns.forEach(k, (part, from, to) -> {
      scale(factor, from * k, to * k);
      columns.unpack(result, y, from, to);
    });
    return y;
  }

  private void reshape(int n, int k) {
    lastWidth = k;
    in.reshape(n, k);
    out.reshape(n, k);
  }

  /** Calls the operator, and returns the factor that brings its result to working units. */
  private double multiply() {
    int n = in.numRows;
    int k = in.numCols;
    PassOperator.multiply(operator, in, out, workers);
    if (out.numRows != n || out.numCols != k) {
      throw new IllegalArgumentException(name + " turned a " + n + " x " + k + " block into a "
          + out.numRows + " x " + out.numCols + " one");
    }
    if (!scaled) {
      fixScale(n * k);
    }
    return Math.scalb(sign, -exponent);
  }

  private void scale(double factor, int from, int to) {
    for (int e = from; e < to; e++) {
      out.data[e] = factor * finite(e);
    }
  }

  private static int widthInUse(Block<double[]> x) {
    int used = 0;
    for (int i = 0; i < x.rows() && used < x.width(); i++) {
      for (int j = used; j < x.width(); j++) {
        used = x.data()[i * x.width() + j] == 0 ? used : j + 1;
      }
    }
    return used;
  }

  private void fixScale(int length) {
    double largest = 0;
    for (int e = 0; e < length; e++) {
      largest = Math.max(largest, Math.abs(finite(e)));
    }
    scaled = largest > 0;
    exponent = scaled ? Math.max(Math.getExponent(largest), Double.MIN_EXPONENT) & ~1 : 0;
  }

  private double finite(int e) {
    if (!Double.isFinite(out.data[e])) {
      throw new IllegalArgumentException(name + " is not finite: row " + (e / out.numCols + 1) + " of a product is "
          + out.data[e] + " (counting from 1)");
    }
    return out.data[e];
  }
}
