package org.ojanewton.geometry;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Lyapunov;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/** The operator Y ↦ YB + BY, which is nonsingular when B is positive definite. */
public final class Sylvester {
  /** The contracts speak of {@link Paper} and {@link Laws}. */
  private Sylvester() {}

  /** Returns YB + BY. */
  /*@ public normal_behavior
    @   requires b.rows == b.cols && y.rows == b.rows && y.cols == b.cols;
    @   ensures \result.rows == b.rows && \result.cols == b.cols;
    @*/
  //-RAC@ ensures \result.val == Paper.SYLVESTER(b.val, y.val);
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures Laws.sylvester(b, y, \result).holds();
  public static /*@ pure @*/ Matrix apply(Matrix b, Matrix y) {
    Require.square(b);
    Require.sameShape(b, y);
    Matrix result = y.times(b).plus(b.times(y));
    Checks.sylvester(b, y, result);
    return result;
  }

  /** Returns the Y with YB + BY = C, for a symmetric positive-definite B. */
  /*@ public normal_behavior
    @   requires b.rows == b.cols && c.rows == b.rows && c.cols == b.cols;
    @   ensures \result.rows == b.rows && \result.cols == b.cols;
    @*/
  /*-RAC@ requires Paper.DEFINITE(b.val, b.cols);
    @   ensures Paper.SYLVESTER(b.val, \result.val) == c.val;
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures Laws.sylvester(b, \result, c).holds();
  public static /*@ pure @*/ Matrix solve(Matrix b, Matrix c) {
    Require.square(b);
    Require.sameShape(b, c);
    Matrix result = Lyapunov.solve(b, c);
    Checks.sylvester(b, result, c);
    return result;
  }
}
