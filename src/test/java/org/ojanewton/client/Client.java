package org.ojanewton.client;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.geometry.Projectors;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.Outcome;
import org.ojanewton.newton.Run;

/** A dependant's code, verified from the library's contracts alone. They speak of {@link Paper} and {@link Outcome}. */
public final class Client {
  private Client() {}

  /** Takes Z apart at X and puts it together again. */
  /*@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   ensures \result.val == z.val;
    @*/
  public static /*@ pure @*/ Matrix reassemble(Matrix x, Matrix z) {
    if (!x.hasFullRank()) {
      return z;
    }
    return Projectors.horizontal(x, z).plus(Projectors.antisymmetric(x, z));
  }

  /** Returns a point that passes the stopping test, or else the start. */
  /*@ public normal_behavior
    @   requires start.rows == field.order && Paper.FULLRANK(start.val, start.cols);
    @   requires tolerance >= 0.0 && tolerance < 1.0;
    @   ensures \result == start
    @       || Paper.SMALL(\old(field.map), \result.val, Paper.XI(\old(field.map), \result.val), tolerance);
    @*/
  //+KEY@ requires \invariant_for(field) && \static_invariant_for(Outcome);
  public static /*@ pure @*/ Matrix zeroNear(EquivariantField field, Matrix start, double tolerance) {
    Run run = GeometricNewton.run(field, start, tolerance, 50);
    if (run.converged()) {
      return run.point();
    }
    return start;
  }
}
