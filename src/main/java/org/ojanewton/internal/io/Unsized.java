package org.ojanewton.internal.io;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The entries of a file that does not say how many it has, or how large their matrix is. */
final class Unsized {
  private final String file;
  private int[] row = new int[16];
  private int[] column = new int[16];
  private double[] value = new double[16];
  private int count;

  Unsized(String file) {
    this.file = file;
  }

  int count() {
    return count;
  }

  void add(int i, int j, double entry) {
    if (count == value.length) {
      int capacity = (int) Math.min(Limits.LONGEST_ARRAY, count + count / 2L);
      Limits.require(file, "the file lists over " + count + " entries", count + 1.0, 28.0 * capacity);
      value = Arrays.copyOf(value, capacity);
      row = Arrays.copyOf(row, capacity);
      column = Arrays.copyOf(column, capacity);
    }
    row[count] = i;
    column[count] = j;
    value[count++] = entry;
  }

  /** Hands over the entries, with each index replaced by its place in a matrix. */
  Triplets sized(long rows, long columns, IntUnaryOperator place) {
    for (int k = 0; k < count; k++) {
      row[k] = place.applyAsInt(row[k]);
      column[k] = place.applyAsInt(column[k]);
    }
    return new Triplets(file, rows, columns, row, column, value, count);
  }
}
