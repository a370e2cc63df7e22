package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/** An undirected graph without loops: the neighbours of v are {@code adjacent[start[v] .. start[v + 1])}. */
final class Graph {
  final int size;
  final int[] start;
  final int[] adjacent;

  private Graph(int[] start, int[] adjacent) {
    this.size = start.length - 1;
    this.start = start;
    this.adjacent = adjacent;
  }

  /** Returns the graph that joins i and j where any of the matrices stores (i, j) or (j, i). */
  static Graph of(List<DMatrixSparseCSC> matrices) {
    int n = matrices.get(0).numCols;
    int[] start = new int[n + 1];
    for (DMatrixSparseCSC a : matrices) {
      for (int j = 0; j < n; j++) {
        for (int at = a.col_idx[j]; at < a.col_idx[j + 1]; at++) {
          if (a.nz_rows[at] != j) {
            start[a.nz_rows[at]]++;
            start[j]++;
          }
        }
      }
    }
    for (int v = 0; v < n; v++) {
      start[v + 1] = Math.addExact(start[v + 1], start[v]);
    }
    // Each list fills from its end, which leaves start[v] at its beginning.
    int[] adjacent = new int[start[n]];
    for (DMatrixSparseCSC a : matrices) {
      for (int j = n - 1; j >= 0; j--) {
        for (int at = a.col_idx[j + 1] - 1; at >= a.col_idx[j]; at--) {
          int i = a.nz_rows[at];
          if (i != j) {
            adjacent[--start[i]] = j;
            adjacent[--start[j]] = i;
          }
        }
      }
    }
    return withoutRepeats(start, adjacent);
  }

  private static Graph withoutRepeats(int[] start, int[] adjacent) {
    int n = start.length - 1;
    int[] seenBy = new int[n];
    Arrays.fill(seenBy, -1);
    int kept = 0;
    for (int v = 0; v < n; v++) {
      int from = start[v];
      start[v] = kept;
      for (int at = from; at < start[v + 1]; at++) {
        int w = adjacent[at];
        if (seenBy[w] != v) {
          seenBy[w] = v;
          adjacent[kept++] = w;
        }
      }
    }
    start[n] = kept;
    return new Graph(start, Arrays.copyOf(adjacent, kept));
  }

  int degree(int v) {
    return start[v + 1] - start[v];
  }
}
