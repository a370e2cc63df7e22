package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.internal.base.Require;

/** The laws that hold for any equivariant field, at one point X. */
final class FieldLaws {
  /** The two constants of {@code IS_STEP} in Paper.jml. */
  private static final double LOOSEST_FORCING = 0.9;
  private static final double PLAIN_ROUNDING = 1e-12;

  private final VectorField field;
  private final Matrix x;
  /** ‖F(X)‖, raised to cover an underflow. */
  private final double size;
  /** The norm of F at a point in general position, once it has been needed. */
  private double terms = -1;

  private FieldLaws(VectorField field, Matrix x, double norm) {
    this.field = field;
    this.x = x;
    this.size = norm + Double.MIN_NORMAL;
  }

  static Verdict equivariance(VectorField field, Matrix x, Matrix q) {
    Matrix f = field.value(x);
    FieldLaws at = new FieldLaws(field, x, f.norm());
    return at.verdict(Proposition.EQUIVARIANCE, "F(XQ) = F(X)Q", at.turning(f, q), 0, 1);
  }

  /** A central difference errs by a third of what doubling its step changes, and by the noise of the field. */
  static Verdict derivative(VectorField field, Matrix x, Matrix z) {
    Require.sameShape(x, z);
    Matrix step = z.scale(1 / Rounding.size(z)).scale(Math.cbrt(Rounding.delta(x)) * x.norm());
    Matrix near = field.value(x.plus(step)).minus(field.value(x.minus(step))).half();
    Matrix far = field.value(x.plus(step.scale(2))).minus(field.value(x.minus(step.scale(2)))).scale(0.25);
    return new FieldLaws(field, x, field.value(x).norm()).verdict(Proposition.DERIVATIVE,
        "DF(X)[H] = (F(X + H) - F(X - H))/2 for small H", field.derivative(x, step).minus(near).norm(),
        far.minus(near).norm(), 1);
  }

  /** The horizontal space at XQ is that at X times Q, so the lift turns with X if it is Ph(F) and F turns. */
  static Verdict lift(VectorField field, Matrix x, Matrix f, Matrix xi, boolean turn) {
    Projection projection = Projection.of(x, f, xi, Projection.Image.HORIZONTAL);
    FieldLaws at = new FieldLaws(field, x, projection.size());
    double gain = projection.condition();
    Verdict horizontal = at.verdict(Proposition.HORIZONTALITY, "the lift is the horizontal part of F",
        projection.defect(), projection.rounding(), gain);
    if (!turn) {
      return horizontal;
    }
    return horizontal.and(at.verdict(Proposition.EQUIVARIANCE, "the lift at XQ is the lift at X times Q",
        at.turning(f, Probe.reflection(x.cols)), projection.rounding(), gain));
  }

  static Verdict newtonStep(VectorField field, Matrix x, double forcing, Matrix z) {
    Require.tangent(x, z);
    if (!z.isFinite()) {
      return new Verdict(Proposition.NEWTON_EQUATION, "the step is finite", Double.NaN, 0);
    }
    Matrix f = field.value(x);
    FieldLaws at = new FieldLaws(field, x, f.norm());
    Matrix derivative = field.derivative(x, z);
    double reach = at.reach(z);
    double allowed = at.allowance(forcing, f, derivative, reach);
    double gain = at.condition() * reach;
    Matrix q = Probe.reflection(x.cols);
    Matrix turned = x.times(q);
    double there = at.residual(field.value(turned).times(q), z, field.derivative(turned, z.times(q)).times(q));
    return Rounding.verdict(Proposition.HORIZONTALITY, "the step is horizontal", at.vertical(z),
            at.projectionError(z.norm()))
        .and(at.verdict(Proposition.NEWTON_EQUATION, "|J Z + xi| <= forcing |xi|", at.residual(f, z, derivative),
            allowed, gain))
        .and(at.verdict(Proposition.EQUIVARIANCE, "ZQ is a step at XQ", there, allowed, gain))
        .and(at.verticalDerivative(f));
  }

  /** The step is read off the two iterates. Their rounding changes its residual by less than the field's noise. */
  static Verdict iterate(boolean geometric, VectorField field, Matrix x, Matrix next) {
    Require.tangent(x, next);
    Matrix z = next.minus(x);
    Matrix f = field.value(x);
    FieldLaws at = new FieldLaws(field, x, f.norm());
    Matrix derivative = field.derivative(x, z);
    double reach = at.reach(z);
    double defect = geometric ? at.residual(f, z, derivative) : derivative.plus(f).norm();
    double allowed = geometric ? at.allowance(LOOSEST_FORCING, f, derivative, reach)
        : LOOSEST_FORCING * f.norm() + PLAIN_ROUNDING * reach * field.derivative(x, x).norm();
    return at.verdict(Proposition.NEWTON_EQUATION, "each iterate is the last plus a Newton step", defect, allowed,
        at.condition() * reach);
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

  /** Equivariance, differentiated along the orbit of X. At a zero it says that DF vanishes on the vertical space. */
  private Verdict verticalDerivative(Matrix f) {
    Matrix omega = GeometryLaws.skew(Probe.matrix(x.cols, x.cols));
    double defect = field.derivative(x, x.times(omega)).minus(f.times(omega)).norm();
    return verdict(Proposition.JACOBIAN, "DF(X)[X Omega] = F(X) Omega", defect, 0, 1);
  }

  /**
   * Allows {@code gain} times the noise of the field on top of {@code allowed}. The noise is δ times the size of the
   * terms of F. These cancel near a zero, so where ‖F(X)‖ is too small to explain the defect they are measured too.
   */
  private Verdict verdict(Proposition proposition, String claim, double defect, double allowed, double gain) {
    double bound = allowed + gain * size * Rounding.delta(x);
    if (!(defect <= bound)) {
      if (terms < 0) {
        terms = field.value(Probe.matrix(x.rows, x.cols).scale(2 * x.norm())).norm();
      }
      bound += gain * terms * Rounding.delta(x);
    }
    return Rounding.verdict(proposition, claim, defect, bound);
  }

  /** Returns ‖F(XQ) − F(X)Q‖, given f = F(X). */
  private double turning(Matrix f, Matrix q) {
    return field.value(x.times(q)).minus(f.times(q)).norm();
  }

  /** Returns ‖X‖‖skew(WZ)‖, which is at least the norm of the vertical part of Z. */
  private double vertical(Matrix z) {
    return x.norm() * GeometryLaws.skew(x.pseudoInverse().times(z)).norm();
  }

  /** Returns ‖Ph(Dξ[Z]) + ξ‖. Of Dξ[Z] = DF[Z] − Z skew(WF) − X skew(...), Ph removes the last term. */
  private double residual(Matrix f, Matrix z, Matrix derivative) {
    Matrix turn = z.times(GeometryLaws.skew(x.pseudoInverse().times(f)));
    return GeometryLaws.horizontalPart(x, derivative.minus(turn).plus(f)).norm();
  }

  /** An error in F reaches the Newton equation directly, and through Z skew(WF). */
  private double reach(Matrix z) {
    return 1 + z.norm() * x.pseudoInverse().norm();
  }

  /** Returns what a step may leave of the Newton equation, apart from the noise of the field. */
  private double allowance(double forcing, Matrix f, Matrix derivative, double reach) {
    return forcing * GeometryLaws.horizontalPart(x, f).norm() + projectionError(derivative.norm() + reach * f.norm());
  }

  private double projectionError(double norm) {
    return Rounding.projection(x, x.norm(), x.pseudoInverse().norm(), norm);
  }

  private double condition() {
    return x.norm() * x.pseudoInverse().norm();
  }
}
