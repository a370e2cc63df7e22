package org.ojanewton.newton;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.internal.base.History;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.equation.Control;
import org.ojanewton.internal.spec.Iterates;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/**
 * The flow dX/dt = F(X). Oja's flow converges, linearly and from almost any start, to an orthonormal basis of the
 * principal subspace of a positive-definite matrix.
 */
public final class Flow {
  /** The contracts speak of {@link Paper}, {@link Iterates} and {@link Laws}. */
  private Flow() {}

  /** Returns the point after one classical Runge–Kutta step of duration h. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == field.order;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.RK4(field.map, x.val, h);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  public static /*@ pure @*/ Matrix step(EquivariantField field, Matrix x, double h) {
    Matrix k1 = field.value(x).scale(h);
    Matrix k2 = field.value(x.plus(k1.half())).scale(h);
    Matrix k3 = field.value(x.plus(k2.half())).scale(h);
    Matrix k4 = field.value(x.plus(k3)).scale(h);
    return x.plus(k1.plus(k4).half().plus(k2.plus(k3)).over(3));
  }

  /**
   * Integrates from any start of full rank until ‖F(X)X⁺‖ ≤ tolerance · ‖DF(X)[X]X⁺‖. A step is accepted when one
   * whole and two half steps differ by at most {@code accuracy} times its length; 1e-3 is usual. Rejected steps count
   * against {@code maxSteps}, but are not in the result.
   */
  /*-RAC@ public normal_behavior
    @   requires tolerance >= 0.0 && tolerance < 1.0 && 0 <= maxSteps && accuracy > 0.0 && accuracy < 1.0;
    @   requires start.rows == field.order && Paper.FULLRANK(start.val, start.cols);
    @   ensures \result.point.rows == start.rows && \result.point.cols == start.cols;
    @   ensures \result.history.steps <= maxSteps;
    @   ensures Iterates.BY_FLOW(\old(field.map), start.val, \result.history.steps, \result.point.val);
    @   ensures Paper.FULLRANK(\result.point.val, start.cols);
    @   ensures \result.history.lastResidual == Paper.F(\old(field.map), \result.point.val);
    @   ensures (\result.outcome == Outcome.CONVERGED)
    @       == Paper.SMALL(\old(field.map), \result.point.val, \result.history.lastResidual, tolerance);
    @*/
  //+KEY@ ensures \invariant_for(\result);
  //+KEY@ requires \invariant_for(field) && \static_invariant_for(Outcome);
  /*+RAC@ ensures \result != null
    @     ==> Laws.fieldConvergence(field, \result.point(), tolerance, \result.converged()).holds();
    @*/
  //+RAC@ ensures \result != null ==> Laws.termination(\result.steps(), maxSteps).holds();
  public static /*@ pure @*/ Run run(
      EquivariantField field, Matrix start, double accuracy, double tolerance, int maxSteps) {
    Require.point(start);
    Require.accuracy(accuracy);
    Require.tolerance(tolerance);
    Require.steps(maxSteps);
    Matrix x = start;
    Matrix f = field.value(x);
    History history = History.start(f);
    /*-KEY@ nullable @*/ Outcome outcome = Iteration.outcome(field, x, f, tolerance, maxSteps);
    double h = Control.firstDuration(field, x, f);
    int left = maxSteps;
    //-RAC@ assert Iterates.FLOW_FIRST(field.map, start.val);
    /*-RAC@ loop_invariant x != null && x.rows == start.rows && x.cols == start.cols;
      @ loop_invariant history != null && 0 <= history.steps && 0 <= left && history.steps <= maxSteps - left;
      @ loop_invariant outcome == null ==> 0 < left;
      @ loop_invariant Iterates.BY_FLOW(field.map, start.val, history.steps, x.val);
      @ loop_invariant Paper.FULLRANK(x.val, x.cols);
      @ loop_invariant history.lastResidual == Paper.F(field.map, x.val);
      @ loop_invariant (outcome == Outcome.CONVERGED) == Paper.SMALL(field.map, x.val, history.lastResidual, tolerance);
      @ decreases left;
      @*/
    //+KEY@ assignable \strictly_nothing;
    while (outcome == null) {
      left = left - 1;
      double half = 0.5 * h;
      Matrix next = step(field, step(field, x, half), half);
      double error = Control.error(x, step(field, x, h), next, accuracy);
      if (error <= 1.0 && 0.0 < half) {
        outcome = Iteration.obstacle(next);
        if (outcome == null) {
          f = field.value(next);
          history = Iteration.extend(history, x, next.minus(x), h, f);
          //-RAC@ assert Iterates.FLOW_NEXT(field.map, start.val, history.steps, x.val, half);
          x = next;
          outcome = Iteration.outcome(field, x, f, tolerance, left);
        }
      } else {
        outcome = Iteration.outcome(field, x, field.value(x), tolerance, left);
      }
      h = Control.nextDuration(h, error);
    }
    Run result = new Run(x, outcome, history);
    Checks.fieldConvergence(field, result.point(), tolerance, result.converged());
    Checks.termination(result.steps(), maxSteps);
    return result;
  }
}
