package org.ojanewton.internal.accept;

import org.ojanewton.Status;

/** What the {@link Gate} found. */
public final class Ruling {
  private final Status status;
  private final Norms norms;
  private final double orthogonality;

  Ruling(Status status, Norms norms, double orthogonality) {
    this.status = status;
    this.norms = norms;
    this.orthogonality = orthogonality;
  }

  /** Returns converged or stalled. */
  public Status status() {
    return status;
  }

  /** Returns whether the pairs passed. */
  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** Returns ‖Ax − θMx‖ for pair j. */
  public double residual(int j) {
    return norms.residual(j);
  }

  /** Returns ‖XᵀMX − I‖ in the Frobenius norm. */
  public double orthogonality() {
    return orthogonality;
  }
}
