package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixSparseCSC;

/** Whether the rows of a matrix are numbered so that neighbours share the cache, and a numbering in which they do. */
public final class Locality {
  private static final int SAMPLES = 200;
  /** Rows this close are read together. */
  private static final int NEAR = 64;
  /** The first entries of a row speak for it. */
  private static final int MOST_ENTRIES = 32;

  private Locality() {}

  /** Whether most entries of some rows lie far from the diagonal, and from every entry of the row before. */
  public static boolean isScattered(DMatrixSparseCSC a) {
    SplittableRandom random = new SplittableRandom(0);
    int far = 0;
    int near = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      int v = random.nextInt(1, a.numCols);
      for (int at = a.col_idx[v]; at < Math.min(a.col_idx[v + 1], a.col_idx[v] + MOST_ENTRIES); at++) {
        int w = a.nz_rows[at];
        int found = Arrays.binarySearch(a.nz_rows, a.col_idx[v - 1], a.col_idx[v], w - NEAR);
        int next = found < 0 ? ~found : found;
        if (Math.abs(w - v) > NEAR && (next == a.col_idx[v] || a.nz_rows[next] - w > NEAR)) {
          far++;
        } else if (w != v) {
          near++;
        }
      }
    }
    return far > 2 * near;
  }

  /** Returns the rows in the order of breadth-first searches. Hubs come last, since they are near to every row. */
  public static int[] order(DMatrixSparseCSC a) {
    int n = a.numCols;
    int[] starts = a.col_idx;
    int[] neighbours = a.nz_rows;
    byte[] seen = Hubs.mark(starts, n);
    int[] queue = new int[n + 1];
    int size = 0;
    for (int root = 0, head = 0; root < n; root++) {
      if (seen[root] == 0) {
        seen[root] = 1;
        queue[size++] = root;
      }
      for (; head < size; head++) {
        for (int at = starts[queue[head]], end = starts[queue[head] + 1]; at < end; at++) {
          // Without a branch, which would be mispredicted, the reads of many rows overlap.
          int w = neighbours[at];
          int mark = seen[w];
          int fresh = (mark - 1) >>> 31;
          queue[size] = w;
          size += fresh;
          seen[w] = (byte) (mark + fresh);
        }
      }
    }
    for (int v = 0; v < n; v++) {
      if (seen[v] == Separator.CUT) {
        queue[size++] = v;
      }
    }
    return Arrays.copyOf(queue, n);
  }
}
