package org.ojanewton.geometry;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Require;

/** The symmetric and skew-symmetric parts of a square matrix. */
public final class Parts {
  private Parts() {}

  /** Returns sym(B) = (B + Bᵀ)/2. */
  /*@ public normal_behavior
    @   requires b.rows == b.cols;
    @   ensures \result.rows == b.rows && \result.cols == b.cols;
    @*/
  //-RAC@ ensures \result.val == Matrix.SYM(b.val);
  public static /*@ pure @*/ Matrix sym(Matrix b) {
    Require.square(b);
    return b.plus(b.transpose()).half();
  }

  /** Returns skew(B) = (B − Bᵀ)/2. */
  /*@ public normal_behavior
    @   requires b.rows == b.cols;
    @   ensures \result.rows == b.rows && \result.cols == b.cols;
    @*/
  //-RAC@ ensures \result.val == Matrix.SKEW(b.val);
  public static /*@ pure @*/ Matrix skew(Matrix b) {
    Require.square(b);
    return b.minus(b.transpose()).half();
  }
}
