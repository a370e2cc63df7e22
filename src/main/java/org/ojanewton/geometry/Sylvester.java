package org.ojanewton.geometry;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Lyapunov;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.spec.Lemmas;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/** The operator Y ↦ YB + BY, which is nonsingular when B is positive definite. */
public final class Sylvester {
  /** The contracts speak of {@link Paper}, {@link Lemmas} and {@link Laws}. */
  private Sylvester() {}

  /** Returns YB + BY. For a positive-definite B, that is zero only for Y = 0, and 2B only for Y = I. */
  /*-RAC@ public normal_behavior
    @   requires b.rows == b.cols && y.rows == b.rows && y.cols == b.cols;
    @   ensures \result.rows == b.rows && \result.cols == b.cols;
    @   ensures \result.val == Paper.SYLVESTER(b.val, y.val);
    @   ensures Paper.DEFINITE(b.val, b.cols) && \result.val == Paper.ZERO() ==> y.val == Paper.ZERO();
    @   ensures Paper.DEFINITE(b.val, b.cols) && \result.val == Paper.ADD(b.val, b.val) ==> y.val == Paper.EYE(b.cols);
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.sylvester(b, y, \result).holds();
  //+RAC@ ensures \result != null ==> Laws.nonsingular(b, y, \result).holds();
  public static /*@ pure @*/ Matrix apply(Matrix b, Matrix y) {
    Require.square(b);
    Require.sameShape(b, y);
    Matrix result = y.times(b).plus(b.times(y));
    //-RAC@ assert Lemmas.TRIVIAL_KERNEL(b.val, y.val, b.cols) && Lemmas.FORCES_IDENTITY(b.val, y.val, b.cols);
    Checks.sylvester(b, y, result);
    Checks.nonsingular(b, y, result);
    return result;
  }

  /** Returns the only Y with YB + BY = C, for a B that {@link Matrix#isPositiveDefinite is positive definite}. */
  /*-RAC@ public normal_behavior
    @   requires b.rows == b.cols && c.rows == b.rows && c.cols == b.cols;
    @   requires Paper.DEFINITE(b.val, b.cols);
    @   ensures \result.rows == b.rows && \result.cols == b.cols;
    @   ensures Paper.SYLVESTER(b.val, \result.val) == c.val;
    @   ensures (\forall \bigint y; Paper.SHAPED(y, b.cols, b.cols) && Paper.SYLVESTER(b.val, y) == c.val;
    @       y == \result.val);
    @   ensures c.val == Paper.ADD(b.val, b.val) ==> \result.val == Paper.EYE(b.cols);
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.sylvester(b, \result, c).holds();
  //+RAC@ ensures \result != null ==> Laws.nonsingular(b, \result, c).holds();
  public static /*@ pure @*/ Matrix solve(Matrix b, Matrix c) {
    Require.square(b);
    Require.sameShape(b, c);
    Matrix result = Lyapunov.solve(b, c);
    /*-RAC@ assert (\forall \bigint y; Lemmas.UNIQUE(b.val, y, result.val, b.cols)
      @     && Paper.SHAPED(y, b.cols, b.cols) && Paper.SYLVESTER(b.val, y) == c.val; y == result.val);
      @*/
    //-RAC@ assert Lemmas.FORCES_IDENTITY(b.val, result.val, b.cols);
    Checks.sylvester(b, result, c);
    Checks.nonsingular(b, result, c);
    return result;
  }
}
