package org.ojanewton.client;

import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Projectors;
import org.ojanewton.geometry.Sylvester;
import org.ojanewton.internal.spec.Lemmas;
import org.ojanewton.internal.spec.Pairs;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.Outcome;
import org.ojanewton.newton.Run;

/**
 * A dependant's code, verified from the library's contracts alone. They speak of {@link Paper}, {@link Pairs},
 * {@link Lemmas} and {@link Outcome}.
 */
public final class Client {
  private Client() {}

  /** Returns the p largest eigenvalues. */
  /*@ public behavior
    @   ensures \result.length == p;
    @   signals_only RuntimeException;
    @*/
  public static /*@ pure @*/ double[] leading(SymmetricOperator a, int p) {
    return Eigensolver.of(a).largest(p).eigenvalues();
  }

  /** Returns what is left of Z outside the lowest modes. They need no test of rank, since they are orthonormal. */
  /*@ public behavior
    @   requires z.rows == solver.n && 0 < z.cols && z.cols <= Integer.MAX_VALUE;
    @   ensures \result != null ==> \result.rows == z.rows && \result.cols == z.cols;
    @   signals_only RuntimeException;
    @*/
  public static @Nullable /*@ pure nullable @*/ Matrix deflate(Eigensolver solver, Matrix z) {
    Eigenspace modes = solver.smallest(z.cols);
    if (!modes.converged()) {
      return null;
    }
    Matrix x = modes.vectors();
    //@ assert Paper.NEAR_IDENTITY(x.val, Paper.MUL(solver.m, x.val), x.cols);
    Matrix rest = Projectors.perpendicular(x, z);
    //@ assert Paper.PERPENDICULAR(modes.x, rest.val);
    return rest;
  }

  /** Returns the radii of an extremal certificate, which rest on no guess. */
  /*@ public behavior
    @   requires 0 < certificate.count;
    @   ensures Pairs.ENCLOSES(certificate.a, certificate.m, Pairs.CENTRE(certificate, 0), \result[0]);
    @   signals_only RuntimeException;
    @*/
  public static /*@ pure @*/ double[] provedRadii(Certificate certificate, RuntimeException unproved) {
    if (!certificate.extremal()) {
      throw unproved;
    }
    return certificate.radii();
  }

  /** Solves YB + BY = 2B, if a guard finds B definite. */
  /*@ public normal_behavior
    @   requires 0 < b.cols && b.cols <= Integer.MAX_VALUE;
    @   ensures \result.val == Paper.EYE(b.cols);
    @*/
  public static /*@ pure @*/ Matrix identityTheLongWay(Matrix b) {
    if (b.isPositiveDefinite()) {
      return Sylvester.solve(b, b.plus(b));
    }
    return Matrix.identity(b.cols);
  }

  /** Evaluates the lift of Oja's field, if guards find A definite and X of full rank. */
  /*@ public normal_behavior
    @   requires x.rows == Paper.ORDER(a) && 0 < x.rows && x.rows <= Integer.MAX_VALUE;
    @   ensures \result != null && \result.val == Paper.ZERO() ==> Paper.ORTHONORMAL(x.val, x.cols);
    @*/
  public static @Nullable /*@ pure nullable @*/ Matrix liftOf(SymmetricOperator a, Matrix x) {
    if (x.hasFullRank() && Matrix.identity(x.rows).imageUnder(a).isPositiveDefinite()) {
      return Lift.value(new OjaField(a), x);
    }
    return null;
  }

  /** Returns Ph(Z)Q for the rotation Q nearest to B, by projecting at XQ. */
  /*@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols && b.rows == x.cols && b.cols == x.cols;
    @   ensures \result != null ==> \result.val == Paper.MUL(Paper.PH(x.val, z.val), Paper.POLAR(b.val, x.cols));
    @*/
  public static @Nullable /*@ pure nullable @*/ Matrix turned(Matrix x, Matrix z, Matrix b) {
    Matrix q = b.polarFactor();
    Matrix xq = x.times(q);
    if (!x.hasFullRank() || !xq.hasFullRank()) {
      return null;
    }
    //@ assert Lemmas.PH_ROTATES(x.val, z.val, q.val, x.cols);
    return Projectors.horizontal(xq, z.times(q));
  }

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
