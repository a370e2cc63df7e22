package org.ojanewton.internal.operator;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/** A multiple of a sparse matrix in single precision, which stays as it is when the matrix is changed in place. */
public final class Snapshot {
  private final long pattern;
  private final float[] values;
  /** The factors of each column and each row in a sum of Gershgorin's. */
  private final float[] weights;
  private final float[] shares;

  /** Copies the matrix times a factor. Distances are taken once each row and each column is multiplied by its scale. */
  public Snapshot(SparseMatrix a, double factor, IntToDoubleFunction scales, Workers workers) {
    this.pattern = a.pattern();
    this.values = a.rounded(factor, workers, new Loans());
    this.weights = new float[a.size()];
    this.shares = new float[a.size()];
    int[] starts = a.entries().col_idx;
    for (int i = 0; i < weights.length; i++) {
      double root = Math.sqrt(Math.max(1, starts[i + 1] - starts[i]));
      weights[i] = (float) (scales.applyAsDouble(i) * root);
      shares[i] = (float) (scales.applyAsDouble(i) / root);
    }
  }

  /**
   * Returns a bound on the 2-norm of the difference from another matrix times a factor, which is infinite for another
   * pattern. It is Gershgorin's, with each row weighed by the root of its length, or a hub would dominate it.
   */
  public double distanceTo(SparseMatrix other, double factor, Workers workers) {
    if (other.pattern() != pattern) {
      return Double.POSITIVE_INFINITY;
    }
    DMatrixSparseCSC a = other.entries();
    Slices slices = new Slices(a.numCols, 1, workers);
    double[] bounds = new double[slices.count()];
    slices.forEach(values.length / a.numCols, (slice, from, to) ->
        bounds[slice] = Math.max(bounds[slice], largestSum(a, factor, from, to)));
    return Arrays.stream(bounds).max().orElseThrow();
  }

  private double largestSum(DMatrixSparseCSC a, double factor, int from, int to) {
    double largest = 0;
    for (int i = from, e = a.col_idx[from]; i < to; i++) {
      double sum = 0;
      for (int end = a.col_idx[i + 1]; e < end; e++) {
        sum += Math.abs(factor * a.nz_values[e] - values[e]) * weights[a.nz_rows[e]];
      }
      largest = Math.max(largest, sum * shares[i]);
    }
    return largest;
  }
}
