package org.ojanewton.internal.equation;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.internal.base.History;

/** Chooses forcing terms and time steps. These rules decide how fast an iteration goes, never what it reports. */
public final class Control {
  /** A step at this forcing term takes a residual of the same size to rounding level. */
  private static final double TIGHTEST = 1e-8;
  private static final double USUAL = 0.1;
  private static final double LOOSEST = 0.9;

  private Control() {}

  /**
   * Returns Eisenstat and Walker's second choice, 0.9 (‖rₖ‖/‖rₖ₋₁‖)², which keeps convergence quadratic. The first
   * step has no earlier residual and takes ‖r₀‖/‖DF(X)[X]‖, so that a good start is not wasted.
   */
  public static double forcing(VectorField field, Matrix x, History history) {
    double forcing = history.steps == 0
        ? history.reduction(field.derivative(x, x).norm()) : 0.9 * Math.pow(history.reduction(1), 2);
    return forcing < USUAL ? Math.max(forcing, TIGHTEST) : USUAL;
  }

  /** Returns the largest forcing term at which a step is still taken. */
  public static double loosestForcing() {
    return LOOSEST;
  }

  /** Returns a first time step, a tenth of the time in which the field would change X or itself. */
  public static double firstDuration(VectorField field, Matrix x, Matrix f) {
    double duration = 0.1 * x.norm() / (f.norm() + field.derivative(x, x).norm());
    return duration > 0 && Double.isFinite(duration) ? duration : 1;
  }

  /**
   * Returns the difference of two estimates of the next point, in units of what is allowed. The allowance follows the
   * length of the step down to rounding level: a fixed one would leave the iterates hovering at that distance.
   */
  public static double error(Matrix x, Matrix coarse, Matrix fine, double accuracy) {
    double error = coarse.minus(fine).norm() / (accuracy * fine.minus(x).norm() + Math.ulp(1.0) * x.norm());
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  /** Returns the next time step, for an error that grows with its fourth power. */
  public static double nextDuration(double duration, double error) {
    return duration * Math.max(0.2, Math.min(2, 0.85 * Math.pow(error, -0.25)));
  }
}
