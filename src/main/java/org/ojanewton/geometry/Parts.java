package org.ojanewton.geometry;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/** The symmetric and skew-symmetric parts of a square matrix. */
public final class Parts {
  /** The contracts speak of {@link Paper} and {@link Laws}. */
  private Parts() {}

  /** Returns sym(B) = (B + Bᵀ)/2. */
  /*-RAC@ public normal_behavior
    @   requires b.rows == b.cols;
    @   ensures \result.rows == b.rows && \result.cols == b.cols;
    @   ensures \result.val == Paper.SYM(b.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.sym(b, \result).holds();
  public static /*@ pure @*/ Matrix sym(Matrix b) {
    Require.square(b);
    Matrix result = b.plus(b.transpose()).half();
    Checks.sym(b, result);
    return result;
  }

  /** Returns skew(B) = (B − Bᵀ)/2. */
  /*-RAC@ public normal_behavior
    @   requires b.rows == b.cols;
    @   ensures \result.rows == b.rows && \result.cols == b.cols;
    @   ensures \result.val == Paper.SKEW(b.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.skew(b, \result).holds();
  public static /*@ pure @*/ Matrix skew(Matrix b) {
    Require.square(b);
    Matrix result = b.minus(b.transpose()).half();
    Checks.skew(b, result);
    return result;
  }
}
