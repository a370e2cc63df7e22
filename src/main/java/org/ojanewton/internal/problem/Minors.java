package org.ojanewton.internal.problem;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ojanewton.internal.operator.SparseMatrix;

/** What a few rows and their neighbours show of a sparse matrix whose diagonal suggests that it is semidefinite. */
public final class Minors {
  private static final int SAMPLES = 8;
  private static final int MOST_ROWS = 8;
  /** A block that is definite once its diagonal is this many times as large still has a crowded low end. */
  private static final double RAISED = 1.05;

  private Minors() {}

  /** Whether the block around the least diagonal entry, or around some other row, is clearly indefinite. */
  public static boolean showIndefinite(SparseMatrix a, double sign) {
    double[] diagonal = a.diagonal();
    int least = 0;
    for (int i = 0; i < diagonal.length; i++) {
      least = sign * diagonal[i] < sign * diagonal[least] ? i : least;
    }
    return IntStream.concat(IntStream.of(least), new SplittableRandom(0).ints(SAMPLES, 0, a.size()))
        .anyMatch(row -> isIndefinite(a.entries(), sign, row));
  }

  private static boolean isIndefinite(DMatrixSparseCSC a, double sign, int row) {
    int[] rows = new int[MOST_ROWS];
    int count = 0;
    rows[count++] = row;
    for (int e = a.col_idx[row]; e < a.col_idx[row + 1] && count < MOST_ROWS; e++) {
      if (a.nz_rows[e] != row) {
        rows[count++] = a.nz_rows[e];
      }
    }
    DMatrixRMaj block = new DMatrixRMaj(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = sign * a.unsafe_get(rows[i], rows[j]);
        block.unsafe_set(j, i, entry);
        block.unsafe_set(i, j, i == j ? RAISED * entry + Double.MIN_NORMAL : entry);
      }
    }
    return !MatrixFeatures_DDRM.isPositiveDefinite(block);
  }
}
