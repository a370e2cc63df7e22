package org.ojanewton.internal.factor;

import java.util.Arrays;

/** A set of vertices that leaves no edge between two sides of a graph, with the means to find and to improve one. */
final class Separator {
  static final byte CUT = 2;
  /** No side is smaller than this share, which bounds the depth of a dissection. */
  private static final double LEAST_SHARE = 0.2;
  private static final int MOST_PASSES = 12;
  /** The moves in a row that a pass makes without gain before it gives up. */
  private static final int MOST_MISSES = 400;

  final Graph graph;
  /** For each vertex 0, 1 or {@link #CUT}. */
  final byte[] side;
  /** The weight of side 0, of side 1 and of the cut. */
  final int[] weights = new int[3];
  private int[] cut;

  private Separator(Graph graph, byte[] side) {
    this.graph = graph;
    this.side = side;
    int count = 0;
    int[] found = new int[64];
    for (int v = 0; v < graph.size; v++) {
      weights[side[v]] += graph.weight[v];
      if (side[v] == CUT) {
        found = count == found.length ? Arrays.copyOf(found, 2 * count) : found;
        found[count++] = v;
      }
    }
    cut = Arrays.copyOf(found, count);
  }

  /** A breadth-first search. At any time its queue separates the vertices that it has left from those unseen. */
  static final class Search {
    final int[] queue;
    /** The vertices that were reached. */
    int size;
    /** The vertices in the level of the average vertex. */
    double width;
    double cost = Double.POSITIVE_INFINITY;
    private final Graph graph;
    private final byte[] seen;
    private int bestHead;
    private int bestTail;

    Search(Graph graph, int root) {
      this.graph = graph;
      queue = new int[graph.size + 1];
      seen = new byte[graph.size];
      explore(root, graph.totalWeight());
    }

    private void explore(int root, int total) {
      int head = size;
      int tail = size;
      queue[tail++] = root;
      seen[root] = 1;
      int left = 0;
      int weighed = head;
      int reached = 0;
      while (head < tail) {
        width += (double) (tail - head) * (tail - head) / graph.size;
        for (int levelEnd = tail; head < levelEnd; head++) {
          int v = queue[head];
          for (int at = graph.start[v], end = graph.start[v + 1]; at < end; at++) {
            int w = graph.adjacent[at];
            queue[tail] = w;
            tail += 1 - seen[w];
            seen[w] = 1;
          }
          left += graph.weight[v];
          if (left >= LEAST_SHARE * total) {
            for (; weighed < tail; weighed++) {
              reached += graph.weight[queue[weighed]];
            }
            double now = cost(left, total - reached, reached - left);
            if (now < cost) {
              cost = now;
              bestHead = head + 1;
              bestTail = tail;
            }
          }
        }
      }
      size = tail;
    }

    /** Returns the best separator that the search passed, or all vertices on one side if it passed none. */
    Separator separator() {
      byte[] side = new byte[graph.size];
      Arrays.fill(side, (byte) 1);
      for (int at = 0; at < bestTail; at++) {
        side[queue[at]] = at < bestHead ? 0 : CUT;
      }
      return new Separator(graph, side);
    }

    /** Returns an empty separator of a graph that is not connected: each component joins the smaller side. */
    Separator components() {
      byte[] side = new byte[graph.size];
      int lead = size;
      for (int v = 0; v < graph.size; v++) {
        if (seen[v] == 0) {
          int from = size;
          explore(v, Integer.MAX_VALUE);
          for (int at = from; at < size; at++) {
            side[queue[at]] = (byte) (lead > 0 ? 1 : 0);
          }
          lead += lead > 0 ? from - size : size - from;
        }
      }
      return new Separator(graph, side);
    }
  }

  /** The cut for each pair of vertices that it separates: a smaller cut makes up for some imbalance. */
  private static double cost(double one, double other, double cut) {
    return Math.min(one, other) < LEAST_SHARE * (one + other) || one * other == 0
        ? Double.POSITIVE_INFINITY : cut * (one + other + cut) / (one * other);
  }

  double cost() {
    return cost(weights[0], weights[1], weights[CUT]);
  }

  /** Returns the same separator in the graph that this one was contracted from. */
  Separator expand(Graph finer, Groups groups) {
    byte[] sides = new byte[finer.size];
    for (int v = 0; v < finer.size; v++) {
      sides[v] = side[groups.of[v]];
    }
    return new Separator(finer, sides);
  }

  /** Improves the separator by passes of Fiduccia and Mattheyses, each of which pushes it one way. */
  Separator refine(Thread caller) {
    GainHeap heap = new GainHeap(graph.size);
    int to = weights[0] < weights[1] ? 0 : 1;
    for (int pass = 0, idle = 0; pass < MOST_PASSES && idle < 2; pass++, to = 1 - to) {
      Interrupts.check(caller);
      idle = push(to, heap) ? 0 : idle + 1;
    }
    return this;
  }

  /** Moves vertices of the cut to one side, and their neighbours on the other into the cut. Keeps the best state. */
  private boolean push(int to, GainHeap heap) {
    int from = 1 - to;
    for (int v : cut) {
      heap.add(v, graph.weight[v] - weightAround(v, from));
    }
    int patience = Math.min(MOST_MISSES, 2 * cut.length + 4);
    int[] log = new int[4 * patience];
    int logged = 0;
    int kept = 0;
    double best = cost();
    for (int misses = 0; misses < patience && !heap.isEmpty(); misses++) {
      int v = heap.poll();
      if (logged + graph.degree(v) >= log.length) {
        log = Arrays.copyOf(log, 2 * (logged + graph.degree(v)));
      }
      move(v, to);
      log[logged++] = v;
      for (int at = graph.start[v], end = graph.start[v + 1]; at < end; at++) {
        if (side[graph.adjacent[at]] == from) {
          pull(graph.adjacent[at], from, heap);
          log[logged++] = graph.adjacent[at];
        }
      }
      double now = cost();
      if (now < best) {
        best = now;
        kept = logged;
        misses = -1;
      }
    }
    heap.clear();
    while (logged > kept) {
      int v = log[--logged];
      move(v, side[v] == CUT ? from : CUT);
    }
    int[] candidates = Arrays.copyOf(cut, cut.length + kept);
    System.arraycopy(log, 0, candidates, cut.length, kept);
    int count = 0;
    for (int v : candidates) {
      candidates[count] = v;
      count += side[v] == CUT ? 1 : 0;
    }
    cut = Arrays.copyOf(candidates, count);
    return kept > 0;
  }

  private int weightAround(int v, int where) {
    int sum = 0;
    for (int at = graph.start[v], end = graph.start[v + 1]; at < end; at++) {
      sum += side[graph.adjacent[at]] == where ? graph.weight[graph.adjacent[at]] : 0;
    }
    return sum;
  }

  private void pull(int v, int from, GainHeap heap) {
    move(v, CUT);
    int gain = graph.weight[v];
    for (int at = graph.start[v], end = graph.start[v + 1]; at < end; at++) {
      int w = graph.adjacent[at];
      if (side[w] == from) {
        gain -= graph.weight[w];
      } else if (side[w] == CUT) {
        heap.raise(w, graph.weight[v]);
      }
    }
    heap.add(v, gain);
  }

  private void move(int v, int to) {
    weights[side[v]] -= graph.weight[v];
    weights[to] += graph.weight[v];
    side[v] = (byte) to;
  }
}
