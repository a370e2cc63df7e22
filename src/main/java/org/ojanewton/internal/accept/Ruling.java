package org.ojanewton.internal.accept;

import org.ojanewton.Status;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.spec.Pairs;

/** What the {@link Gate} found. */
public final class Ruling {
  private final /*@ spec_public @*/ Status status;
  private final /*@ spec_public @*/ Norms norms;
  private final /*@ spec_public @*/ Matrix obliquity;

  /** The contracts speak of {@link Pairs}. */
  /*-RAC@ normal_behavior
    @   ensures this.status == status && this.norms == norms && this.obliquity == obliquity;
    @*/
  /*@ pure @*/ Ruling(Status status, Norms norms, Matrix obliquity) {
    this.status = status;
    this.norms = norms;
    this.obliquity = obliquity;
  }

  /** Returns converged or stalled. */
  /*-RAC@ public normal_behavior
    @   ensures \result == status;
    @*/
  //+KEY@ assignable \strictly_nothing;
  public /*@ pure @*/ Status status() {
    return status;
  }

  /** Returns whether the pairs passed. */
  /*-RAC@ public normal_behavior
    @   ensures \result == (status == Status.CONVERGED);
    @*/
  //+KEY@ assignable \strictly_nothing;
  public /*@ pure @*/ boolean converged() {
    return status == Status.CONVERGED;
  }

  /** Returns ‖Ax − θMx‖ for pair j. */
  /*-RAC@ public normal_behavior
    @   requires 0 <= j && j < norms.columns && j < norms.values.length;
    @   ensures Pairs.DENOTES(\result, Pairs.NORM(Pairs.DEFECT(norms.weights, norms.ax, norms.mx, j, norms.values[j])));
    @*/
  //+KEY@ assignable \strictly_nothing;
  public /*@ pure @*/ double residual(int j) {
    return norms.residual(j);
  }

  /** Returns ‖XᵀMX − I‖ in the Frobenius norm. */
  /*-RAC@ public normal_behavior
    @   ensures Pairs.DENOTES(\result, Pairs.NORM(obliquity.val));
    @*/
  //+KEY@ assignable \strictly_nothing;
  public /*@ pure @*/ double orthogonality() {
    return obliquity.norm();
  }
}
