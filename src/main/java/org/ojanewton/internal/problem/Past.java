package org.ojanewton.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * What a solve from before the matrices changed leaves to the next, beside its vectors and its ordering.
 *
 * @param values its eigenvalues, in the caller's units
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Past(@Nullable ShiftedFactor factor, double[] values, @Nullable Clearance clearance) {
  /** That of a first solve. */
  public static final Past NONE = new Past(null, new double[0], null);
}
