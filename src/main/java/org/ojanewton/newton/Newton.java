package org.ojanewton.newton;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.Lift;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.internal.base.Cancellation;
import org.ojanewton.internal.base.History;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.equation.Control;
import org.ojanewton.internal.spec.Paper;

/** The loop that geometric and plain Newton share. */
final class Newton {
  /** The contracts speak of {@link Paper}. */
  private Newton() {}

  /*@ normal_behavior
    @   requires tolerance >= 0.0 && tolerance < 1.0 && 0 <= maxSteps;
    @   ensures \result.point.rows == start.rows && \result.point.cols == start.cols;
    @   ensures \result.history.steps <= maxSteps;
    @*/
  /*-RAC@ requires start.rows == field.order && Paper.FULLRANK(start.val, start.cols);
    @   ensures Paper.FULLRANK(\result.point.val, start.cols);
    @   ensures (\result.outcome == Outcome.CONVERGED) == Paper.SMALL(\old(field.map), \result.point.val,
    @       Paper.RESIDUAL(geometric, \old(field.map), \result.point.val), tolerance);
    @*/
  //+KEY@ ensures \invariant_for(\result);
  //+KEY@ requires \invariant_for(field) && \static_invariant_for(Outcome);
  static /*@ pure @*/ Run run(boolean geometric, EquivariantField field, Matrix start, double tolerance, int maxSteps) {
    Require.point(start);
    Require.tolerance(tolerance);
    Require.steps(maxSteps);
    Matrix x = start;
    Matrix residual = residual(geometric, field, x);
    History history = History.start(residual);
    /*@ nullable @*/ Outcome outcome = Iteration.outcome(field, x, residual, tolerance, maxSteps);
    /*@ loop_invariant x != null && x.rows == start.rows && x.cols == start.cols;
      @ loop_invariant history != null && 0 <= history.steps && history.steps <= maxSteps;
      @ loop_invariant outcome == null ==> history.steps < maxSteps;
      @*/
    /*-RAC@ loop_invariant Paper.FULLRANK(x.val, x.cols);
      @ loop_invariant (outcome == Outcome.CONVERGED)
      @     == Paper.SMALL(field.map, x.val, Paper.RESIDUAL(geometric, field.map, x.val), tolerance);
      @ decreases outcome == null ? maxSteps - history.steps : 0;
      @*/
    //+KEY@ assignable \strictly_nothing;
    while (outcome == null) {
      /*@ nullable @*/ Matrix z = update(geometric, field, x, history);
      if (z == null) {
        outcome = Cancellation.requested() ? Outcome.INTERRUPTED : Outcome.SINGULAR;
      } else {
        Matrix next = Quotient.retract(x, z);
        outcome = Iteration.obstacle(next);
        if (outcome == null) {
          residual = residual(geometric, field, next);
          history = Iteration.extend(history, x, z, 1.0, residual);
          x = next;
          outcome = Iteration.outcome(field, x, residual, tolerance, maxSteps - history.steps);
        }
      }
    }
    return new Run(x, outcome, history);
  }

  /*@ private normal_behavior
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.val == Paper.RESIDUAL(geometric, field.map, x.val);
    @*/
  //+KEY@ requires \invariant_for(field);
  //+KEY@ assignable \strictly_nothing;
  private static /*@ pure @*/ Matrix residual(boolean geometric, EquivariantField field, Matrix x) {
    return geometric ? Lift.value(field, x) : field.value(x);
  }

  /** Takes a step at the Eisenstat–Walker forcing term or, if the linear solver cannot reach that, at the loosest. */
  /*@ private normal_behavior
    @   ensures \result != null ==> \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result != null && geometric ==> Paper.PA(x.val, \result.val) == Paper.ZERO();
    @*/
  //+KEY@ requires \invariant_for(field);
  //+KEY@ assignable \strictly_nothing;
  private static /*@ pure nullable @*/ @Nullable Matrix update(
      boolean geometric, EquivariantField field, Matrix x, History history) {
    double forcing = Control.forcing(field, x, history);
    /*@ nullable @*/ Matrix z = geometric ? GeometricNewton.step(field, x, forcing) : PlainNewton.step(field, x, forcing);
    if (z != null) {
      return z;
    }
    forcing = Control.loosestForcing();
    return geometric ? GeometricNewton.step(field, x, forcing) : PlainNewton.step(field, x, forcing);
  }
}
