package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The layout for a changed pattern on an earlier tree of fronts, in a small part of the time of an ordering. A tree
 * serves as long as each entry links a front to one of its ancestors. Where a new entry links two branches instead, one
 * of its rows joins the separator between them.
 */
final class Regrowth {
  private final Supernodes old;
  private final List<Term> terms;
  /** The supernode of each row. */
  private final int[] owner;
  /** The first supernode of each subtree. */
  private final int[] lowest;
  private int[] tails;
  private int filled;

  private Regrowth(Supernodes old, List<Term> terms) {
    this.old = old;
    this.terms = terms;
    this.owner = new int[old.size];
    this.lowest = new int[old.count];
    this.tails = new int[old.tails.length + old.size];
    for (int s = 0; s < old.count; s++) {
      lowest[s] = old.child[s] < 0 ? s : lowest[old.child[s]];
      for (int k = old.first[s]; k < old.first[s + 1]; k++) {
        owner[old.order[k]] = s;
      }
    }
  }

  /** Returns nothing if an entry links two trees, or the layout would have more {@link Supernodes#flops}. */
  static Optional<Supernodes> of(Supernodes old, List<Term> terms, double mostFlops) {
    Regrowth regrowth = new Regrowth(old, terms);
    return terms.stream().allMatch(regrowth::separate) ? regrowth.layout(mostFlops) : Optional.empty();
  }

  /** Rows only move up, so the entries that were in order stay so. A hub moves in place of its many neighbours. */
  private boolean separate(Term term) {
    for (int i = 0; i < old.size; i++) {
      Interrupts.check();
      for (int at = term.start(i), end = term.end(i); at < end; at++) {
        int j = term.index(i, at);
        int later = Math.max(owner[i], owner[j]);
        int above = later;
        while (above >= 0 && Math.min(owner[i], owner[j]) < lowest[above]) {
          above = old.parent[above];
        }
        if (above < 0) {
          return false;
        }
        if (above != later) {
          owner[end - term.start(i) > term.end(j) - term.start(j) ? i : j] = above;
        }
      }
    }
    return true;
  }

  private Optional<Supernodes> layout(double mostFlops) {
    int[] first = new int[old.count + 1];
    for (int s : owner) {
      first[s + 1]++;
    }
    for (int s = 0; s < old.count; s++) {
      first[s + 1] += first[s];
    }
    int[] order = new int[old.size];
    int[] next = first.clone();
    for (int row : old.order) {
      order[next[owner[row]]++] = row;
    }
    int[] rank = EliminationTree.inverse(order);
    int[] tailStart = new int[old.count + 1];
    int[] listedBy = new int[old.size];
    Arrays.fill(listedBy, -1);
    double flops = 0;
    for (int s = 0; s < old.count && flops <= mostFlops; s++) {
      Interrupts.check();
      if (filled > tails.length - old.size) {
        tails = Arrays.copyOf(tails, Supernodes.arrayLength(filled + filled / 2L + old.size));
      }
      for (int c = old.child[s]; c >= 0; c = old.sibling[c]) {
        for (int at = tailStart[c]; at < tailStart[c + 1]; at++) {
          list(tails[at], first[s + 1], s, listedBy);
        }
      }
      for (Term term : terms) {
        for (int k = first[s]; k < first[s + 1]; k++) {
          for (int at = term.start(order[k]), end = term.end(order[k]); at < end; at++) {
            list(rank[term.index(order[k], at)], first[s + 1], s, listedBy);
          }
        }
      }
      Arrays.sort(tails, tailStart[s], filled);
      tailStart[s + 1] = filled;
      flops += Supernodes.flops(first[s + 1] - first[s], filled - tailStart[s]);
    }
    return flops > mostFlops ? Optional.empty()
        : Optional.of(new Supernodes(order, first, old.parent, tailStart, Arrays.copyOf(tails, filled)));
  }

  /** Adds a pivot to the tail of a supernode, if it is not before the least and not there yet. */
  private void list(int pivot, int least, int s, int[] listedBy) {
    if (pivot >= least && listedBy[pivot] != s) {
      listedBy[pivot] = s;
      tails[filled++] = pivot;
    }
  }
}
