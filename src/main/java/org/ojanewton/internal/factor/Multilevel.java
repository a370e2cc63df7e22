package org.ojanewton.internal.factor;

/**
 * Finds a separator in the way of Karypis and Kumar: the graph is contracted until it is small, cut there, and the
 * cut is refined in each finer graph.
 */
final class Multilevel {
  private static final int COARSEST = 40;
  private static final int TRIALS = 3;

  private Multilevel() {}

  /** The graph must be connected. */
  static Separator separate(Graph graph, Thread caller) {
    Interrupts.check(caller);
    if (graph.size > COARSEST) {
      Groups pairs = match(graph);
      if (pairs.count < 0.9 * graph.size) {
        return separate(graph.contract(pairs), caller).expand(graph, pairs).refine(caller);
      }
    }
    Separator best = new Separator.Search(graph, 0).separator().refine(caller);
    for (int trial = 1; trial < TRIALS; trial++) {
      int root = (int) (trial * 0.618034 % 1 * graph.size);
      Separator other = new Separator.Search(graph, root).separator().refine(caller);
      best = other.cost() < best.cost() ? other : best;
    }
    return best;
  }

  /** Pairs each vertex with the free neighbour that it has the strongest edge to. A regular mesh stays regular. */
  private static Groups match(Graph graph) {
    Groups pairs = new Groups(graph.size);
    int heaviest = 3 * (graph.totalWeight() / COARSEST + 1) / 2;
    for (int v = 0; v < graph.size; v++) {
      if (!pairs.holds(v)) {
        pairs.open(v);
        int mate = -1;
        int strongest = 0;
        for (int at = graph.start[v], end = graph.start[v + 1]; at < end; at++) {
          int w = graph.adjacent[at];
          if (graph.strength(at) > strongest && !pairs.holds(w) && graph.weight[v] + graph.weight[w] <= heaviest) {
            strongest = graph.strength(at);
            mate = w;
          }
        }
        if (mate >= 0) {
          pairs.add(mate);
        }
      }
    }
    return pairs;
  }
}
