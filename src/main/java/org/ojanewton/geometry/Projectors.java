package org.ojanewton.geometry;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.spec.Lemmas;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/**
 * The projectors that split a direction Z at a point X as Z = Pp(Z) + Ps(Z) + Pa(Z).
 *
 * <p>X is n x p of full rank, Z is n x p, and X⁺ = (XᵀX)⁻¹Xᵀ. Ps and Pa are oblique unless X is orthonormal, and
 * rounding errors grow with cond(X).
 */
public final class Projectors {
  /** The contracts speak of {@link Paper}, {@link Lemmas} and {@link Laws}. */
  private Projectors() {}

  /** Returns Pp(Z) = Z − XX⁺Z, the part with XᵀZ = 0. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.PP(x.val, z.val);
    @   ensures Paper.PERPENDICULAR(x.val, \result.val);
    @   ensures Paper.HAS_PARTS(x.val, \result.val, \result.val, Paper.ZERO(), Paper.ZERO());
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.perpendicularPart(x, z, \result).holds();
  public static /*@ pure @*/ Matrix perpendicular(Matrix x, Matrix z) {
    Require.tangent(x, z);
    Matrix result = z.minus(x.times(x.pseudoInverse().times(z)));
    //-RAC@ assert Lemmas.IMAGE_OF_PP(x.val, z.val, x.cols);
    Checks.perpendicularPart(x, z, result);
    return result;
  }

  /** Returns Ps(Z) = X sym(X⁺Z), the part in X·Sym. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.PS(x.val, z.val);
    @   ensures Paper.IN_X_SYM(x.val, \result.val);
    @   ensures Paper.HAS_PARTS(x.val, \result.val, Paper.ZERO(), \result.val, Paper.ZERO());
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.symmetricPart(x, z, \result).holds();
  public static /*@ pure @*/ Matrix symmetric(Matrix x, Matrix z) {
    Require.tangent(x, z);
    Matrix result = x.times(Parts.sym(x.pseudoInverse().times(z)));
    //-RAC@ assert Lemmas.IMAGE_OF_PS(x.val, z.val, x.cols);
    Checks.symmetricPart(x, z, result);
    return result;
  }

  /** Returns Pa(Z) = X skew(X⁺Z), the vertical part, which only rotates X. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.PA(x.val, z.val);
    @   ensures Paper.IN_X_SKEW(x.val, \result.val);
    @   ensures Paper.HAS_PARTS(x.val, \result.val, Paper.ZERO(), Paper.ZERO(), \result.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.verticalPart(x, z, \result).holds();
  public static /*@ pure @*/ Matrix antisymmetric(Matrix x, Matrix z) {
    Require.tangent(x, z);
    Matrix result = x.times(Parts.skew(x.pseudoInverse().times(z)));
    //-RAC@ assert Lemmas.IMAGE_OF_PA(x.val, z.val, x.cols);
    Checks.verticalPart(x, z, result);
    return result;
  }

  /** Returns Ph(Z) = Z − X skew(X⁺Z) = Pp(Z) + Ps(Z), the horizontal part. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.PH(x.val, z.val);
    @   ensures Paper.SPLITS(x.val, z.val) && \result.val == Paper.ADD(Paper.PP(x.val, z.val), Paper.PS(x.val, z.val));
    @   ensures Paper.HORIZONTAL(x.val, \result.val) && Paper.PH(x.val, \result.val) == \result.val;
    @   ensures Paper.PH_TURNS(x.val, z.val, Paper.Q(x.cols));
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.horizontalPart(x, z, \result).holds();
  public static /*@ pure @*/ Matrix horizontal(Matrix x, Matrix z) {
    Require.tangent(x, z);
    Matrix result = z.minus(x.times(Parts.skew(x.pseudoInverse().times(z))));
    //-RAC@ assert Lemmas.DECOMPOSITION(x.val, z.val) && Lemmas.IMAGE_OF_PH(x.val, z.val, x.cols);
    //-RAC@ assert Paper.Q_ORTHOGONAL(x.cols) && Lemmas.PH_ROTATES(x.val, z.val, Paper.Q(x.cols), x.cols);
    Checks.horizontalPart(x, z, result);
    return result;
  }
}
