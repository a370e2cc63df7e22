package org.ojanewton.internal.bounds;

import java.util.function.Predicate;

/** Counts the eigenvalues below a shift, as in {@code proofs-notes/certificate-inertia.md}. */
interface Counter {
  /** The side of a count that bounds the number of eigenvalues at or below the shift from above. */
  int AT_MOST = 1;
  /** The side of a count that bounds the number of eigenvalues below the shift from below. */
  int AT_LEAST = -1;

  /**
   * A number of eigenvalues, which is only a hint unless it is proved.
   *
   * @param negatives the number, or {@link #NONE} if there is not even a hint
   * @param errors the rounding errors, charged to the diagonal
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
  record Count(int negatives, boolean proved, double[] errors) {
    static final int NONE = -1;
  }

  /**
   * Counts at a shift.
   *
   * @param share the part of each row's size that may be spent on a margin for its errors
   * @param retry whether a count whose margins fell short is worth another try with larger ones
   */
  Count at(double shift, int side, double share, Predicate<Count> retry);
}
