package org.ojanewton.newton;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.equation.Equations;
import org.ojanewton.internal.spec.Iterates;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/**
 * Newton's method that ignores the symmetry: solve DF(X)[Z] = −F(X), and go to X + Z. DF is singular at each zero when
 * p &gt; 1, so close to one the updates turn into large rotations and the iterates drift away. It is here for
 * comparison with {@link GeometricNewton}.
 */
public final class PlainNewton {
  /** The contracts speak of {@link Paper}, {@link Iterates} and {@link Laws}. */
  private PlainNewton() {}

  /**
   * Returns a Z with ‖DF(X)[Z] + F(X)‖ ≤ forcing · ‖F(X)‖, or null if the linear solver finds none. A residual at the
   * level of the rounding errors in DF(X)[Z] passes too, as nothing better exists for a nearly singular system.
   */
  /*-RAC@ public normal_behavior
    @   requires 0.0 < forcing && forcing < 1.0;
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result != null ==> \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result != null ==> Paper.SOLVES_PLAIN(field.map, x.val, \result.val, forcing);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  public static @Nullable /*@ pure nullable @*/ Matrix step(EquivariantField field, Matrix x, double forcing) {
    Require.forcing(forcing);
    Matrix f = field.value(x);
    Require.tangent(x, f);
    Matrix z = Equations.plain(field, x, f, forcing);
    Matrix residual = field.derivative(x, z).plus(f);
    if (residual.isWithin(forcing, f)
        || residual.isWithin(1.0e-12, field.derivative(x, x).times(x.pseudoInverse().times(z)))) {
      return z;
    }
    return null;
  }

  /** Iterates from any start of full rank until ‖F(X)X⁺‖ ≤ tolerance · ‖DF(X)[X]X⁺‖. */
  /*-RAC@ public normal_behavior
    @   requires tolerance >= 0.0 && tolerance < 1.0 && 0 <= maxSteps;
    @   requires start.rows == field.order && Paper.FULLRANK(start.val, start.cols);
    @   ensures \result.point.rows == start.rows && \result.point.cols == start.cols;
    @   ensures \result.history.steps <= maxSteps;
    @   ensures Iterates.BY_NEWTON(false, \old(field.map), start.val, \result.history.steps, \result.point.val);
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
  public static /*@ pure @*/ Run run(EquivariantField field, Matrix start, double tolerance, int maxSteps) {
    Run result = Newton.run(false, field, start, tolerance, maxSteps);
    Checks.fieldConvergence(field, result.point(), tolerance, result.converged());
    Checks.termination(result.steps(), maxSteps);
    return result;
  }
}
