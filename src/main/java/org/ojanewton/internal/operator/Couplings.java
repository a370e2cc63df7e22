package org.ojanewton.internal.operator;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/**
 * The entries off the diagonal of a sparse matrix, with each row scaled, in a borrowed single-precision copy.
 *
 * @param radius their largest sum in a row, which bounds the eigenvalues on both sides
 */
public record Couplings(BlockProduct<float[]> product, double radius) {

  /** Copies them, times a factor and the scale of their row. */
  public static Couplings of(SparseMatrix matrix, double factor, double[] scales, Workers workers, Loans loans) {
    DMatrixSparseCSC a = matrix.entries();
    float[] values = loans.take(float[].class, a.col_idx[a.numCols]);
    Slices slices = new Slices(a.numCols, 1, workers);
    double[] radii = new double[slices.count()];
    slices.forEach(values.length / a.numCols, (slice, from, to) -> {
      for (int i = from; i < to; i++) {
        radii[slice] = Math.max(radii[slice], copyRow(a, i, factor * scales[i], values));
      }
    });
    return new Couplings(matrix.product(values), Arrays.stream(radii).max().orElseThrow());
  }

  private static double copyRow(DMatrixSparseCSC a, int i, double scale, float[] values) {
    double sum = 0;
    for (int e = a.col_idx[i], end = a.col_idx[i + 1]; e < end; e++) {
      double value = a.nz_rows[e] == i ? 0 : scale * a.nz_values[e];
      values[e] = (float) value;
      sum += Math.abs(value);
    }
    return sum;
  }
}
