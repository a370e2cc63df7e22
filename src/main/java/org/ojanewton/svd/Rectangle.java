package org.ojanewton.svd;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixD1;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Workers;

/**
 * A checked matrix B, of which the caller's is 2^exponent times, so that no square of it overflows or underflows.
 *
 * @param stored the entries of B, or of Bᵀ if {@code flipped}, in canonical form; null for an operator
 */
record Rectangle(int rows, int columns, Product forward, Product backward, @Nullable DMatrix stored, boolean flipped,
    int exponent) {
  /** Entries within this power of two of 1 are used as they are. */
  private static final int SAFE_EXPONENT = 100;
  /** Products of an operator and its transpose that disagree by this share of their size are not rounded, but wrong. */
  private static final double MISMATCH = 1e-3;

  /** Takes a finite matrix in canonical form, and copies it only if its entries are extreme. */
  static Rectangle of(DMatrix a) {
    double largest = a instanceof DMatrixSparseCSC sparse ? CommonOps_DSCC.elementMaxAbs(sparse)
        : CommonOps_DDRM.elementMaxAbs((DMatrixRMaj) a);
    int exponent = exponentOf(largest);
    if (exponent == 0) {
      return exactly(a, 0);
    }
    DMatrix scaled = a.copy();
    double[] entries = scaled instanceof DMatrixSparseCSC sparse ? sparse.nz_values : ((DMatrixD1) scaled).data;
    Arrays.setAll(entries, e -> Math.scalb(entries[e], -exponent));
    return exactly(scaled, exponent);
  }

  private static Rectangle exactly(DMatrix a, int exponent) {
    if (a instanceof DMatrixSparseCSC sparse) {
      return new Rectangle(sparse.numRows, sparse.numCols,
          new SparseProduct(CommonOps_DSCC.transpose(sparse, null, null)), new SparseProduct(sparse),
          a, false, exponent);
    }
    DMatrixRMaj dense = (DMatrixRMaj) a;
    return new Rectangle(dense.numRows, dense.numCols, Product.dense(dense, false), Product.dense(dense, true),
        a, false, exponent);
  }

  /** Takes an operator, after a product each way has shown its scale and that the two belong together. */
  static Rectangle of(LinearOperator a) {
    DMatrixRMaj x = random(a.columns());
    DMatrixRMaj y = new DMatrixRMaj(a.rows(), 1);
    DMatrixRMaj z = random(a.rows());
    DMatrixRMaj w = x.createLike();
    Product.callers(a::multiply, 0).apply(x, y, Workers.of(1));
    Product.callers(a::multiplyTransposed, 0).apply(z, w, Workers.of(1));
    double there = CommonOps_DDRM.dot(z, y);
    double back = CommonOps_DDRM.dot(w, x);
    if (Math.abs(there - back) > MISMATCH * (NormOps_DDRM.normF(y) + NormOps_DDRM.normF(w))) {
      throw new IllegalArgumentException("the operator's multiplyTransposed is not the transpose of its multiply: "
          + "for random x and z, z.(Ax) is " + there + " but (A'z).x is " + back);
    }
    return unchecked(a, exponentOf(CommonOps_DDRM.elementMaxAbs(y)));
  }

  /** Takes an operator without a product. */
  static Rectangle unchecked(LinearOperator a, int exponent) {
    return new Rectangle(a.rows(), a.columns(), Product.callers(a::multiply, exponent),
        Product.callers(a::multiplyTransposed, exponent), null, false, exponent);
  }

  private static int exponentOf(double largest) {
    int exponent = largest == 0 ? 0 : Math.getExponent(largest);
    return Math.abs(exponent) > SAFE_EXPONENT ? exponent : 0;
  }

  /** Returns a vector that is the same at each call. */
  static DMatrixRMaj random(int length) {
    return DMatrixRMaj.wrap(length, 1, new SplittableRandom(length).doubles(length, -1, 1).toArray());
  }

  /** Returns this or its transpose, whichever has no more columns than rows. */
  @SuppressWarnings("ArgumentSelectionDefectChecker") // a transpose swaps them
  Rectangle tall() {
    return rows >= columns ? this : new Rectangle(columns, rows, backward, forward, stored, !flipped, exponent);
  }

  /** Returns the entries of B, which are a copy if it is flipped. */
  @Nullable DMatrix entries() {
    return stored == null || !flipped ? stored : transposed(stored);
  }

  static DMatrix transposed(DMatrix a) {
    return a instanceof DMatrixSparseCSC sparse ? CommonOps_DSCC.transpose(sparse, null, null)
        : CommonOps_DDRM.transpose((DMatrixRMaj) a, null);
  }
}
