package org.ojanewton.geometry;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.spec.Lemmas;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/**
 * The quotient of the full-rank n x p matrices by X ~ XQ, for orthogonal Q. A matrix stands for its class. The
 * geometry breaks down as X loses rank.
 */
public final class Quotient {
  /** The contracts speak of {@link Paper}, {@link Lemmas} and {@link Laws}. */
  private Quotient() {}

  /** Returns g(Y, Z) = trace(YᵀPp(Z) + YᵀX(XᵀX)⁻²XᵀZ), in which horizontal and vertical directions are orthogonal. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == y.rows && x.cols == y.cols && x.rows == z.rows && x.cols == z.cols;
    @   requires Paper.FULLRANK(x.val, x.cols);
    @   ensures Paper.DENOTES(\result, Paper.METRIC(x.val, y.val, z.val));
    @   ensures Paper.METRIC(x.val, Paper.PH(x.val, y.val), Paper.PA(x.val, z.val)) == Paper.ZERO();
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures Laws.metric(x, y, z, \result).holds();
  public static /*@ pure @*/ double metric(Matrix x, Matrix y, Matrix z) {
    Require.tangent(x, y);
    Matrix perpendicular = Projectors.perpendicular(x, z);
    Matrix w = x.pseudoInverse();
    double result = y.dot(perpendicular.plus(w.transposeTimes(w.times(z))));
    //-RAC@ assert Lemmas.ORTHOGONALITY(x.val, y.val, z.val, x.cols);
    Checks.metric(x, y, z, result);
    return result;
  }

  /** Returns the retraction X + Z. It may lose rank when Z is large. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.ADD(x.val, z.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  public static /*@ pure @*/ Matrix retract(Matrix x, Matrix z) {
    return x.plus(z);
  }

  /**
   * Returns the distance between two classes: the least Frobenius norm of XQ − Y over orthogonal Q. This is the
   * distance that the Euclidean norm induces, not the geodesic distance of {@link #metric}.
   */
  /*-RAC@ public normal_behavior
    @   requires x.rows == y.rows && x.cols == y.cols;
    @   ensures Paper.DENOTES(\result, Paper.NORM(Paper.MISFIT(x.val, y.val, x.cols)));
    @*/
  //+KEY@ assignable \strictly_nothing;
  public static /*@ pure @*/ double distance(Matrix x, Matrix y) {
    return misfit(x, y).norm();
  }

  /** Tells whether ‖XQ − Y‖ ≤ tolerance · ‖Y‖ for some orthogonal Q. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == y.rows && x.cols == y.cols && tolerance >= 0.0 && tolerance < 1.0;
    @   ensures \result == Paper.WITHIN(Paper.MISFIT(x.val, y.val, x.cols), tolerance, y.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  public static /*@ pure @*/ boolean equivalent(Matrix x, Matrix y, double tolerance) {
    Require.tolerance(tolerance);
    return misfit(x, y).isWithin(tolerance, y);
  }

  /*-RAC@ private normal_behavior
    @   requires x.rows == y.rows && x.cols == y.cols;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.MISFIT(x.val, y.val, x.cols);
    @*/
  //+KEY@ assignable \strictly_nothing;
  private static /*@ pure @*/ Matrix misfit(Matrix x, Matrix y) {
    Require.sameShape(x, y);
    return x.times(x.rotationTo(y)).minus(y);
  }
}
