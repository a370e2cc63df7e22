package org.ojanewton.laws;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.internal.base.CheckedOjaField;
import org.ojanewton.internal.base.Require;

/**
 * The two propositions that need a definite matrix B. Rounding leaves no exact zero, so each is an inequality in the
 * least eigenvalue λ of sym(B), which says nothing where λ is not positive.
 */
final class DefiniteLaws {
  /** The law of zeros takes two factorisations, so it is evaluated only this close to one of its two sides. */
  private static final double NEAR = 1e-6;
  private static final Verdict NO_ZERO = new Verdict(Proposition.ZEROS, "no zero of full rank is near", 0, 0);
  private static final Verdict LARGE_IMAGE = new Verdict(Proposition.SYLVESTER, "the image is large enough", 0, 0);

  private DefiniteLaws() {}

  static Verdict nonsingular(Matrix b, Matrix y, Matrix c) {
    Require.square(b);
    Require.sameShape(b, y);
    Require.sameShape(b, c);
    return forces("YB + BY = 0 forces Y = 0", 0, b, y, c).and(forces("YB + BY = 2B forces Y = I", 1, b, y, c));
  }

  /** 2λ‖Y − sI‖ ≤ ‖C − 2sB‖. No diagonal entry of B is below λ, which settles most calls. */
  private static Verdict forces(String claim, double s, Matrix b, Matrix y, Matrix c) {
    int p = b.rows;
    double[] bs = Entries.of(b);
    double[] ys = Entries.of(y);
    double[] cs = Entries.of(c);
    double diagonal = Double.POSITIVE_INFINITY;
    double offY = 0;
    double offC = 0;
    for (int i = 0; i < p; i++) {
      diagonal = Math.min(diagonal, bs[i * p + i]);
      for (int j = 0, e = i * p; j < p; j++, e++) {
        double entryY = i == j ? ys[e] - s : ys[e];
        double entryC = cs[e] - 2 * s * bs[e];
        offY += entryY * entryY;
        offC += entryC * entryC;
      }
    }
    if (diagonal <= 0
        || (Probe.isReliable(offY) && Probe.isReliable(offC) && 2 * diagonal * Math.sqrt(offY) <= Math.sqrt(offC))) {
      return LARGE_IMAGE;
    }
    double terms = 2 * Rounding.size(b) * (Rounding.size(y) + s) + Double.MIN_NORMAL;
    return Rounding.verdict(Proposition.SYLVESTER, claim,
        2 * leastEigenvalue(b) * y.minus(Matrix.identity(p).scale(s)).norm(),
        c.minus(b.scale(2 * s)).norm() + 2 * Rounding.epsilon(b) * p * terms);
  }

  static Verdict zerosOfField(Matrix x, Matrix ax, Matrix f) {
    Require.sameShape(x, ax);
    return isNear(x, f, ax) ? zeros(x, ax, f) : NO_ZERO;
  }

  /** Where F is small as well, its own law has shown X to be orthonormal. The derivative at 0 is A. */
  static Verdict zerosOfLift(VectorField field, Matrix x, Matrix f, Matrix xi) {
    return field instanceof CheckedOjaField && isNear(x, xi, f)
        ? zeros(x, field.derivative(Matrix.zero(x.rows, x.cols), x), xi) : NO_ZERO;
  }

  /** Tells whether R is small beside a reference, or X has the norm of an orthonormal matrix. */
  private static boolean isNear(Matrix x, Matrix r, Matrix reference) {
    Require.sameShape(x, r);
    return r.isWithin(NEAR, reference) || Math.abs(x.dot(x) - x.cols) <= NEAR * x.cols;
  }

  /**
   * For R = F and for R = ξ, with B = XᵀAX and E = (XᵀX)⁻¹ − I: Pp(R) = Pp(AX), and 2 sym(WR) = EB + BᵀE. The rest of
   * R is X(EB) or X sym(EB).
   */
  private static Verdict zeros(Matrix x, Matrix ax, Matrix r) {
    if (!x.hasFullRank()) {
      return NO_ZERO;
    }
    Matrix w = x.pseudoInverse();
    Matrix b = x.transposeTimes(ax);
    double stretch = w.times(w.transpose()).minus(Matrix.identity(x.cols)).norm();
    if (!b.isFinite() || !Double.isFinite(stretch)) {
      return NO_ZERO;
    }
    double leak = ax.minus(x.times(w.times(ax))).norm();
    double sizeX = x.norm();
    double rounding = 4 * Rounding.projection(x, sizeX, w.norm(), Rounding.size(ax) * (1 + sizeX * sizeX));
    double size = r.norm();
    return Rounding.verdict(Proposition.ZEROS, "a zero spans an invariant subspace", leak, size + rounding)
        .and(Rounding.verdict(Proposition.ZEROS, "a zero is orthonormal",
            leastEigenvalue(b) * (stretch / w.norm()), 2 * size + rounding))
        .and(Rounding.verdict(Proposition.ZEROS, "an orthonormal basis of an invariant subspace is a zero", size,
            leak + 2 * sizeX * stretch * Rounding.size(b) + rounding));
  }

  /** Returns a lower bound on the least eigenvalue of sym(B) if that is positive, and otherwise 0. */
  private static double leastEigenvalue(Matrix b) {
    double scale = Rounding.size(b);
    DMatrixRMaj unit = b.half().plus(b.transpose().half()).toEjml();
    CommonOps_DDRM.divide(unit, scale);
    var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(false);
    if (!Double.isFinite(scale) || !eigen.decompose(unit)) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < b.rows; j++) {
      least = Math.min(least, eigen.getEigenvalue(j).real);
    }
    return Math.max(0, (least - Rounding.epsilon(b)) * scale - Double.MIN_NORMAL);
  }
}
