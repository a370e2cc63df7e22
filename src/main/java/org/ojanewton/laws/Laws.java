package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.internal.base.CheckedField;
import org.ojanewton.laws.Projection.Image;

/**
 * The laws that the contracts name. Each is a pure function of the arguments and the result of one call.
 *
 * <p>X is n x p and, wherever a projector is involved, of full rank. Each bound follows from the unit roundoff, n, p,
 * cond(X) and the norms of the arguments. Where those are so large that the call may overflow, the bound is infinite.
 * Shapes that do not fit raise {@link IllegalArgumentException}.
 */
public final class Laws {
  private static final Verdict NOTHING_CLAIMED = new Verdict(Proposition.CONVERGENCE, "none was reported", 0, 0);

  private Laws() {}

  /** R is symmetric and B − R is skew-symmetric: R = sym(B). */
  public static Verdict sym(Matrix b, Matrix r) {
    return GeometryLaws.half("sym(B) is symmetric and B - sym(B) is skew", b, r, 1);
  }

  /** R is skew-symmetric and B − R is symmetric: R = skew(B). */
  public static Verdict skew(Matrix b, Matrix r) {
    return GeometryLaws.half("skew(B) is skew and B - skew(B) is symmetric", b, r, -1);
  }

  /** XᵀR = 0 and Z − R lies in X·Sym + X·Skew: R = Pp(Z). */
  public static Verdict perpendicularPart(Matrix x, Matrix z, Matrix r) {
    return Projection.of(x, z, r, Image.PERPENDICULAR).verdict("X'Pp(Z) = 0 and Z - Pp(Z) is in the span of X");
  }

  /** R lies in X·Sym and Z − R has no part there: R = Ps(Z). */
  public static Verdict symmetricPart(Matrix x, Matrix z, Matrix r) {
    return Projection.of(x, z, r, Image.SYMMETRIC).verdict("Ps(Z) is in X Sym and Z - Ps(Z) has no part there");
  }

  /** R lies in X·Skew and Z − R is horizontal: R = Pa(Z). */
  public static Verdict verticalPart(Matrix x, Matrix z, Matrix r) {
    return Projection.of(x, z, r, Image.VERTICAL).verdict("Pa(Z) is in X Skew and Z - Pa(Z) is horizontal");
  }

  /** R is horizontal and Z − R lies in X·Skew: R = Ph(Z). */
  public static Verdict horizontalPart(Matrix x, Matrix z, Matrix r) {
    return Projection.of(x, z, r, Image.HORIZONTAL).verdict("Ph(Z) is horizontal and Z - Ph(Z) is in X Skew");
  }

  /** The metric's value g is that of the horizontal parts plus that of the vertical parts, with no mixed term. */
  public static Verdict metric(Matrix x, Matrix z1, Matrix z2, double g) {
    return MetricLaw.of(x, z1, z2, g);
  }

  /** YB + BY = C. */
  public static Verdict sylvester(Matrix b, Matrix y, Matrix c) {
    return GeometryLaws.sylvester(b, y, c);
  }

  /**
   * For C = YB + BY and a definite B, Y is as near to 0 as C is, and as near to I as C is to 2B, in units of twice
   * the least eigenvalue of B.
   */
  public static Verdict nonsingular(Matrix b, Matrix y, Matrix c) {
    return DefiniteLaws.nonsingular(b, y, c);
  }

  /** A = Aᵀ. This costs one product of A with three columns. */
  public static Verdict symmetry(SymmetricOperator a) {
    return OjaLaws.symmetry(a);
  }

  /** F = AX − X(XᵀAX). */
  public static Verdict ojaField(Matrix x, Matrix ax, Matrix f) {
    return OjaLaws.field(x, ax, f);
  }

  /** Where XᵀAX is definite, F is small just when X is nearly an orthonormal basis of an invariant subspace. */
  public static Verdict zeros(Matrix x, Matrix ax, Matrix f) {
    return DefiniteLaws.zerosOfField(x, ax, f);
  }

  /** D = AZ − Z(XᵀAX) − X(ZᵀAX + XᵀAZ), from which the blocks of the Jacobian are read. */
  public static Verdict ojaDerivative(Matrix x, Matrix ax, Matrix z, Matrix az, Matrix d) {
    return OjaLaws.derivative(x, ax, z, az, d);
  }

  /** F = AX − X(XᵀX), which is equivariant. */
  public static Verdict lowRankField(Matrix x, Matrix ax, Matrix f) {
    return OjaLaws.lowRank(x, ax, f);
  }

  /** F(XQ) = F(X)Q, for an orthogonal Q. */
  public static Verdict equivariance(VectorField field, Matrix x, Matrix q) {
    return FieldLaws.equivariance(field, x, q);
  }

  /** DF(X)[Z] agrees with central differences of F. */
  public static Verdict derivative(VectorField field, Matrix x, Matrix z) {
    return FieldLaws.derivative(field, x, z);
  }

  /** ξ is horizontal, and ξQ is Ph(F) at XQ. */
  public static Verdict lift(VectorField field, Matrix x, Matrix xi) {
    return FieldLaws.lift(field, x, field.value(x), xi, true);
  }

  /**
   * As {@link #lift}, given f = F(X). The library's own fields are not evaluated again at XQ: their laws hold each
   * value to a formula that is proved equivariant.
   */
  public static Verdict liftGiven(VectorField field, Matrix x, Matrix f, Matrix xi) {
    return FieldLaws.lift(field, x, f, xi, !(field instanceof CheckedField));
  }

  /** As {@link #zeros}, for the lift ξ of Oja's field, given f = F(X). Of any other field nothing is claimed. */
  public static Verdict liftZeros(VectorField field, Matrix x, Matrix f, Matrix xi) {
    return DefiniteLaws.zerosOfLift(field, x, f, xi);
  }

  /**
   * Z is horizontal and ‖Ph(Dξ[Z]) + ξ‖ ≤ forcing·‖ξ‖; the same holds for ZQ at XQ; and DF(X)[XΩ] = F(X)Ω, so that
   * nothing is lost by leaving out the vertical directions.
   */
  public static Verdict newtonStep(VectorField field, Matrix x, double forcing, Matrix z) {
    return FieldLaws.newtonStep(field, x, forcing, z);
  }

  /** The next iterate is X plus a step of geometric, or else of plain, Newton, with a forcing term of at most 0.9. */
  public static Verdict iterate(boolean geometric, VectorField field, Matrix x, Matrix next) {
    return FieldLaws.iterate(geometric, field, x, next);
  }

  /** If {@code converged}, X has full rank and ‖ξT‖ ≤ tolerance·‖DF(X)[X]T‖, where XT is orthonormal. */
  public static Verdict convergence(VectorField field, Matrix x, double tolerance, boolean converged) {
    return converged ? FieldLaws.convergence(field, x, tolerance, true) : NOTHING_CLAIMED;
  }

  /** As {@link #convergence}, with F(X) in place of its lift ξ. */
  public static Verdict fieldConvergence(VectorField field, Matrix x, double tolerance, boolean converged) {
    return converged ? FieldLaws.convergence(field, x, tolerance, false) : NOTHING_CLAIMED;
  }

  /** The iteration took no more steps than its limit. */
  public static Verdict termination(int steps, int limit) {
    return new Verdict(Proposition.CONVERGENCE, "the number of steps is within its limit", steps, limit);
  }
}
