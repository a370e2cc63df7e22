package org.ojanewton.newton;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.Lift;
import org.ojanewton.geometry.Projectors;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.equation.Equations;
import org.ojanewton.internal.spec.Iterates;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/**
 * Newton's method on the quotient by rotations: solve J(X)[Z] = −ξ(X) for a horizontal Z, and go to X + Z. For
 * Oja's field this is Algorithm 1 of the paper. It converges quadratically to a nondegenerate zero nearby, which
 * need not be the dominant one, and never orthonormalises.
 */
public final class GeometricNewton {
  /** The contracts speak of {@link Paper}, {@link Iterates} and {@link Laws}. */
  private GeometricNewton() {}

  /**
   * Returns a horizontal Z with ‖J(X)[Z] + ξ(X)‖ ≤ forcing · ‖ξ(X)‖, or null if the linear solver finds none. The
   * solver is direct for small X and otherwise GMRES; its answer is tested here, not trusted.
   */
  /*-RAC@ public normal_behavior
    @   requires 0.0 < forcing && forcing < 1.0;
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result != null ==> \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result != null ==> Paper.NEWTON_STEP(field.map, x.val, \result.val, forcing);
    @   ensures \result != null && Paper.EQUIVARIANT(field.map, x.val, x.cols)
    @       && Paper.EQUIVARIANT_DF(field.map, x.val, \result.val, x.cols)
    @       ==> Paper.NEWTON_TURNS(field.map, x.val, \result.val, Paper.Q(x.cols));
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.newtonStep(field, x, forcing, \result).holds();
  public static @Nullable /*@ pure nullable @*/ Matrix step(EquivariantField field, Matrix x, double forcing) {
    Require.forcing(forcing);
    Matrix xi = Lift.value(field, x);
    Matrix result = Projectors.horizontal(x, Equations.geometric(field, x, xi, forcing));
    Matrix jacobian = Lift.jacobian(field, x, result);
    if (!jacobian.plus(xi).isWithin(forcing, xi)) {
      return null;
    }
    //-RAC@ assert Paper.ADD_MUL(jacobian.val, xi.val, Paper.Q(x.cols));
    Checks.newtonStep(field, x, forcing, result);
    return result;
  }

  /**
   * Iterates from any start of full rank, with Eisenstat–Walker forcing, until ‖ξ(X)X⁺‖ ≤ tolerance · ‖DF(X)[X]X⁺‖.
   * At an orthonormal zero of Oja's field the right side is 2 · tolerance · ‖XᵀAX‖. A tolerance of 0 stops only at an
   * exact zero.
   */
  /*-RAC@ public normal_behavior
    @   requires tolerance >= 0.0 && tolerance < 1.0 && 0 <= maxSteps;
    @   requires start.rows == field.order && Paper.FULLRANK(start.val, start.cols);
    @   ensures \result.point.rows == start.rows && \result.point.cols == start.cols;
    @   ensures \result.history.steps <= maxSteps;
    @   ensures Iterates.BY_NEWTON(true, \old(field.map), start.val, \result.history.steps, \result.point.val);
    @   ensures Paper.FULLRANK(\result.point.val, start.cols);
    @   ensures \result.history.lastResidual == Paper.XI(\old(field.map), \result.point.val);
    @   ensures (\result.outcome == Outcome.CONVERGED)
    @       == Paper.SMALL(\old(field.map), \result.point.val, \result.history.lastResidual, tolerance);
    @*/
  //+KEY@ ensures \invariant_for(\result);
  //+KEY@ requires \invariant_for(field) && \static_invariant_for(Outcome);
  //+RAC@ ensures \result != null ==> Laws.convergence(field, \result.point(), tolerance, \result.converged()).holds();
  //+RAC@ ensures \result != null ==> Laws.termination(\result.steps(), maxSteps).holds();
  public static /*@ pure @*/ Run run(EquivariantField field, Matrix start, double tolerance, int maxSteps) {
    Run result = Newton.run(true, field, start, tolerance, maxSteps);
    Checks.convergence(field, result.point(), tolerance, result.converged());
    Checks.termination(result.steps(), maxSteps);
    return result;
  }
}
