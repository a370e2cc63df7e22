package org.ojanewton.internal.factor;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The graph of a matrix with one vertex for rows that are best eliminated together, such as those of a mesh node. */
record Compression(Graph graph, Groups rows) {
  private static final int[] BLOCKS = {6, 3, 2};
  private static final int SAMPLES = 24;

  /** Compresses a symmetric sum of sparse terms. The rows in {@code alone} join no others. */
  static Compression of(List<Term> terms, BitSet alone) {
    int n = terms.get(0).size;
    for (int block : BLOCKS) {
      if (alone.isEmpty() && n % block == 0 && hasBlocks(terms, block)) {
        return new Compression(Graph.of(terms, block), Groups.runs(n, block));
      }
    }
    Graph graph = Graph.of(terms, 1);
    Groups twins = twins(graph, alone);
    return new Compression(twins.count < n ? graph.contract(twins) : graph, twins);
  }

  /**
   * Tells from a sample whether the matrix consists of blocks that are more than half full and have few empty rows.
   * The rows of a node are not twins where entries cancelled and were dropped.
   */
  private static boolean hasBlocks(List<Term> terms, int block) {
    int nodes = terms.get(0).size / block;
    long blocks = 0;
    long blockRows = 0;
    long entries = 0;
    for (int sample = 0; sample < Math.min(SAMPLES, nodes); sample++) {
      int node = (int) (sample * 0.618034 % 1 * nodes);
      Set<Integer> ofNode = new HashSet<>();
      for (int i = node * block; i < (node + 1) * block; i++) {
        Set<Integer> ofRow = new HashSet<>();
        int fullest = 0;
        for (Term term : terms) {
          fullest = Math.max(fullest, term.end(i) - term.start(i));
          for (int at = term.start(i); at < term.end(i); at++) {
            ofRow.add(term.index(i, at) / block);
          }
        }
        entries += fullest;
        blockRows += ofRow.size();
        ofNode.addAll(ofRow);
      }
      blocks += ofNode.size();
      if (sample >= 3 && blockRows < 0.85 * block * blocks) {
        return false;
      }
    }
    return blockRows > 0.9 * block * blocks && entries > 0.55 * block * block * blocks;
  }

  /** Groups the adjacent vertices that have the same other neighbours. */
  private static Groups twins(Graph graph, BitSet alone) {
    int n = graph.size;
    int[] hash = new int[n];
    for (int v = 0; v < n; v++) {
      int sum = scramble(v);
      for (int at = graph.start[v], end = graph.start[v + 1]; at < end; at++) {
        sum += scramble(graph.adjacent[at]);
      }
      hash[v] = sum;
    }
    Groups groups = new Groups(n);
    int[] markedBy = new int[n];
    for (int v = 0; v < n; v++) {
      if (!groups.holds(v)) {
        groups.open(v);
        for (int at = graph.start[v], end = graph.start[v + 1]; at < end; at++) {
          int w = graph.adjacent[at];
          if (hash[w] == hash[v] && !groups.holds(w) && !alone.get(v) && !alone.get(w)
              && areTwins(graph, v, w, markedBy)) {
            groups.add(w);
          }
        }
      }
    }
    return groups;
  }

  private static int scramble(int v) {
    int spread = v * 0x9E3779B1;
    return spread ^ (spread >>> 15);
  }

  private static boolean areTwins(Graph graph, int v, int w, int[] markedBy) {
    if (markedBy[v] != v + 1) {
      Interrupts.check();
      markedBy[v] = v + 1;
      for (int at = graph.start[v]; at < graph.start[v + 1]; at++) {
        markedBy[graph.adjacent[at]] = v + 1;
      }
    }
    for (int at = graph.start[w]; at < graph.start[w + 1]; at++) {
      if (markedBy[graph.adjacent[at]] != v + 1) {
        return false;
      }
    }
    return graph.degree(v) == graph.degree(w);
  }
}
