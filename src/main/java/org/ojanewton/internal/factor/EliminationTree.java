package org.ojanewton.internal.factor;

import java.util.Arrays;

/** The elimination tree of an ordered graph, renumbered so that each subtree is a run of consecutive nodes. */
final class EliminationTree {
  /** The vertex of each node. */
  final int[] order;
  /** The first later node that each node updates, or -1. */
  final int[] parent;
  /** The weight of the later nodes that each node updates. */
  final int[] count;
  /** The entries of the factor, without padding. */
  final long entries;
  /** The operations that computing the factor takes. */
  final double flops;

  /** Takes time almost in proportion to the edges of the graph. */
  EliminationTree(Graph graph, int[] vertices) {
    int n = graph.size;
    int[] above = parents(graph, vertices);
    int[] place = postorder(above, new int[n]);
    int[] plainOrder = new int[n];
    int[] plainParent = new int[n];
    renumber(place, vertices, above, plainOrder, plainParent);
    int[] plainCount = counts(graph, plainOrder, plainParent);
    place = postorder(plainParent, plainCount);
    order = new int[n];
    parent = new int[n];
    count = new int[n];
    renumber(place, plainOrder, plainParent, order, parent);
    long sum = 0;
    double squares = 0;
    for (int k = 0; k < n; k++) {
      count[place[k]] = plainCount[k];
      for (long row = (long) plainCount[k] + graph.weight[plainOrder[k]]; row > plainCount[k]; row--) {
        sum += row;
        squares += (double) row * row;
      }
    }
    entries = sum;
    flops = squares;
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < permutation.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }

  private static void renumber(int[] place, int[] order, int[] parent, int[] newOrder, int[] newParent) {
    for (int k = 0; k < place.length; k++) {
      newOrder[place[k]] = order[k];
      newParent[place[k]] = parent[k] < 0 ? -1 : place[parent[k]];
    }
  }

  /** Liu's method: each node adopts the roots of the trees that hold its earlier neighbours. */
  private static int[] parents(Graph graph, int[] order) {
    int n = graph.size;
    int[] rank = inverse(order);
    int[] parent = new int[n];
    int[] ancestor = new int[n];
    for (int i = 0; i < n; i++) {
      Interrupts.check();
      parent[i] = -1;
      ancestor[i] = i;
      for (int at = graph.start[order[i]], end = graph.start[order[i] + 1]; at < end; at++) {
        for (int k = rank[graph.adjacent[at]]; k < i; ) {
          int next = ancestor[k];
          ancestor[k] = i;
          if (next == k) {
            parent[k] = i;
            break;
          }
          k = next;
        }
      }
    }
    return parent;
  }

  /**
   * The method of Gilbert, Ng and Peyton. The nodes that update node i form a subtree. Its weight is added at each
   * leaf of that subtree and taken off where two paths meet, so that sums over subtrees count it once.
   */
  private static int[] counts(Graph graph, int[] order, int[] parent) {
    int n = graph.size;
    int[] rank = inverse(order);
    int[] count = new int[n];
    int[] lastLeaf = new int[n];
    int[] ancestor = new int[n];
    int[] descendants = new int[n];
    Arrays.fill(lastLeaf, -1);
    for (int k = 0; k < n; k++) {
      Interrupts.check();
      ancestor[k] = parent[k];
      for (int at = graph.start[order[k]], end = graph.start[order[k] + 1]; at < end; at++) {
        int i = rank[graph.adjacent[at]];
        if (i > k) {
          int leaf = lastLeaf[i];
          lastLeaf[i] = k;
          if (leaf < k - descendants[k]) {
            int weight = graph.weight[graph.adjacent[at]];
            count[k] += weight;
            count[leaf < 0 ? i : firstAfter(k, leaf, ancestor)] -= weight;
          }
        }
      }
      if (parent[k] >= 0) {
        count[parent[k]] += count[k];
        descendants[parent[k]] += descendants[k] + 1;
      }
    }
    return count;
  }

  /** Returns the lowest ancestor of a node that comes after k, and shortens the path to it. */
  private static int firstAfter(int k, int node, int[] ancestor) {
    int found = node;
    while (found < k) {
      found = ancestor[found];
    }
    for (int on = node; on != found; ) {
      int next = ancestor[on];
      ancestor[on] = found;
      on = next;
    }
    return found;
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
