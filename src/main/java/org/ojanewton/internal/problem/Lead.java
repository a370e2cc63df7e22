package org.ojanewton.internal.problem;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;

/**
 * The pairs before the clearest gap that a search saw after the wanted ones. A tracker follows them all, since a gap
 * within a cluster would not outlast a change.
 *
 * @param vectors a block whose first {@code count} columns are theirs, in the working order of the rows
 * @param gap as a share of the spectrum
 * @param clearance what a probe has shown of the other eigenvalues, if one has run
 */
public record Lead(Block<double[]> vectors, int count, double gap, @Nullable Clearance clearance) {

  /** Returns the vectors as a matrix, which is only to be read. */
  public DMatrixRMaj columns() {
    if (count == vectors.width()) {
      return DMatrixRMaj.wrap(vectors.rows(), count, vectors.data());
    }
    DMatrixRMaj columns = new DMatrixRMaj(vectors.rows(), count);
    vectors.stream((slice, from, to) -> vectors.write(columns.data, count, from, to));
    return columns;
  }
}
