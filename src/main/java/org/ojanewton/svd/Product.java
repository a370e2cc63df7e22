package org.ojanewton.svd;

import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/** Multiplication of blocks by a fixed rectangular matrix. */
@FunctionalInterface
interface Product {
  /** The kernels take a whole number of this many columns. */
  int GRANULE = 8;

  /** Overwrites Y, which has its final shape, with the matrix times X. X is only read. */
  void apply(DMatrixRMaj x, DMatrixRMaj y, Workers workers);

  /** Returns the product with a dense matrix, or with its transpose. */
  static Product dense(DMatrixRMaj a, boolean transposed) {
    return padded((x, y, workers) -> {
      int k = x.numCols;
      y.zero();
      new Slices(y.numRows, k, workers).forEach((long) x.numRows * k, (slice, from, to) -> {
        Panel block = new Panel(x.data, 0, k);
        Panel rows = new Panel(y.data, from * k, k);
        if (transposed) {
          Products.transposedMultiplyAdd(to - from, x.numRows, k, new Panel(a.data, from, a.numCols), block, rows);
        } else {
          Products.multiplyAdd(to - from, x.numRows, k, new Panel(a.data, from * a.numCols, a.numCols), block, rows);
        }
      });
    });
  }

  /** Returns a product for any width from one for whole granules. */
  static Product padded(Product product) {
    return (x, y, workers) -> {
      int k = x.numCols;
      int width = (k + GRANULE - 1) / GRANULE * GRANULE;
      if (width == k) {
        product.apply(x, y, workers);
        return;
      }
      DMatrixRMaj wide = new DMatrixRMaj(y.numRows, width);
      product.apply(SmallArrays.padded(x, x.numRows, width), wide, workers);
      for (int i = 0; i < y.numRows; i++) {
        System.arraycopy(wide.data, i * width, y.data, i * k, k);
      }
    };
  }

  /** Returns 2^(−exponent) times a caller's product, which gets a copy of the block and has its result checked. */
  static Product callers(BiConsumer<DMatrixRMaj, DMatrixRMaj> product, int exponent) {
    return (x, y, workers) -> {
      int rows = y.numRows;
      y.zero();
      product.accept(x.copy(), y);
      if (y.numRows != rows || y.numCols != x.numCols) {
        throw new IllegalArgumentException("the operator reshaped its " + rows + " x " + x.numCols + " result to "
            + y.numRows + " x " + y.numCols);
      }
      double factor = Math.scalb(1.0, -exponent);
      for (int e = 0; e < y.getNumElements(); e++) {
        if (!Double.isFinite(y.data[e])) {
          throw new IllegalArgumentException("the operator is not finite: row " + (e / y.numCols + 1)
              + " of a product is " + y.data[e] + " (counting from 1)");
        }
        y.data[e] *= factor;
      }
    };
  }
}
