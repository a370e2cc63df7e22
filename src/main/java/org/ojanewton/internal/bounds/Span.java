package org.ojanewton.internal.bounds;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ojanewton.internal.factor.Rounding;

/**
 * A working basis Y ≈ XT for the span of a given X.
 *
 * <p>Y only ever changes by products from the right. Unlike reflections these keep a small row small, which the
 * residual of a graded matrix needs.
 */
record Span(DMatrixRMaj x, DMatrixRMaj t, DMatrixRMaj y) {
  private static final int MOST_PASSES = 6;

  /** Starts from X with each row times 2 to its exponent, and each column scaled likewise to entries near one. */
  static Span of(DMatrixRMaj basis, int[] rowExponents) {
    int p = basis.numCols;
    int[] largest = new int[p];
    Arrays.fill(largest, Short.MIN_VALUE);
    for (int at = 0; at < basis.getNumElements(); at++) {
      if (basis.data[at] != 0) {
        largest[at % p] = Math.max(largest[at % p], ScaledPencil.exponent(basis.data[at]) + rowExponents[at / p]);
      }
    }
    DMatrixRMaj x = Blocks.like(basis, at -> Math.scalb(basis.data[at], rowExponents[at / p] - largest[at % p]));
    return new Span(x, CommonOps_DDRM.identity(p), x);
  }

  Span times(DMatrixRMaj change) {
    return new Span(x, Blocks.times(t, change), Blocks.times(y, change));
  }

  /** Tries to make YᵀMY = I by repeated Cholesky QR, shifted while Y is far from that; {@link #defect} tells. */
  Span orthonormalised(ScaledEntries mass) {
    int p = y.numCols;
    Span span = this;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      DMatrixRMaj gram = Blocks.transposedTimes(span.y, mass.times(span.y).value());
      double[] lengths = Blocks.vector(p, j -> Math.sqrt(gram.get(j, j)));
      boolean last = Blocks.norm(Blocks.like(gram,
          at -> at / p == at % p ? 0 : gram.data[at] / lengths[at / p] / lengths[at % p])) < 0.5;
      double shift = last ? 0 : 4 * (Math.sqrt(y.numRows) + p) * p * Rounding.UNIT;
      for (int j = 0; j < p; j++) {
        gram.times(j * (p + 1), 1 + shift);
      }
      CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
      if (!cholesky.decompose(gram)) {
        break;
      }
      DMatrixRMaj inverse = cholesky.getT(null);
      TriangularSolver_DDRM.invertLower(inverse.data, p);
      CommonOps_DDRM.transpose(inverse);
      span = span.times(inverse);
      if (last) {
        break;
      }
    }
    return span;
  }

  /** Returns a bound on each entry of |YᵀMY − I|, given MY. */
  DMatrixRMaj defect(Image massImage) {
    Image gram = massImage.against(y);
    CommonOps_DDRM.subtractEquals(gram.value(), CommonOps_DDRM.identity(y.numCols));
    return gram.magnitude();
  }

  /** Returns a bound on each entry of |Y − XT|. */
  DMatrixRMaj distance() {
    double gamma = Blocks.norm(t) <= Rounding.HUGE ? Rounding.gamma(y.numCols + 1L) : Double.NaN;
    DMatrixRMaj product = Blocks.times(x, t);
    DMatrixRMaj sizes = Blocks.times(Blocks.absolute(x), Blocks.absolute(t));
    return Blocks.like(y, at ->
        Rounding.above(Math.abs(y.data[at] - product.data[at]) + gamma * (Math.abs(y.data[at]) + sizes.data[at])));
  }

  /** Tells whether Y is nearly orthonormal in M and so near the span of X that X has full rank. */
  static boolean isFaithful(DMatrixRMaj defect, DMatrixRMaj distance, ScaledEntries mass) {
    double loss = Blocks.norm(defect);
    return loss <= 0.5
        && Blocks.norm(Blocks.columnNorms(distance, i -> mass.diagonalBound[i])) < 0.5 * Math.sqrt(1 - loss);
  }
}
