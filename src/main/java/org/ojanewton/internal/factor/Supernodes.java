package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The layout of an upper triangular factor U as dense panels.
 *
 * <p>A supernode is a run of consecutive pivots whose rows of U share one pattern. Its panel is row-major, with a row
 * for each pivot, and with columns for its own pivots and then for the later ones in its {@code tail}. A dense matrix
 * is the case in which every tail holds all later pivots.
 */
final class Supernodes {
  static final int MAX_WIDTH = 96;

  final int size;
  final int count;
  /** The index in the matrix of each pivot. */
  final int[] order;
  /** The pivot of each index in the matrix. */
  final int[] rank;
  /** Supernode s holds the pivots from {@code first[s]} up to {@code first[s + 1]}. */
  final int[] first;
  /** The supernode of each pivot. */
  final int[] owner;
  /** The later pivots that each supernode updates, ascending. */
  final int[][] tail;

  private Supernodes(int[] order, int[] first) {
    this.size = order.length;
    this.count = first.length - 1;
    this.order = order;
    this.rank = EliminationTree.inverse(order);
    this.first = first;
    this.owner = new int[size];
    this.tail = new int[count][];
    for (int s = 0; s < count; s++) {
      Arrays.fill(owner, first[s], first[s + 1], s);
    }
  }

  static Supernodes dense(int n) {
    int[] first = new int[(n + MAX_WIDTH - 1) / MAX_WIDTH + 1];
    Arrays.setAll(first, s -> Math.min(n, s * MAX_WIDTH));
    Supernodes layout = new Supernodes(IntStream.range(0, n).toArray(), first);
    Arrays.setAll(layout.tail, s -> IntStream.range(first[s + 1], n).toArray());
    return layout;
  }

  static Supernodes sparse(Graph graph, int[] order) {
    EliminationTree tree = EliminationTree.of(graph, order);
    Supernodes layout = new Supernodes(tree.order, partition(tree));
    layout.fillTails(graph, tree);
    return layout;
  }

  /** Cuts the pivots into paths of the tree, accepting some stored zeros in return for wider panels. */
  private static int[] partition(EliminationTree tree) {
    int n = tree.order.length;
    int[] first = new int[n + 1];
    int supernodes = 0;
    long nonzeros = 0;
    int from = 0;
    while (from < n) {
      int last = from;
      long added = tree.count[from] + 1L;
      while (last - from + 1 < MAX_WIDTH && tree.parent[last] == last + 1
          && tree.count[last] == tree.count[last + 1] + 1) {
        last++;
        added += tree.count[last] + 1L;
      }
      if (from > 0 && tree.parent[from - 1] == from
          && worthMerging(last + 1 - first[supernodes - 1], tree.count[last], nonzeros + added)) {
        nonzeros += added;
      } else {
        first[supernodes++] = from;
        nonzeros = added;
      }
      from = last + 1;
    }
    first[supernodes] = n;
    return Arrays.copyOf(first, supernodes + 1);
  }

  private static boolean worthMerging(int width, int tailLength, long nonzeros) {
    double stored = width * (0.5 * (width + 1) + tailLength);
    double zeros = 1 - nonzeros / stored;
    return width <= 4 || (width <= 16 && zeros < 0.4) || (width <= MAX_WIDTH && zeros < 0.1);
  }

  private void fillTails(Graph graph, EliminationTree tree) {
    Arrays.setAll(tail, s -> new int[tree.count[first[s + 1] - 1]]);
    int[] filled = new int[count];
    for (int i = 0; i < size; i++) {
      for (int at = graph.start[order[i]]; at < graph.start[order[i] + 1]; at++) {
        int s = owner[rank[graph.adjacent[at]]];
        while (s < owner[i] && (filled[s] == 0 || tail[s][filled[s] - 1] != i)) {
          tail[s][filled[s]++] = i;
          s = owner[tail[s][0]];
        }
      }
    }
  }

  int width(int s) {
    return first[s + 1] - first[s];
  }

  int stride(int s) {
    return width(s) + tail[s].length;
  }

  int longestTail() {
    return Arrays.stream(tail).mapToInt(pivots -> pivots.length).max().orElse(0);
  }

  /** Returns the pivot that a column of a panel belongs to. */
  int pivot(int s, int column) {
    return column < width(s) ? first[s] + column : tail[s][column - width(s)];
  }

  /** Returns the column of a panel that holds a pivot, given that it is column {@code from} or a later one. */
  int column(int s, int pivot, int from) {
    if (pivot < first[s + 1]) {
      return pivot - first[s];
    }
    int width = width(s);
    int at = Math.max(0, from - width);
    int found = tail[s][at] == pivot ? at : Arrays.binarySearch(tail[s], at, tail[s].length, pivot);
    // An entry with no place in the layout must never land on another one.
    return width + Objects.checkIndex(found, tail[s].length);
  }
}
