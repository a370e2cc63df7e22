package org.ojanewton.internal.io;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.operator.Canonical;

/** Gathers the entries of a sparse matrix in any order, and compresses them by column. Duplicates add up. */
final class Triplets {
  private static final int BYTES_EACH = 16;
  private static final int BYTES_COMPRESSED = 12;

  private final String file;
  private final int rows;
  private final int columns;
  private final int[] row;
  private final int[] column;
  private final double[] value;
  private int count;
  private Merge merge = (i, j, first, second) -> first + second;

  /** Gives the entry of a place that is listed twice. */
  interface Merge {
    double apply(int i, int j, double first, double second);
  }

  /** Makes room for {@code capacity} entries, or refuses if they and their compressed form cannot fit. */
  Triplets(String file, String promise, long rows, long columns, long capacity) {
    Limits.require(file, promise, (double) Math.max(capacity, Math.max(rows, columns)),
        (double) capacity * (BYTES_EACH + BYTES_COMPRESSED) + 4.0 * (double) columns);
    this.file = file;
    this.rows = (int) rows;
    this.columns = (int) columns;
    row = new int[(int) capacity];
    column = new int[(int) capacity];
    value = new double[(int) capacity];
  }

  /** Takes over the first {@code count} entries of three arrays. */
  Triplets(String file, long rows, long columns, int[] row, int[] column, double[] value, int count) {
    this.file = file;
    this.rows = (int) rows;
    this.columns = (int) columns;
    this.row = row;
    this.column = column;
    this.value = value;
    this.count = count;
  }

  /** Sets what duplicates do in place of adding up. */
  Triplets merging(Merge rule) {
    merge = rule;
    return this;
  }

  /** Adds an entry, whose indices count from 0, unless it is outside the matrix or not finite. */
  void addChecked(long i, long j, double entry) {
    if (i < 0 || i >= rows || j < 0 || j >= columns) {
      throw new BadFileException(file, "row " + (i + 1) + ", column " + (j + 1) + " is outside the matrix");
    }
    add((int) i, (int) j, BadFileException.requireFinite(file, i, j, entry));
  }

  /** Adds an entry, whose indices count from 0 and are in range. */
  void add(int i, int j, double entry) {
    row[count] = i;
    column[count] = j;
    value[count++] = entry;
  }

  /** Adds the first {@code size} entries of three arrays. */
  void addAll(int[] is, int[] js, double[] entries, int size) {
    System.arraycopy(is, 0, row, count, size);
    System.arraycopy(js, 0, column, count, size);
    System.arraycopy(entries, 0, value, count, size);
    count += size;
  }

  /** Returns the row and the column of an entry whose mirror image is listed too, if there is one. */
  int @Nullable [] listedOnBothSides() {
    if (isTriangular()) {
      return null;
    }
    DMatrixSparseCSC listed = compress(0);
    for (int k = 0; k < count; k++) {
      if (row[k] > column[k] && listed.nz_index(column[k], row[k]) >= 0) {
        return new int[] {row[k], column[k]};
      }
    }
    return null;
  }

  /** Tells whether all the entries lie on one side of the diagonal, or on it. */
  private boolean isTriangular() {
    int below = 0;
    int above = 0;
    for (int k = 0; k < count; k++) {
      below |= column[k] - row[k];
      above |= row[k] - column[k];
    }
    return below >= 0 || above >= 0;
  }

  /**
   * Like {@link #compress}, for a file whose header says that it is symmetric. A pair that is listed on both sides of
   * the diagonal could mean the value or twice the value, and is refused.
   */
  DMatrixSparseCSC compressTriangle(int mirror) {
    int[] pair = mirror == 0 ? null : listedOnBothSides();
    if (pair != null) {
      throw new BadFileException(file, "row " + (pair[0] + 1) + ", column " + (pair[1] + 1) + " and its mirror image"
          + " are both listed, but the header promises one triangle; declare the matrix general or remove one");
    }
    return compress(mirror);
  }

  /** Returns the matrix in which each entry off the diagonal also stands, times {@code mirror}, across it. */
  DMatrixSparseCSC compress(int mirror) {
    int[] starts = new int[columns + 1];
    long total = count;
    for (int k = 0; k < count; k++) {
      starts[column[k]]++;
      if (mirror != 0 && row[k] != column[k]) {
        starts[row[k]]++;
        total++;
      }
    }
    Limits.require(file, "the matrix has " + total + " entries", (double) total, (double) total * BYTES_COMPRESSED);
    Arrays.setAll(starts, j -> j == 0 ? starts[0] : starts[j - 1] + starts[j]);
    int[] indices = new int[(int) total];
    double[] values = new double[(int) total];
    // Filling each column from its end keeps the file's order, and leaves starts[j] at the column's start.
    for (int k = count - 1; k >= 0; k--) {
      int at = --starts[column[k]];
      indices[at] = row[k];
      values[at] = value[k];
      if (mirror != 0 && row[k] != column[k]) {
        at = --starts[row[k]];
        indices[at] = column[k];
        values[at] = mirror * value[k];
      }
    }
    DMatrixSparseCSC matrix = Canonical.wrap(rows, columns, starts, indices, values);
    sortAndMerge(matrix);
    return matrix;
  }

  private void sortAndMerge(DMatrixSparseCSC matrix) {
    int[] indices = matrix.nz_rows;
    double[] values = matrix.nz_values;
    int kept = 0;
    for (int j = 0; j < columns; j++) {
      int from = matrix.col_idx[j];
      int to = matrix.col_idx[j + 1];
      sort(indices, values, from, to);
      matrix.col_idx[j] = kept;
      for (int k = from; k < to; k++) {
        if (k == from || indices[k] != indices[kept - 1]) {
          indices[kept] = indices[k];
          values[kept++] = values[k];
        } else {
          values[kept - 1] = merge.apply(indices[k], j, values[kept - 1], values[k]);
          if (Double.isInfinite(values[kept - 1])) {
            throw new BadFileException(
                file, "the entries at row " + (indices[k] + 1) + ", column " + (j + 1) + " add up to infinity");
          }
        }
      }
    }
    matrix.col_idx[columns] = kept;
    matrix.nz_length = kept;
  }

  /** Sorts one column stably, so that duplicates add up in the same order on both sides of the diagonal. */
  private static void sort(int[] indices, double[] values, int from, int to) {
    int sorted = from + 1;
    while (sorted < to && indices[sorted - 1] <= indices[sorted]) {
      sorted++;
    }
    if (sorted >= to) {
      return;
    }
    long[] keys = new long[to - from];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = ((long) indices[from + k] << 32) | k;
    }
    Arrays.sort(keys);
    double[] unsorted = Arrays.copyOfRange(values, from, to);
    for (int k = 0; k < keys.length; k++) {
      indices[from + k] = (int) (keys[k] >>> 32);
      values[from + k] = unsorted[(int) keys[k]];
    }
  }
}
