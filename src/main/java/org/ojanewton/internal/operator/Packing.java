package org.ojanewton.internal.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Quartets;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/**
 * A sparse pattern in {@link Quartets}. Rows are sorted by their length within windows, so that neighbours stay near
 * each other. Long ones are sorted at the end, or each would pad three short ones to its length.
 */
public final class Packing {
  private static final int ROWS = Quartets.ROWS;
  private static final int WINDOW = 2048;
  private static final int LONG_ROW = 128;
  private static final int PARTS = 64;
  /** A quartet takes as long as this many entries more. */
  private static final long QUARTET_COST = 16;

  /** The matrix's row for each packed one. */
  final int[] order;

  private final long pattern;
  private final int[] starts;
  private final int[] places;
  /** The first quartet of each part. */
  private final int[] cuts = new int[PARTS + 1];

  /** Packs the pattern of a matrix. */
  public Packing(SparseMatrix matrix, Workers workers) {
    DMatrixSparseCSC a = matrix.entries();
    int quartets = (a.numCols + ROWS - 1) / ROWS;
    int[] rowPlaces = new int[a.numCols];
    pattern = matrix.pattern();
    order = byLength(a);
    starts = new int[quartets + 1];
    for (int k = 0; k < order.length; k++) {
      rowPlaces[order[k]] = Quartets.place(k);
      starts[k / ROWS + 1] = Math.max(starts[k / ROWS + 1], starts[k / ROWS] + ROWS * length(a, order[k]));
    }
    for (int part = 1, q = 0; part <= PARTS; cuts[part++] = q) {
      while (starts[q] + QUARTET_COST * q < (starts[quartets] + QUARTET_COST * quartets) * part / PARTS) {
        q++;
      }
    }
    places = new int[starts[quartets]];
    forRows(workers, (part, from, to) -> place(a, rowPlaces, from, to));
  }

  private static int length(DMatrixSparseCSC a, int row) {
    return a.col_idx[row + 1] - a.col_idx[row];
  }

  private static int[] byLength(DMatrixSparseCSC a) {
    int last = (a.numCols / WINDOW + 1) * LONG_ROW;
    int[] keys = new int[a.numCols];
    int[] next = new int[last + 2];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = length(a, i) < LONG_ROW ? i / WINDOW * LONG_ROW + length(a, i) : last;
      next[keys[i] + 1]++;
    }
    for (int key = 0; key < last; key++) {
      next[key + 1] += next[key];
    }
    int firstLong = next[last];
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[next[keys[i]]++] = i;
    }
    int[] longRows = IntStream.range(firstLong, order.length)
        .mapToLong(k -> (long) length(a, order[k]) << Integer.SIZE | order[k]).sorted().mapToInt(key -> (int) key)
        .toArray();
    System.arraycopy(longRows, 0, order, firstLong, longRows.length);
    return order;
  }

  /** The padding names the row itself, which is in the cache. */
  private void place(DMatrixSparseCSC a, int[] rowPlaces, int from, int to) {
    for (int k = from; k < to; k++) {
      int at = starts[k / ROWS] + k % ROWS;
      for (int e = a.col_idx[order[k]], end = a.col_idx[order[k] + 1]; e < end; e++, at += ROWS) {
        places[at] = rowPlaces[a.nz_rows[e]];
      }
      for (int end = starts[k / ROWS + 1]; at < end; at += ROWS) {
        places[at] = Quartets.place(k);
      }
    }
  }

  /** Whether a matrix has this pattern. */
  public boolean fits(SparseMatrix matrix) {
    return matrix.pattern() == pattern;
  }

  /** Returns a borrowed copy of a matrix that fits, times a factor. */
  Quartets.Entries of(SparseMatrix matrix, double factor, Workers workers, Loans loans) {
    float[] values = loans.take(float[].class, places.length);
    forRows(workers, (part, from, to) -> {
      Arrays.fill(values, starts[cuts[part]], starts[cuts[part + 1]], 0);
      fill(matrix.entries(), factor, values, from, to);
    });
    return new Quartets.Entries(starts, places, values);
  }

  private void fill(DMatrixSparseCSC a, double factor, float[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      int at = starts[k / ROWS] + k % ROWS;
      for (int e = a.col_idx[order[k]], end = a.col_idx[order[k] + 1]; e < end; e++, at += ROWS) {
        values[at] = (float) (factor * a.nz_values[e]);
      }
    }
  }

  /** Runs a task on the quartets, in parts of equal cost. */
  void forQuartets(Workers workers, Slices.Task task) {
    workers.run(PARTS, part -> task.run(part, cuts[part], cuts[part + 1]));
  }

  /** Runs a task on the packed rows of the same parts. */
  void forRows(Workers workers, Slices.Task task) {
    forQuartets(workers, (part, from, to) -> task.run(part, from * ROWS, Math.min(order.length, to * ROWS)));
  }
}
