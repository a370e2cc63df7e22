package org.ojanewton.testing;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** Sums contributions to a sparse symmetric matrix. The result is symmetric to the bit, sorted and free of zeros. */
public final class Assembly {
  private final int order;
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int size;

  /** Receives one entry of a matrix. */
  public interface Entry {
    void accept(int row, int column, double value);
  }

  public Assembly(int order) {
    this.order = order;
  }

  /** Visits the stored entries on and below the diagonal. */
  public static void forLower(DMatrixSparseCSC a, Entry entry) {
    for (int j = 0; j < a.numCols; j++) {
      for (int e = a.col_idx[j]; e < a.col_idx[j + 1]; e++) {
        if (a.nz_rows[e] >= j) {
          entry.accept(a.nz_rows[e], j, a.nz_values[e]);
        }
      }
    }
  }

  /** Returns a diagonal matrix. */
  public static DMatrixSparseCSC diagonal(double... entries) {
    Assembly a = new Assembly(entries.length);
    for (int i = 0; i < entries.length; i++) {
      a.add(i, i, entries[i]);
    }
    return a.matrix();
  }

  /** Returns diag(factors) A diag(factors). */
  public static DMatrixSparseCSC scaled(DMatrixSparseCSC a, double[] factors) {
    Assembly scaled = new Assembly(a.numRows);
    forLower(a, (i, j, value) -> scaled.add(i, j, factors[i] * value * factors[j]));
    return scaled.matrix();
  }

  /** Adds to entry (i, j), and off the diagonal also to (j, i). */
  public Assembly add(int i, int j, double value) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    rows[size] = Math.max(i, j);
    columns[size] = Math.min(i, j);
    values[size++] = value;
    return this;
  }

  /** Adds a multiple of a matrix, whose order may be smaller, to the leading rows and columns. */
  public Assembly add(double factor, DMatrixSparseCSC a) {
    forLower(a, (i, j, value) -> add(i, j, factor * value));
    return this;
  }

  /** Adds a multiple of an element's matrix at the given places, leaving out those that are negative. */
  public Assembly add(int[] places, double factor, double[][] element) {
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (places[i] >= 0 && places[j] >= 0 && element[i][j] != 0) {
          add(places[i], places[j], factor * element[i][j]);
        }
      }
    }
    return this;
  }

  /** Returns the sum, with both triangles stored. */
  public DMatrixSparseCSC matrix() {
    int[] starts = new int[order + 1];
    for (int e = 0; e < size; e++) {
      starts[columns[e] + 1]++;
      starts[rows[e] + 1] += rows[e] == columns[e] ? 0 : 1;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    // Row, then contribution: (i, j) and (j, i) are summed in the same order.
    long[] keys = new long[starts[order]];
    for (int e = 0; e < size; e++) {
      keys[next[columns[e]]++] = (long) rows[e] << 32 | e;
      if (rows[e] != columns[e]) {
        keys[next[rows[e]]++] = (long) columns[e] << 32 | e;
      }
    }
    DMatrixSparseCSC a = new DMatrixSparseCSC(order, order, keys.length);
    for (int j = 0; j < order; j++) {
      Arrays.sort(keys, starts[j], starts[j + 1]);
      for (int k = starts[j]; k < starts[j + 1];) {
        int row = (int) (keys[k] >> 32);
        double sum = 0;
        while (k < starts[j + 1] && keys[k] >> 32 == row) {
          sum += values[(int) keys[k++]];
        }
        if (sum != 0) {
          a.nz_rows[a.nz_length] = row;
          a.nz_values[a.nz_length++] = sum;
        }
      }
      a.col_idx[j + 1] = a.nz_length;
    }
    a.shrinkArrays();
    a.indicesSorted = true;
    return a;
  }
}
