package org.ojanewton.internal.problem;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/** Checks the columns that a caller starts from. */
public final class Starts {
  /** Unit columns whose smallest singular value is below this are dependent to working precision. */
  private static final double DEPENDENT = 1e-13;
  /** The pivots of a Gram matrix are accurate down to this. */
  private static final double RESOLVED = 1e-8;

  private Starts() {}

  /**
   * Returns a copy of a start for a matrix of order n, with the largest entry of each column near 1.
   *
   * @throws IllegalArgumentException if the start has the wrong shape, is not finite, or lacks full rank
   */
  public static DMatrixRMaj checked(DMatrixRMaj start, int n) {
    int q = start.numCols;
    if (start.numRows != n || q < 1 || q > n) {
      throw new IllegalArgumentException("the start must have " + n + " rows and from 1 to " + n + " columns, but is "
          + start.numRows + " x " + q);
    }
    DMatrixRMaj copy = start.copy();
    CommonOps_DDRM.divideCols(copy, sizesOfColumns(start));
    if (isDependent(copy)) {
      throw new IllegalArgumentException("the start does not have full rank: its " + q + " columns are dependent");
    }
    return copy;
  }

  /** There is no result yet for an interrupt to return, so it is left for the solve. */
  private static boolean isDependent(DMatrixRMaj columns) {
    try {
      return !isIndependent(columns) && !isIndependent(withEvenRows(columns));
    } catch (CancellationException e) {
      return false;
    }
  }

  private static double[] sizesOfColumns(DMatrixRMaj start) {
    double[] largest = new double[start.numCols];
    for (int i = 0; i < start.numRows; i++) {
      for (int j = 0; j < largest.length; j++) {
        double magnitude = Math.abs(start.unsafe_get(i, j));
        if (!Double.isFinite(magnitude)) {
          throw new IllegalArgumentException("the start is not finite: entry (" + (i + 1) + ", " + (j + 1) + ") is "
              + start.get(i, j) + " (counting from 1)");
        }
        largest[j] = magnitude > largest[j] ? magnitude : largest[j];
      }
    }
    for (int j = 0; j < largest.length; j++) {
      if (largest[j] == 0) {
        throw new IllegalArgumentException("the start does not have full rank: column " + (j + 1) + " is zero");
      }
      largest[j] = Math.scalb(1.0, Math.getExponent(largest[j]));
    }
    return largest;
  }

  /** The eigenvectors of a pencil with graded rows are all but parallel, until their rows are scaled alike. */
  private static DMatrixRMaj withEvenRows(DMatrixRMaj x) {
    DMatrixRMaj sizes = x.copy();
    CommonOps_DDRM.abs(sizes);
    DMatrixRMaj even = x.copy();
    CommonOps_DDRM.divideRows(Arrays.stream(CommonOps_DDRM.maxRows(sizes, null).data)
        .map(size -> size == 0 ? 1 : size).toArray(), even);
    return even;
  }

  /** Orthonormalises the columns until their Gram matrix is resolved, and keeps count of how far they shrank. */
  private static boolean isIndependent(DMatrixRMaj columns) {
    Precision<double[]> precision = Engine.forOrder(columns.numRows).doubles();
    int q = columns.numCols;
    int width = precision.padded(q);
    Block<double[]> x = Block.zeros(precision, new Slices(columns.numRows, width, Workers.started()), width);
    x.read(columns.data, q, 0, x.rows());
    for (double shrinkage = 1; shrinkage >= DEPENDENT; ) {
      DMatrixRMaj gram = SmallArrays.leading(x.gram(x), width, q);
      InverseRoot root = new InverseRoot(gram);
      double least = root.least() * Math.min(1, CommonOps_DDRM.elementMin(CommonOps_DDRM.extractDiag(gram, null)));
      shrinkage *= Math.sqrt(least);
      if (least > RESOLVED) {
        return shrinkage >= DEPENDENT;
      }
      Block<double[]> next = Block.zeros(precision, x.slices(), width);
      next.setProduct(x, SmallArrays.padded(root.matrix(false), width, width).data);
      x = next;
    }
    return false;
  }
}
