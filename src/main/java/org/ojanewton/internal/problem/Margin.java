package org.ojanewton.internal.problem;

import org.ojanewton.internal.operator.Snapshot;

/**
 * What a probe has shown of a matrix A and a positive diagonal D, in working units: A − shift ⪰ width·D, but for a
 * subspace. Unlike a {@link Clearance}, it outlasts changes that are small only beside the rows that they are in.
 *
 * @param matrix A, with its rows and columns scaled by D^(−1/2)
 * @param pairs the dimension of that subspace
 * @param softest the least entry of D
 */
public record Margin(Snapshot matrix, int pairs, double shift, double width, double softest) {

  /** Returns a bound from below on all but the first {@link #pairs} eigenvalues of a matrix at this scaled distance. */
  public double floor(double drift) {
    return drift <= width ? shift + (width - drift) * softest : Double.NEGATIVE_INFINITY;
  }
}
