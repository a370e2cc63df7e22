package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Workers;

/** An order for a pattern, with the cost of its factor. The layout is made on demand: it may be too large to want. */
final class Analysis {
  /** How much dearer a factor may become so that zeros on the diagonal are filled before their turn. */
  private static final double PRICE_OF_PIVOTS = 16;
  /** How much dearer a factor may become on an old tree. Beyond that, a few factors repay a new ordering. */
  private static final double PRICE_OF_KEEPING = 1.3;

  final long entries;
  final double flops;
  /** The rows with a zero diagonal that the order has provided for. */
  final BitSet zeros;
  private Supplier<Supernodes> recipe;
  private @Nullable Supernodes layout;
  /** The operations, over those when the order was made. */
  private double growth = 1;

  private Analysis(long entries, double flops, BitSet zeros, Supplier<Supernodes> recipe) {
    this.entries = entries;
    this.flops = flops;
    this.zeros = zeros;
    this.recipe = recipe;
  }

  static Analysis dense(int n) {
    return new Analysis(n * (n + 1L) / 2, n * (n + 1.0) * (2.0 * n + 1) / 6, new BitSet(), () -> Supernodes.dense(n));
  }

  /** Orders a symmetric sum of sparse terms. */
  static Analysis sparse(List<Term> terms, Workers workers) {
    BitSet zeros = zeroDiagonal(terms);
    Compression compression = Compression.of(terms, zeros);
    Graph graph = compression.graph();
    int[] order = Dissection.order(graph, workers);
    EliminationTree plain = new EliminationTree(graph, order);
    EliminationTree safe = zeros.isEmpty() ? plain : new EliminationTree(graph, delay(compression, order, zeros));
    EliminationTree tree = safe.flops <= PRICE_OF_PIVOTS * plain.flops + 1e8 ? safe : plain;
    return new Analysis(tree.entries, tree.flops, zeros, () -> Amalgamation.of(compression, tree));
  }

  /** Returns the analysis of a changed pattern with no zeros on its diagonal, if a {@link Regrowth} serves. */
  Optional<Analysis> regrown(List<Term> terms) {
    Supernodes old = layout();
    double before = old.flops();
    return Regrowth.of(old, terms, before * PRICE_OF_KEEPING / growth).map(grown -> {
      double ratio = grown.flops() / before;
      Analysis next = new Analysis(Math.round(entries * (grown.entries() + 1.0) / (old.entries() + 1)), flops * ratio,
          zeros, () -> grown);
      next.growth = growth * ratio;
      return next;
    });
  }

  /** Returns the rows that have entries, but none on the diagonal, unless all rows are such. */
  static BitSet zeroDiagonal(List<Term> terms) {
    int n = terms.get(0).size;
    BitSet zeros = new BitSet();
    int others = 0;
    for (int i = 0; i < n; i++) {
      boolean zero = true;
      boolean linked = false;
      for (int t = 0; t < terms.size() && zero; t++) {
        Term term = terms.get(t);
        zero = term.diagonal(i) == 0;
        for (int at = term.start(i); zero && !linked && at < term.end(i); at++) {
          linked = term.values[at] != 0;
        }
      }
      if (!zero) {
        others++;
      } else if (linked) {
        zeros.set(i);
      }
    }
    return others > 0 ? zeros : new BitSet();
  }

  /** Moves each row with a zero diagonal, such as a Lagrange multiplier, behind its neighbours that have none. */
  private static int[] delay(Compression compression, int[] order, BitSet zeros) {
    Graph graph = compression.graph();
    BitSet late = new BitSet();
    zeros.stream().forEach(row -> late.set(compression.rows().of[row]));
    int[] rank = EliminationTree.inverse(order);
    long[] keys = new long[graph.size];
    for (int v = 0; v < graph.size; v++) {
      long turn = 2L * rank[v];
      for (int at = graph.start[v]; late.get(v) && at < graph.start[v + 1]; at++) {
        turn = late.get(graph.adjacent[at]) ? turn : Math.max(turn, 2L * rank[graph.adjacent[at]] + 1);
      }
      keys[v] = turn * graph.size + v;
    }
    return Arrays.stream(keys).sorted().mapToInt(key -> (int) (key % graph.size)).toArray();
  }

  synchronized Supernodes layout() {
    if (layout == null) {
      Supernodes made = recipe.get();
      layout = made;
      recipe = () -> made;
    }
    return layout;
  }
}
