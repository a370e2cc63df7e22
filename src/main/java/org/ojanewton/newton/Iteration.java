package org.ojanewton.newton;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.geometry.Projectors;
import org.ojanewton.internal.base.Cancellation;
import org.ojanewton.internal.base.History;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.spec.Paper;

/** The stopping rules and the bookkeeping of all three iterations. */
final class Iteration {
  /** The contracts speak of {@link Paper}. */
  private Iteration() {}

  /**
   * Returns why to stop at X, or null to go on. DF(X)[X] makes the test relative for any field. The weight R⁻¹, from
   * X = QR, keeps columns that shrink to zero from passing as converged.
   */
  /*-RAC@ normal_behavior
    @   requires x.rows == residual.rows && x.cols == residual.cols;
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result == null ==> 0 < stepsLeft;
    @   ensures \result == Outcome.STEP_LIMIT ==> stepsLeft <= 0;
    @   ensures (\result == Outcome.CONVERGED) == Paper.SMALL(field.map, x.val, residual.val, tolerance);
    @*/
  //+KEY@ requires \invariant_for(field) && \static_invariant_for(Outcome); assignable \strictly_nothing;
  static @Nullable /*@ pure nullable @*/ Outcome outcome(
      EquivariantField field, Matrix x, Matrix residual, double tolerance, int stepsLeft) {
    Require.sameShape(x, residual);
    Matrix weight = x.orthonormalizer();
    if (residual.times(weight).isWithin(tolerance, field.derivative(x, x).times(weight))) {
      return Outcome.CONVERGED;
    }
    if (!residual.isFinite()) {
      return Outcome.DIVERGED;
    }
    if (stepsLeft <= 0) {
      return Outcome.STEP_LIMIT;
    }
    return Cancellation.requested() ? Outcome.INTERRUPTED : null;
  }

  /** Returns what keeps X from being the next iterate, or null. */
  /*-RAC@ normal_behavior
    @   ensures \result != Outcome.CONVERGED;
    @   ensures (\result == null) == Paper.FULLRANK(x.val, x.cols);
    @*/
  //+KEY@ requires \static_invariant_for(Outcome); assignable \strictly_nothing;
  static @Nullable /*@ pure nullable @*/ Outcome obstacle(Matrix x) {
    if (x.hasFullRank()) {
      return null;
    }
    return x.isFinite() ? Outcome.RANK_LOST : Outcome.DIVERGED;
  }

  /** Records the update Z = K + XS + XΩ at X, and the residual after it. */
  /*-RAC@ normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols && history.steps < Integer.MAX_VALUE;
    @   requires Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.steps == history.steps + 1;
    @   ensures \result.lastK == Paper.PP(x.val, z.val) && \result.lastXs == Paper.PS(x.val, z.val);
    @   ensures \result.lastXOmega == Paper.PA(x.val, z.val) && \result.lastResidual == residual.val;
    @*/
  //+KEY@ assignable \strictly_nothing;
  static /*@ pure @*/ History extend(History history, Matrix x, Matrix z, double duration, Matrix residual) {
    return history.then(
        Projectors.perpendicular(x, z), Projectors.symmetric(x, z), Projectors.antisymmetric(x, z), duration, residual);
  }
}
