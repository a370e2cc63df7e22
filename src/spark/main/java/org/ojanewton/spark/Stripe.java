package org.ojanewton.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.operator.Symmetry;

/**
 * Consecutive rows of a symmetric matrix without its diagonal. Its columns are numbered among those in which it has
 * entries, so a product needs only those rows of the block.
 */
final class Stripe implements Serializable {
  private static final long serialVersionUID = 1;
  /** Stripes that need this share of the block take the whole, of which an executor then fetches one copy. */
  private static final double NEARLY_ALL = 0.875;

  final Summary summary;
  final Bands bands;

  /** Two values that should be equal: those of mirror entries, or two weights of an edge. */
  static final class Clash implements Serializable {
    private static final long serialVersionUID = 1;

    final int row;
    final int column;
    final double value;
    final double other;

    Clash(int row, int column, double value, double other) {
      this.row = row;
      this.column = column;
      this.value = value;
      this.other = other;
    }
  }

  /** What the driver keeps of a stripe. The sums are those of each row without its diagonal. */
  static final class Summary implements Serializable {
    private static final long serialVersionUID = 2;

    final double[] diagonal;
    final double[] sums;
    final double[] magnitudes;
    double largest;
    int entries;
    long bytes;
    /** The rows of a block that a product needs, the first in each piece of their parcel, and how many they are. */
    final BitSet needed = new BitSet();
    int[] firstNeeded = new int[0];
    int neededCount;
    @Nullable Clash clash;

    Summary(int rows) {
      diagonal = new double[rows];
      sums = new double[rows];
      magnitudes = new double[rows];
    }
  }

  /**
   * Assembles some rows from their {@link Entries#split shares}.
   *
   * @param edges whether an entry counts once however often and in whichever direction it is given; if not, repeated
   *     entries are summed, and each needs its mirror image
   */
  Stripe(int first, int rows, int order, List<Entries> shares, boolean edges) {
    summary = new Summary(rows);
    int[] ends = new int[rows + 1];
    for (Entries share : shares) {
      for (int e = 0; e < share.size; e++) {
        ends[share.rows[e] - first + 1]++;
      }
    }
    for (int i = 0; i < rows; i++) {
      ends[i + 1] = Math.addExact(ends[i + 1], ends[i]);
    }
    int[] columns = new int[ends[rows]];
    double[] values = new double[ends[rows]];
    for (Entries share : shares) {
      for (int e = 0; e < share.size; e++) {
        int at = ends[share.rows[e] - first]++;
        columns[at] = share.columns[e];
        values[at] = share.values[e];
      }
    }
    int[] starts = new int[rows + 1];
    for (int i = 0; i < rows; i++) {
      merge(columns, values, first, i, i == 0 ? 0 : ends[i - 1], ends[i], edges);
      starts[i + 1] = summary.entries;
    }
    renumber(columns, order);
    bands = new Bands(starts, columns, values, summary.neededCount);
    summary.bytes = bands.bytes();
  }

  /** Sorts what was given for a row, and moves one entry for each column up to the rows before it. */
  private void merge(int[] columns, double[] values, int first, int i, int from, int to, boolean edges) {
    int[] marked = Arrays.copyOfRange(columns, from, to);
    double[] given = Arrays.copyOfRange(values, from, to);
    long[] keys = new long[to - from];
    Arrays.setAll(keys, e -> (long) Math.max(marked[e], ~marked[e]) << Integer.SIZE | e);
    Arrays.sort(keys);
    double largest = 0;
    Clash widest = null;
    for (int k = 0; k < keys.length; ) {
      int column = (int) (keys[k] >> Integer.SIZE);
      double value = edges ? given[(int) keys[k]] : 0;
      double other = value;
      for (; k < keys.length && (keys[k] >> Integer.SIZE) == column; k++) {
        int e = (int) keys[k];
        if (edges) {
          other = given[e] == value ? other : given[e];
        } else if (marked[e] < 0) {
          other += given[e];
        } else {
          value += given[e];
        }
      }
      largest = Math.max(largest, Math.abs(value));
      if (column == first + i) {
        summary.diagonal[i] = value;
        continue;
      }
      if (value != other && (widest == null || Math.abs(value - other) > Math.abs(widest.value - widest.other))) {
        widest = new Clash(first + i, column, value, other);
      }
      append(columns, values, i, column, value == other ? value : value / 2 + other / 2);
    }
    if (summary.clash == null && widest != null
        && (edges || Math.abs(widest.value - widest.other) > Symmetry.ROUNDING * largest)) {
      summary.clash = widest;
    }
  }

  private void append(int[] columns, double[] values, int i, int column, double value) {
    if (value != 0) {
      columns[summary.entries] = column;
      values[summary.entries++] = value;
      summary.sums[i] += value;
      summary.magnitudes[i] += Math.abs(value);
      summary.largest = Math.max(summary.largest, Math.abs(value));
    }
  }

  private void renumber(int[] columns, int order) {
    BitSet used = summary.needed;
    Arrays.stream(columns, 0, summary.entries).forEach(used::set);
    if (used.cardinality() >= NEARLY_ALL * order) {
      used.set(0, order);
    }
    long[] words = used.toLongArray();
    int[] before = new int[words.length + 1];
    for (int k = 0; k < words.length; k++) {
      before[k + 1] = before[k] + Long.bitCount(words[k]);
    }
    for (int e = 0; e < summary.entries; e++) {
      int word = columns[e] / Long.SIZE;
      columns[e] = before[word] + Long.bitCount(words[word] & ((1L << (columns[e] % Long.SIZE)) - 1));
    }
    int[] rows = used.stream().toArray();
    summary.neededCount = rows.length;
    summary.firstNeeded = IntStream.range(0, Parcel.pieces(rows.length)).map(k -> rows[k * Parcel.PIECE]).toArray();
  }
}
