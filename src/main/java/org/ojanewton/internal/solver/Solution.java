package org.ojanewton.internal.solver;

import java.util.List;
import org.ojanewton.Status;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.problem.Past;

/**
 * The pairs that a solve ended with, in the caller's units and in their final order.
 *
 * @param notes what a caller should know about them
 * @param past what may serve again after a small change
 */
@SuppressWarnings("ArrayRecordComponent") // handed over once, to a class that copies
public record Solution(Status status, boolean converged, double[] values, Matrix vectors, double[] residuals,
    double orthogonality, boolean tied, List<String> notes, Past past) {

  /** Returns the same pairs as those of a solve that did not converge. */
  public Solution endedBy(Status other) {
    return new Solution(other, false, values, vectors, residuals, orthogonality, tied, notes, past);
  }

  /** Returns the same pairs for a result, which should not keep a factor in memory. */
  public Solution withoutPast() {
    return leaving(Past.NONE);
  }

  Solution leaving(Past other) {
    return new Solution(status, converged, values, vectors, residuals, orthogonality, tied, notes, other);
  }

  /** Returns the same pairs, with a tie if one was seen elsewhere. */
  Solution tiedIf(boolean seen) {
    return new Solution(status, converged, values, vectors, residuals, orthogonality, tied || seen, notes, past);
  }

  double largestResidual() {
    return SmallArrays.largest(residuals, residuals.length);
  }
}
