package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.internal.base.Require;

/** The laws that hold for any equivariant field, at one point X. */
final class FieldLaws {
  private final VectorField field;
  private final Matrix x;
  private final Matrix value;
  /** The error allowed to one evaluation of the field near X. */
  private final double noise;

  FieldLaws(VectorField field, Matrix x) {
    this.field = field;
    this.x = x;
    this.value = field.value(x);
    // The terms of F cancel near a zero, so their size is read off a point in general position.
    double terms = field.value(Probe.matrix(x.rows, x.cols).scale(2 * x.norm())).norm();
    this.noise = Rounding.delta(x) * (Rounding.size(value) + terms);
  }

  Verdict equivariance(Matrix q) {
    double defect = field.value(x.times(q)).minus(value.times(q)).norm();
    return Rounding.verdict(Proposition.EQUIVARIANCE, "F(XQ) = F(X)Q", defect, noise);
  }

  /** A central difference errs by a third of what doubling its step changes, and by the noise over the step. */
  Verdict derivative(Matrix z) {
    Require.sameShape(x, z);
    double length = Math.cbrt(Rounding.delta(x)) * x.norm();
    Matrix step = z.scale(1 / Rounding.size(z)).scale(length);
    Matrix near = field.value(x.plus(step)).minus(field.value(x.minus(step))).half();
    Matrix far = field.value(x.plus(step.scale(2))).minus(field.value(x.minus(step.scale(2)))).scale(0.25);
    double defect = field.derivative(x, step).minus(near).norm();
    return Rounding.verdict(Proposition.DERIVATIVE, "DF(X)[H] = (F(X + H) - F(X - H))/2 for small H", defect,
        far.minus(near).norm() + noise);
  }

  Verdict lift(Matrix xi) {
    Require.tangent(x, xi);
    // Q is its own inverse, and Ph at XQ of F(XQ) is (Ph at X of F(XQ)Q)Q: no second factorisation is needed.
    Matrix q = Probe.reflection(x.cols);
    double defect = GeometryLaws.horizontalPart(x, field.value(x.times(q)).times(q)).minus(xi).norm();
    double bound = GeometryLaws.projectionError(x, value.norm()) + condition() * noise;
    return GeometryLaws.horizontal("the lift is horizontal", x, xi, value.norm())
        .and(Rounding.verdict(Proposition.EQUIVARIANCE, "the lift at XQ is the lift at X times Q", defect, bound));
  }

  Verdict newtonStep(double forcing, Matrix z) {
    Require.tangent(x, z);
    if (!z.isFinite()) {
      return new Verdict(Proposition.NEWTON_EQUATION, "the step is finite", Double.NaN, 0);
    }
    Matrix derivative = field.derivative(x, z);
    // An error in F reaches the equation directly, and through Z skew(WF), which multiplies it by this much.
    double reach = 1 + z.norm() * x.pseudoInverse().norm();
    double bound = forcing * GeometryLaws.horizontalPart(x, value).norm()
        + GeometryLaws.projectionError(x, derivative.norm() + reach * value.norm()) + condition() * reach * noise;
    Matrix q = Probe.reflection(x.cols);
    Matrix turned = x.times(q);
    double there = residual(field.value(turned).times(q), z, field.derivative(turned, z.times(q)).times(q));
    return GeometryLaws.horizontal("the step is horizontal", x, z, z.norm())
        .and(Rounding.verdict(Proposition.NEWTON_EQUATION, "|J Z + xi| <= forcing |xi|",
            residual(value, z, derivative), bound))
        .and(Rounding.verdict(Proposition.EQUIVARIANCE, "ZQ is a step at XQ", there, bound))
        .and(verticalDerivative());
  }

  /** Equivariance, differentiated along the orbit of X. At a zero it says that DF vanishes on the vertical space. */
  Verdict verticalDerivative() {
    Matrix omega = GeometryLaws.skew(Probe.matrix(x.cols, x.cols));
    double defect = field.derivative(x, x.times(omega)).minus(value.times(omega)).norm();
    return Rounding.verdict(Proposition.JACOBIAN, "DF(X)[X Omega] = F(X) Omega", defect, noise);
  }

  /** The stopping test, which both sides evaluate on the same F(X): only their own arithmetic may differ. */
  static Verdict convergence(VectorField field, Matrix x, double tolerance, boolean lifted) {
    String claim = "convergence is reported only when the residual is within the tolerance";
    if (!x.hasFullRank()) {
      return new Verdict(Proposition.CONVERGENCE, claim, Double.POSITIVE_INFINITY, 0);
    }
    Matrix t = x.orthonormalizer();
    Matrix f = field.value(x);
    double defect = (lifted ? GeometryLaws.horizontalPart(x, f) : f).times(t).norm();
    double threshold = tolerance * field.derivative(x, x).times(t).norm();
    return new Verdict(Proposition.CONVERGENCE, claim, defect, threshold * (1 + Rounding.epsilon(x)));
  }

  /** Returns ‖Ph(Dξ[Z]) + ξ‖. Of Dξ[Z] = DF[Z] − Z skew(WF) − X skew(...), Ph removes the last term. */
  private double residual(Matrix f, Matrix z, Matrix derivative) {
    Matrix turn = z.times(GeometryLaws.skew(x.pseudoInverse().times(f)));
    return GeometryLaws.horizontalPart(x, derivative.minus(turn).plus(f)).norm();
  }

  private double condition() {
    return x.norm() * x.pseudoInverse().norm();
  }
}
