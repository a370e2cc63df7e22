package org.ojanewton.internal.problem;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The pairs before the clearest gap that a search saw after the wanted ones. A tracker follows them all, since a gap
 * within a cluster would not outlast a change.
 *
 * @param vectors theirs, in the working order of the rows; none if they are just the wanted ones
 * @param gap as a share of the spectrum
 * @param clearance what a probe has shown of the other eigenvalues, if one has run
 */
public record Lead(@Nullable DMatrixRMaj vectors, double gap, @Nullable Clearance clearance) {
  /** What is known before any search. */
  public static final Lead UNKNOWN = new Lead(null, Double.NaN, null);
}
