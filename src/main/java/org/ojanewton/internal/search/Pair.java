package org.ojanewton.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * A Ritz pair of a {@link Transform}'s operator.
 *
 * @param image its eigenvalue of the operator
 * @param error the norm of its residual under the operator
 * @param residual its residual under A, if that is known
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Pair(double[] vector, double image, double error, double @Nullable [] residual) {

  /** Returns the pair with another vector, whose residual is not known. */
  Pair with(double[] other) {
    return new Pair(other, image, error, null);
  }
}
