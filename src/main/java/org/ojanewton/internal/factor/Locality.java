package org.ojanewton.internal.factor;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** A numbering of the rows of a matrix in which neighbours share the cache. */
public final class Locality {
  private Locality() {}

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
