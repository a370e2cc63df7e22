package org.ojanewton.internal.factor;

import java.util.Arrays;

/** The elimination tree of an ordered graph, renumbered so that each subtree is a run of consecutive pivots. */
final class EliminationTree {
  /** The vertex of each pivot. */
  final int[] order;
  /** The first later pivot that each pivot updates, or -1. */
  final int[] parent;
  /** How many later pivots each pivot updates. */
  final int[] count;

  private EliminationTree(int n) {
    order = new int[n];
    parent = new int[n];
    count = new int[n];
  }

  /** Takes time in proportion to the entries of the factor. */
  static EliminationTree of(Graph graph, int[] order) {
    int n = graph.size;
    int[] rank = inverse(order);
    int[] parent = new int[n];
    int[] count = new int[n];
    int[] visitor = new int[n];
    for (int i = 0; i < n; i++) {
      Interrupts.check();
      parent[i] = -1;
      visitor[i] = i;
      // The pivots that update i are those on the paths from its earlier neighbours up to i.
      for (int at = graph.start[order[i]]; at < graph.start[order[i] + 1]; at++) {
        for (int k = rank[graph.adjacent[at]]; k < i && visitor[k] != i; k = parent[k]) {
          visitor[k] = i;
          count[k]++;
          if (parent[k] < 0) {
            parent[k] = i;
          }
        }
      }
    }
    int[] place = postorder(parent, count);
    EliminationTree tree = new EliminationTree(n);
    for (int k = 0; k < n; k++) {
      tree.order[place[k]] = order[k];
      tree.parent[place[k]] = parent[k] < 0 ? -1 : place[parent[k]];
      tree.count[place[k]] = count[k];
    }
    return tree;
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < permutation.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }

  /** Returns the place of each node in a postorder that puts its fullest child, the best to merge with, next to it. */
  private static int[] postorder(int[] parent, int[] count) {
    int n = parent.length;
    int[] size = new int[n];
    int[] fullest = new int[n];
    Arrays.fill(fullest, -1);
    for (int k = 0; k < n; k++) {
      size[k]++;
      int up = parent[k];
      if (up >= 0) {
        size[up] += size[k];
        if (fullest[up] < 0 || count[k] >= count[fullest[up]]) {
          fullest[up] = k;
        }
      }
    }
    int[] place = new int[n];
    int[] free = new int[n];
    int freeForRoots = n - 1;
    for (int k = n - 1; k >= 0; k--) {
      int up = parent[k];
      if (up < 0) {
        place[k] = freeForRoots;
        freeForRoots -= size[k];
      } else if (fullest[up] == k) {
        place[k] = place[up] - 1;
      } else {
        place[k] = free[up];
        free[up] -= size[k];
      }
      free[k] = place[k] - 1 - (fullest[k] < 0 ? 0 : size[fullest[k]]);
    }
    return place;
  }
}
