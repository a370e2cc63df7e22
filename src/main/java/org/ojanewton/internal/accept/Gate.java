package org.ojanewton.internal.accept;

import org.jspecify.annotations.Nullable;
import org.ojanewton.Status;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.spec.Pairs;

/** The only place that says {@link Status#CONVERGED}. Tuned code proposes pairs, and this class tests them. */
public final class Gate {
  /** The most by which a converged basis misses orthonormality: a bound on ‖XᵀMX − I‖ in the Frobenius norm. */
  public static final double ORTHOGONALITY = 1.0e-8;

  /** The contracts speak of {@link Pairs}. */
  private Gate() {}

  /**
   * Judges proposed pairs of the pencil (A, M), from products of its own. M is the identity when absent. The status is
   * converged if there are p pairs, they are M-orthonormal, and each passes the residual test under both weights.
   * Otherwise it is stalled.
   */
  /*-RAC@ public normal_behavior
    @   requires 0 < x.cols && x.rows == Pairs.ORDER(a) && (m != null ==> x.rows == Pairs.ORDER(m));
    @   ensures \result.status == Status.CONVERGED || \result.status == Status.STALLED;
    @   ensures \result.status == Status.CONVERGED <==> x.cols == p && values.length == p
    @       && Pairs.NEARLY_ORTHONORMAL(Pairs.MASS(m, x.rows), x.val, p)
    @       && (\forall int j; 0 <= j && j < p; Pairs.PASSES(plain.val, x.val,
    @           Pairs.MUL(Pairs.MATRIX(a), x.val), Pairs.MUL(Pairs.MASS(m, x.rows), x.val), j, values[j], tolerance))
    @       && (\forall int j; 0 <= j && j < p; Pairs.PASSES(scaled.val, x.val,
    @           Pairs.MUL(Pairs.MATRIX(a), x.val), Pairs.MUL(Pairs.MASS(m, x.rows), x.val), j, values[j], tolerance));
    @   ensures \result.obliquity.val == Pairs.OBLIQUITY(Pairs.MASS(m, x.rows), x.val, x.cols);
    @*/
  //+KEY@ requires \static_invariant_for(Status) && x.cols <= Integer.MAX_VALUE;
  public static /*@ pure @*/ Ruling judge(SymmetricOperator a, @Nullable /*@ nullable @*/ SymmetricOperator m,
      Matrix x, double[] values, int p, Weights plain, Weights scaled, double tolerance) {
    Matrix ax = x.imageUnder(a);
    Matrix mx = m == null ? x : x.imageUnder(m);
    Matrix obliquity = x.transposeTimes(mx).minus(Matrix.identity(x.cols));
    Norms unweighted = plain.norms(x, ax, mx, values);
    boolean converged = x.cols == p && values.length == p && obliquity.isWithin(ORTHOGONALITY, Matrix.identity(1))
        && allPass(unweighted, p, tolerance)
        && (scaled == plain || allPass(scaled.norms(x, ax, mx, values), p, tolerance));
    return new Ruling(converged ? Status.CONVERGED : Status.STALLED, unweighted, obliquity);
  }

  /** Returns the ruling on no pairs at all, none of which can fail. */
  /*-RAC@ public normal_behavior
    @   ensures \result.status == Status.CONVERGED && \result.norms.columns == 0;
    @   ensures \result.obliquity.val == Pairs.ZERO();
    @*/
  //+KEY@ requires \static_invariant_for(Status);
  public static /*@ pure @*/ Ruling empty() {
    return new Ruling(Status.CONVERGED, Norms.none(), Matrix.zero(1, 1));
  }

  /*-RAC@ private normal_behavior
    @   requires 0 <= p && p == norms.values.length && p == norms.columns;
    @   ensures \result <==> (\forall int j; 0 <= j && j < p;
    @       Pairs.PASSES(norms.weights, norms.x, norms.ax, norms.mx, j, norms.values[j], tolerance));
    @*/
  //+KEY@ requires norms.values != null; assignable \strictly_nothing;
  private static /*@ pure @*/ boolean allPass(Norms norms, int p, double tolerance) {
    /*-RAC@ loop_invariant 0 <= next && next <= p;
      @ loop_invariant (\forall int j; 0 <= j && j < next;
      @     Pairs.PASSES(norms.weights, norms.x, norms.ax, norms.mx, j, norms.values[j], tolerance));
      @ decreases p - next;
      @*/
    //+KEY@ assignable \strictly_nothing;
    for (int next = 0; next < p; next++) {
      if (!norms.isWithin(next, tolerance) && !norms.isAtFloor(next)) {
        return false;
      }
    }
    return true;
  }
}
