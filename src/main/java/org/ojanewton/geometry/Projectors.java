package org.ojanewton.geometry;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Require;

/**
 * The projectors that split a direction Z at a point X as Z = Pp(Z) + Ps(Z) + Pa(Z).
 *
 * <p>X is n x p of full rank, Z is n x p, and X⁺ = (XᵀX)⁻¹Xᵀ. Ps and Pa are oblique unless X is orthonormal, and
 * rounding errors grow with cond(X).
 */
public final class Projectors {
  private Projectors() {}

  /** Returns Pp(Z) = Z − XX⁺Z, the part with XᵀZ = 0. */
  //@ public normal_behavior
  //@ requires x.rows == z.rows && x.cols == z.cols;
  //-RAC@ requires Matrix.FULLRANK(x.val, x.cols);
  //@ ensures \result.rows == x.rows && \result.cols == x.cols;
  //-RAC@ ensures \result.val == Matrix.PP(x.val, z.val);
  public static /*@ pure @*/ Matrix perpendicular(Matrix x, Matrix z) {
    Require.tangent(x, z);
    return z.minus(x.times(x.pseudoInverse().times(z)));
  }

  /** Returns Ps(Z) = X sym(X⁺Z), the part in X·Sym. */
  //@ public normal_behavior
  //@ requires x.rows == z.rows && x.cols == z.cols;
  //-RAC@ requires Matrix.FULLRANK(x.val, x.cols);
  //@ ensures \result.rows == x.rows && \result.cols == x.cols;
  //-RAC@ ensures \result.val == Matrix.PS(x.val, z.val);
  public static /*@ pure @*/ Matrix symmetric(Matrix x, Matrix z) {
    Require.tangent(x, z);
    return x.times(Parts.sym(x.pseudoInverse().times(z)));
  }

  /** Returns Pa(Z) = X skew(X⁺Z), the vertical part, which only rotates X. */
  //@ public normal_behavior
  //@ requires x.rows == z.rows && x.cols == z.cols;
  //-RAC@ requires Matrix.FULLRANK(x.val, x.cols);
  //@ ensures \result.rows == x.rows && \result.cols == x.cols;
  //-RAC@ ensures \result.val == Matrix.PA(x.val, z.val);
  public static /*@ pure @*/ Matrix antisymmetric(Matrix x, Matrix z) {
    Require.tangent(x, z);
    return x.times(Parts.skew(x.pseudoInverse().times(z)));
  }

  /** Returns Ph(Z) = Z − X skew(X⁺Z) = Pp(Z) + Ps(Z), the horizontal part. */
  //@ public normal_behavior
  //@ requires x.rows == z.rows && x.cols == z.cols;
  //-RAC@ requires Matrix.FULLRANK(x.val, x.cols);
  //@ ensures \result.rows == x.rows && \result.cols == x.cols;
  //-RAC@ ensures \result.val == Matrix.PH(x.val, z.val);
  public static /*@ pure @*/ Matrix horizontal(Matrix x, Matrix z) {
    Require.tangent(x, z);
    return z.minus(x.times(Parts.skew(x.pseudoInverse().times(z))));
  }
}
