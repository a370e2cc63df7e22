package org.ojanewton.newton;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.Lift;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.internal.base.Cancellation;
import org.ojanewton.internal.base.History;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.equation.Control;
import org.ojanewton.internal.spec.Iterates;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/** The loop that geometric and plain Newton share. */
final class Newton {
  /** The contracts speak of {@link Paper}, {@link Iterates} and {@link Laws}. */
  private Newton() {}

  /*-RAC@ normal_behavior
    @   requires tolerance >= 0.0 && tolerance < 1.0 && 0 <= maxSteps;
    @   requires start.rows == field.order && Paper.FULLRANK(start.val, start.cols);
    @   ensures \result.point.rows == start.rows && \result.point.cols == start.cols;
    @   ensures \result.history.steps <= maxSteps;
    @   ensures Iterates.BY_NEWTON(geometric, \old(field.map), start.val, \result.history.steps, \result.point.val);
    @   ensures Paper.FULLRANK(\result.point.val, start.cols);
    @   ensures \result.history.lastResidual == Paper.RESIDUAL(geometric, \old(field.map), \result.point.val);
    @   ensures (\result.outcome == Outcome.CONVERGED)
    @       == Paper.SMALL(\old(field.map), \result.point.val, \result.history.lastResidual, tolerance);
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
    /*-KEY@ nullable @*/ Outcome outcome = Iteration.outcome(field, x, residual, tolerance, maxSteps);
    //-RAC@ assert Iterates.NEWTON_FIRST(geometric, field.map, start.val);
    /*-RAC@ loop_invariant x != null && x.rows == start.rows && x.cols == start.cols;
      @ loop_invariant history != null && 0 <= history.steps && history.steps <= maxSteps;
      @ loop_invariant outcome == null ==> history.steps < maxSteps;
      @ loop_invariant Iterates.BY_NEWTON(geometric, field.map, start.val, history.steps, x.val);
      @ loop_invariant Paper.FULLRANK(x.val, x.cols);
      @ loop_invariant history.lastResidual == Paper.RESIDUAL(geometric, field.map, x.val);
      @ loop_invariant (outcome == Outcome.CONVERGED) == Paper.SMALL(field.map, x.val, history.lastResidual, tolerance);
      @ decreases outcome == null ? maxSteps - history.steps : 0;
      @*/
    //+KEY@ assignable \strictly_nothing;
    while (outcome == null) {
      /*-KEY@ nullable @*/ Matrix z = update(geometric, field, x, history);
      if (z == null) {
        outcome = Cancellation.requested() ? Outcome.INTERRUPTED : Outcome.SINGULAR;
      } else {
        Matrix next = Quotient.retract(x, z);
        outcome = Iteration.obstacle(next);
        if (outcome == null) {
          residual = arrive(geometric, field, x, next);
          history = Iteration.extend(history, x, z, 1.0, residual);
          //-RAC@ assert Iterates.NEWTON_NEXT(geometric, field.map, start.val, history.steps, x.val, z.val);
          x = next;
          outcome = Iteration.outcome(field, x, residual, tolerance, maxSteps - history.steps);
        }
      }
    }
    return new Run(x, outcome, history);
  }

  /*-RAC@ private normal_behavior
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.RESIDUAL(geometric, field.map, x.val);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  private static /*@ pure @*/ Matrix residual(boolean geometric, EquivariantField field, Matrix x) {
    return geometric ? Lift.value(field, x) : field.value(x);
  }

  /** Returns the residual at the iterate after X. */
  /*-RAC@ private normal_behavior
    @   requires next.rows == field.order && Paper.FULLRANK(next.val, next.cols);
    @   ensures \result.rows == next.rows && \result.cols == next.cols;
    @   ensures \result.val == Paper.RESIDUAL(geometric, field.map, next.val);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.iterate(geometric, field, x, next).holds();
  private static /*@ pure @*/ Matrix arrive(boolean geometric, EquivariantField field, Matrix x, Matrix next) {
    Checks.iterate(geometric, field, x, next);
    return residual(geometric, field, next);
  }

  /*-RAC@ private normal_behavior
    @   requires 0.0 < forcing && forcing < 1.0 && forcing <= 0.9;
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result != null ==> \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result != null ==> Paper.IS_STEP(geometric, field.map, x.val, \result.val);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  private static @Nullable /*@ pure nullable @*/ Matrix step(
      boolean geometric, EquivariantField field, Matrix x, double forcing) {
    /*-KEY@ nullable @*/ Matrix z =
        geometric ? GeometricNewton.step(field, x, forcing) : PlainNewton.step(field, x, forcing);
    /*-RAC@ assert z != null ==> Paper.WITHIN_WIDER(
      @     geometric ? Paper.NEWTON(field.map, x.val, z.val) : Paper.PLAIN_NEWTON(field.map, x.val, z.val),
      @     forcing, 0.9, Paper.RESIDUAL(geometric, field.map, x.val));
      @*/
    return z;
  }

  /** Takes a step at the Eisenstat–Walker forcing term or, if the linear solver cannot reach that, at the loosest. */
  /*-RAC@ private normal_behavior
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result != null ==> \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result != null ==> Paper.IS_STEP(geometric, field.map, x.val, \result.val);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  private static @Nullable /*@ pure nullable @*/ Matrix update(
      boolean geometric, EquivariantField field, Matrix x, History history) {
    /*-KEY@ nullable @*/ Matrix z = step(geometric, field, x, Control.forcing(field, x, history));
    return z != null ? z : step(geometric, field, x, Control.loosestForcing());
  }
}
