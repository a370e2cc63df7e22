package org.ojanewton.internal.factor;

import java.util.Arrays;

/** Merges the nodes of an elimination tree into supernodes, accepting some stored zeros in return for fewer fronts. */
final class Amalgamation {
  private final Graph graph;
  private final EliminationTree tree;
  /** The supernode of each node. */
  private final int[] owner;
  /** The highest node of each supernode. */
  private final int[] tops;
  private final int[] first;

  private Amalgamation(Graph graph, EliminationTree tree) {
    this.graph = graph;
    this.tree = tree;
    int n = graph.size;
    int[] width = new int[n];
    boolean[] merged = merge(width);
    int count = 0;
    int[] found = new int[n];
    owner = new int[n];
    for (int k = 0; k < n; k++) {
      if (!merged[k]) {
        owner[k] = count;
        found[count++] = k;
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      if (merged[k]) {
        owner[k] = owner[tree.parent[k]];
      }
    }
    tops = Arrays.copyOf(found, count);
    first = new int[count + 1];
    for (int s = 0; s < count; s++) {
      first[s + 1] = first[s] + width[tops[s]];
    }
  }

  /** Returns the layout for a tree on the groups of a compression. */
  static Supernodes of(Compression compression, EliminationTree tree) {
    return new Amalgamation(compression.graph(), tree).layout(compression.rows());
  }

  /** Returns which nodes join their parents, and sets the pivots that each node then holds. */
  private boolean[] merge(int[] width) {
    int n = graph.size;
    boolean[] merged = new boolean[n];
    long[] zeros = new long[n];
    int[] lowest = new int[n];
    for (int k = 0; k < n; k++) {
      width[k] = graph.weight[tree.order[k]];
      lowest[k] = k;
      // The fullest child comes first.
      for (int c = k - 1; c >= 0 && tree.parent[c] == k; c = lowest[c] - 1) {
        lowest[k] = lowest[c];
        long added = (long) width[c] * (width[k] + tree.count[k] - tree.count[c]);
        long total = zeros[k] + zeros[c] + added;
        if (added == 0 || total <= costOfFront(tree.count[c])) {
          merged[c] = true;
          width[k] += width[c];
          zeros[k] = total;
        }
      }
    }
    return merged;
  }

  /** Returns what a front with this tail costs a factorisation and its solves, in stored entries. */
  private static long costOfFront(long tail) {
    return 120 + 2 * tail + tail * tail / 64;
  }

  private Supernodes layout(Groups groups) {
    int count = tops.length;
    int[] parent = new int[count];
    int[] tailStart = new int[count + 1];
    for (int s = 0; s < count; s++) {
      parent[s] = tree.parent[tops[s]] < 0 ? -1 : owner[tree.parent[tops[s]]];
      tailStart[s + 1] = Supernodes.arrayLength((long) tailStart[s] + tree.count[tops[s]]);
    }
    int[] order = new int[first[count]];
    int[] next = Arrays.copyOf(first, count);
    int[] vertexAt = new int[order.length];
    int[] ownerOfVertex = new int[graph.size];
    for (int k = 0; k < graph.size; k++) {
      int v = tree.order[k];
      ownerOfVertex[v] = owner[k];
      vertexAt[next[owner[k]]] = v;
      next[owner[k]] = groups.list(v, order, next[owner[k]]);
    }
    int[] tails = new int[tailStart[count]];
    int[] visitor = new int[count];
    System.arraycopy(tailStart, 0, next, 0, count);
    for (int pivot = 0; pivot < order.length; pivot += graph.weight[vertexAt[pivot]]) {
      Interrupts.check();
      int v = vertexAt[pivot];
      // The supernodes that update a pivot are those on the paths from its earlier neighbours up to it.
      for (int at = graph.start[v]; at < graph.start[v + 1]; at++) {
        for (int s = ownerOfVertex[graph.adjacent[at]]; s < ownerOfVertex[v] && visitor[s] != pivot; s = parent[s]) {
          visitor[s] = pivot;
          for (int member = 0; member < graph.weight[v]; member++) {
            tails[next[s]++] = pivot + member;
          }
        }
      }
    }
    return new Supernodes(order, first, parent, tailStart, tails);
  }
}
