package org.ojanewton.internal.solver;

import org.ejml.data.DMatrixRMaj;

/** The pairs that a solve ended with, in the caller's units and in no particular order. */
@SuppressWarnings("ArrayRecordComponent") // handed over once, to a class that copies
public record Outcome(Ending ending, double[] values, DMatrixRMaj basis, double[] residuals, double orthogonality,
    boolean tied, long products) {

  /** Why a solve ended. */
  public enum Ending { CONVERGED, STEP_LIMIT, STALLED, INTERRUPTED }

  Outcome endedBy(Ending other, long totalProducts) {
    return new Outcome(other, values, basis, residuals, orthogonality, tied, totalProducts);
  }
}
