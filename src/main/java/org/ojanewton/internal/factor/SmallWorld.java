package org.ojanewton.internal.factor;

import org.ejml.data.DMatrixSparseCSC;

/** Tells a network from a mesh by how fast a breadth-first search grows. That takes less than one product. */
public final class SmallWorld {
  /** A network's levels grow by this factor on average, until they hold one vertex in as many. */
  private static final int GROWTH = 4;
  /** Below this order a mesh grows as fast. */
  private static final int LEAST_ORDER = 2000;

  private SmallWorld() {}

  /** Whether the graph of a matrix is such a network. Hubs are left out, since one would make a mesh look like it. */
  public static boolean holds(DMatrixSparseCSC a) {
    int n = a.numCols;
    if (n < LEAST_ORDER) {
      return false;
    }
    int[] starts = a.col_idx;
    byte[] seen = Hubs.mark(starts, n);
    int[] queue = new int[n];
    // The fullest row is in the large component, if there is one.
    for (int v = 0, most = -1; v < n; v++) {
      if (seen[v] == 0 && starts[v + 1] - starts[v] > most) {
        most = starts[v + 1] - starts[v];
        queue[0] = v;
      }
    }
    seen[queue[0]] = 1;
    int size = 1;
    int head = 0;
    for (long reach = 1; reach < n && size < n / GROWTH; reach *= GROWTH) {
      for (int end = size; head < end && size < n / GROWTH; head++) {
        for (int at = starts[queue[head]]; at < starts[queue[head] + 1]; at++) {
          if (seen[a.nz_rows[at]] == 0) {
            seen[a.nz_rows[at]] = 1;
            queue[size++] = a.nz_rows[at];
          }
        }
      }
    }
    return size >= n / GROWTH;
  }
}
