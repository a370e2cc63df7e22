package org.ojanewton.internal.solver;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/** Checks and orthonormalises the columns that a caller starts from. */
public final class Starts {
  /** Unit columns whose smallest singular value is below this are dependent to working precision. */
  private static final double DEPENDENT = 1e-13;
  /** A pass that starts from a Gram matrix with no eigenvalue below this leaves errors of a few u. */
  private static final double WELL_CONDITIONED = 0.25;
  private static final int MOST_PASSES = 6;

  private Starts() {}

  /**
   * Returns an orthonormal basis of the columns of a start for a matrix of order n.
   *
   * @throws IllegalArgumentException if the start has the wrong shape, is not finite, or lacks full rank
   */
  public static DMatrixRMaj checked(DMatrixRMaj start, int n, Workers workers) {
    int q = start.numCols;
    if (start.numRows != n || q < 1 || q > n) {
      throw new IllegalArgumentException("the start must have " + n + " rows and from 1 to " + n + " columns, but is "
          + start.numRows + " x " + q);
    }
    Precision<double[]> precision = Engine.forOrder(n).doubles();
    int width = precision.padded(q);
    Block<double[]> x = Block.zeros(precision, new Slices(n, width, workers), width);
    double[] largest = largestInColumns(start);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < q; j++) {
        x.data()[i * width + j] = start.unsafe_get(i, j) / largest[j];
      }
    }
    Block<double[]> y = Block.zeros(precision, x.slices(), width);
    double shrinkage = 1;
    for (double least = 0; least < WELL_CONDITIONED; ) {
      least = normalise(x, x, y, q);
      shrinkage *= Math.sqrt(Math.max(least, InverseRoot.UNRESOLVED));
      if (shrinkage < DEPENDENT) {
        throw new IllegalArgumentException("the start does not have full rank: its " + q + " columns are dependent");
      }
      Block<double[]> spare = x;
      x = y;
      y = spare;
    }
    return CommonOps_DDRM.extract(DMatrixRMaj.wrap(n, width, x.data()), 0, n, 0, q);
  }

  private static double[] largestInColumns(DMatrixRMaj start) {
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
    }
    return largest;
  }

  /** Returns a new block with the given columns, and zeros after them. */
  static Block<double[]> block(Problem problem, DMatrixRMaj columns) {
    Block<double[]> block = problem.zeros();
    for (int i = 0; i < columns.numRows; i++) {
      System.arraycopy(columns.data, i * columns.numCols, block.data(), i * problem.width, columns.numCols);
    }
    return block;
  }

  /** Takes over a block; returns one with an M-orthonormal basis of its first q columns, and zeros after them. */
  static Block<double[]> orthonormal(Problem problem, Block<double[]> block, int q) {
    Block<double[]> x = block;
    double least = 0;
    for (int pass = 0; least < WELL_CONDITIONED && pass < MOST_PASSES; pass++) {
      Block<double[]> next = problem.take();
      Block<double[]> weighted = problem.weighted(x);
      least = normalise(x, weighted, next, q);
      problem.releaseWeighted(weighted);
      problem.release(x);
      x = next;
    }
    return x;
  }

  /** Sets Y to X times an inverse root of X'MX; returns a lower bound on the eigenvalues of that matrix. */
  private static double normalise(Block<double[]> x, Block<double[]> weighted, Block<double[]> y, int q) {
    int w = x.width();
    DMatrixRMaj gram = CommonOps_DDRM.extract(DMatrixRMaj.wrap(w, w, x.gram(weighted)), 0, q, 0, q);
    double shortest = Math.min(1, CommonOps_DDRM.elementMin(CommonOps_DDRM.extractDiag(gram, null)));
    InverseRoot root = new InverseRoot(gram);
    DMatrixRMaj t = new DMatrixRMaj(w, w);
    CommonOps_DDRM.insert(root.matrix(false), t, 0, 0);
    y.setProduct(x, t.data);
    return shortest * root.least();
  }
}
