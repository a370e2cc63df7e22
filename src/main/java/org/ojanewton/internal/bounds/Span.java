package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.function.Function;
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

  /** Starts from X with each column scaled by a power of two to entries near one. */
  static Span of(DMatrixRMaj basis) {
    int p = basis.numCols;
    double[] largest = new double[p];
    for (int at = 0; at < basis.getNumElements(); at++) {
      largest[at % p] = Math.max(largest[at % p], Math.abs(basis.data[at]));
    }
    double[] scales = Arrays.stream(largest).map(magnitude -> Scaled.alpha(magnitude, false)).toArray();
    DMatrixRMaj x = basis.createLike();
    Arrays.setAll(x.data, at -> basis.data[at] * scales[at % p]);
    return new Span(x, CommonOps_DDRM.identity(p), x);
  }

  Span times(DMatrixRMaj change) {
    return new Span(x, Blocks.times(t, change), Blocks.times(y, change));
  }

  /** Tries to make YᵀMY = I by repeated Cholesky QR, shifted while Y is far from that; {@link #defect} tells. */
  Span orthonormalised(Function<DMatrixRMaj, Image> mass) {
    int p = y.numCols;
    Span span = this;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      DMatrixRMaj gram = Blocks.transposedTimes(span.y, mass.apply(span.y).value());
      boolean last = distanceFromIdentity(gram) < 0.5;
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

  /** Returns a bound on ‖YᵀMY − I‖, given MY. */
  double defect(Image massImage) {
    double norm = Blocks.norm(y);
    if (!(norm <= Rounding.HUGE)) {
      return Double.POSITIVE_INFINITY;
    }
    double perUnit = Rounding.gamma(y.numRows) * Blocks.norm(massImage.value()) + massImage.error();
    return Rounding.above(distanceFromIdentity(Blocks.transposedTimes(y, massImage.value())) + norm * perUnit);
  }

  /** Returns a bound on the sine of the angle between the spans of X and Y. If it is below one, X has full rank. */
  double drift() {
    double defect = defect(Image.exact(y));
    if (!(defect <= 0.5 && Blocks.norm(t) <= Rounding.HUGE)) {
      return Double.POSITIVE_INFINITY;
    }
    double sizes = Blocks.norm(y) + Blocks.norm(Blocks.times(Blocks.absolute(x), Blocks.absolute(t)));
    double distance = Blocks.norm(Blocks.minus(y, Blocks.times(x, t))) + Rounding.gamma(y.numCols + 1L) * sizes;
    return Rounding.above(distance / Math.sqrt(1 - defect));
  }

  private static double distanceFromIdentity(DMatrixRMaj gram) {
    return Blocks.norm(Blocks.minus(gram, CommonOps_DDRM.identity(gram.numRows)));
  }
}
