package org.ojanewton.internal.problem;

import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;

/**
 * What a solve from before the matrices changed leaves to the next, beside its vectors and its ordering.
 *
 * @param values its eigenvalues, in the caller's units
 * @param searched the last Ritz vectors of a block search, guards included, in the working order of the rows
 * @param gap from the last wanted value to the next, as a share of the spectrum, or NaN if that was not seen
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Past(@Nullable ShiftedFactor factor, double[] values, @Nullable Block<double[]> searched, double gap,
    @Nullable Clearance clearance) {
  /** That of a first solve. */
  public static final Past NONE = new Past(null, new double[0], null, Double.NaN, null);
}
