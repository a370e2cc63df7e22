package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.List;

/** An undirected graph without loops: the neighbours of v are {@code adjacent[start[v] .. start[v + 1])}. */
final class Graph {
  private static final int[] ALL_ONE = {};

  final int size;
  final int[] start;
  /** It may be longer than its content. */
  final int[] adjacent;
  /** The rows of the matrix that each vertex stands for. */
  final int[] weight;
  /** The edges of a finer graph that each edge stands for; empty if each stands for one. */
  private final int[] strength;

  Graph(int[] start, int[] adjacent, int[] weight) {
    this(start, adjacent, weight, ALL_ONE);
  }

  private Graph(int[] start, int[] adjacent, int[] weight, int[] strength) {
    this.size = weight.length;
    this.start = start;
    this.adjacent = adjacent;
    this.weight = weight;
    this.strength = strength;
  }

  /** Returns the graph of a symmetric sum of sparse terms, with a vertex for each run of {@code block} rows. */
  static Graph of(List<Term> terms, int block) {
    int n = terms.get(0).size / block;
    int[] start = new int[n + 1];
    int[] adjacent = new int[terms.get(0).start(n * block) / (block * block) + n];
    int[] seenBy = new int[n];
    int[] vertexOf = new int[n * block];
    for (int i = 0; i < vertexOf.length; i++) {
      vertexOf[i] = i / block;
    }
    int filled = 0;
    for (int v = 0; v < n; v++) {
      Interrupts.check();
      seenBy[v] = v + 1;
      for (Term term : terms) {
        for (int i = v * block; i < (v + 1) * block; i++) {
          long needed = (long) filled + term.end(i) - term.start(i);
          if (needed > adjacent.length) {
            adjacent = Arrays.copyOf(adjacent, Supernodes.arrayLength(needed + needed / 2));
          }
          for (int at = term.start(i), end = term.end(i); at < end; at++) {
            int w = vertexOf[term.index(i, at)];
            if (seenBy[w] != v + 1) {
              seenBy[w] = v + 1;
              adjacent[filled++] = w;
            }
          }
        }
      }
      start[v + 1] = filled;
    }
    Arrays.fill(seenBy, block);
    return new Graph(start, adjacent, seenBy);
  }

  int degree(int v) {
    return start[v + 1] - start[v];
  }

  /** Returns the edges, each counted from both ends. */
  int arcs() {
    return start[size];
  }

  int strength(int at) {
    return strength.length == 0 ? 1 : strength[at];
  }

  int totalWeight() {
    int sum = 0;
    for (int w : weight) {
      sum += w;
    }
    return sum;
  }

  /** Returns the graph among some vertices, given as a list and by the place of each in it, or -1. */
  Graph among(int[] vertices, int[] place) {
    int bound = 0;
    for (int v : vertices) {
      bound += degree(v);
    }
    int[] starts = new int[vertices.length + 1];
    int[] kept = new int[bound];
    int[] weights = new int[vertices.length];
    int filled = 0;
    for (int k = 0; k < vertices.length; k++) {
      int v = vertices[k];
      for (int at = start[v], end = start[v + 1]; at < end; at++) {
        int w = place[adjacent[at]];
        kept[filled] = w;
        filled += ~w >>> 31;
      }
      starts[k + 1] = filled;
      weights[k] = weight[v];
    }
    return new Graph(starts, kept, weights);
  }

  /** Returns the graph with a vertex for each group. */
  Graph contract(Groups groups) {
    int[] starts = new int[groups.count + 1];
    int[] joined = new int[arcs()];
    int[] strengths = new int[arcs()];
    int[] weights = new int[groups.count];
    int[] where = new int[groups.count];
    Arrays.fill(where, -1);
    int filled = 0;
    for (int g = 0; g < groups.count; g++) {
      int from = filled;
      for (int k = groups.start[g]; k < groups.start[g + 1]; k++) {
        int v = groups.members[k];
        weights[g] += weight[v];
        for (int at = start[v], end = start[v + 1]; at < end; at++) {
          int other = groups.of[adjacent[at]];
          if (other != g) {
            if (where[other] < from) {
              where[other] = filled;
              joined[filled++] = other;
            }
            strengths[where[other]] += strength(at);
          }
        }
      }
      starts[g + 1] = filled;
    }
    return new Graph(starts, joined, weights, strengths);
  }
}
