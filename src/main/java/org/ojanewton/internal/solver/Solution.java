package org.ojanewton.internal.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Status;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.problem.ShiftedFactor;

/**
 * The pairs that a solve ended with, in the caller's units and in their final order.
 *
 * @param notes what a caller should know about them
 * @param factor the last factor that was used, which may serve again after a small change
 */
@SuppressWarnings("ArrayRecordComponent") // handed over once, to a class that copies
public record Solution(Status status, boolean converged, double[] values, Matrix vectors, double[] residuals,
    double orthogonality, boolean tied, List<String> notes, @Nullable ShiftedFactor factor) {

  /** Returns the same pairs as those of a solve that did not converge. */
  public Solution endedBy(Status other) {
    return new Solution(other, false, values, vectors, residuals, orthogonality, tied, notes, factor);
  }

  /** Returns the same pairs for a result, which should not keep a factor in memory. */
  public Solution withoutFactor() {
    return new Solution(status, converged, values, vectors, residuals, orthogonality, tied, notes, null);
  }

  /** Returns the same pairs, with a tie if one was seen elsewhere. */
  Solution tiedIf(boolean seen) {
    return new Solution(status, converged, values, vectors, residuals, orthogonality, tied || seen, notes, factor);
  }

  double largestResidual() {
    return SmallArrays.largest(residuals, residuals.length);
  }
}
