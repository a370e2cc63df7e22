package org.ojanewton.internal.factor;

import static org.ojanewton.internal.kernel.Strips.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.ojanewton.internal.kernel.Workers;

/**
 * The pattern of an upper triangular factor U, as a tree of dense fronts in postorder.
 *
 * <p>A supernode is a run of consecutive pivots whose rows of U share one pattern. Its front has a column for each of
 * its pivots and then, from the next whole strip, for each later pivot that it updates: its <em>tail</em>. A dense
 * matrix is one supernode.
 */
final class Supernodes {
  private static final int MOST_PARTS = 4;

  final int size;
  final int count;
  /** The index in the matrix of each pivot. */
  final int[] order;
  /** The pivot of each index in the matrix. */
  final int[] rank;
  /** Supernode s holds the pivots from {@code first[s]} up to {@code first[s + 1]}. */
  final int[] first;
  /** The parent of each supernode, or -1. */
  final int[] parent;
  /** The first child of each supernode, or -1. */
  final int[] child;
  /** The next child of the same parent, or -1. */
  final int[] sibling;
  /** The tail of s is {@code tails[tailStart[s] .. tailStart[s + 1])}, ascending. */
  final int[] tailStart;
  final int[] tails;
  /** For each entry of {@link #tails}, its column in the front of the parent. */
  final int[] inParent;

  Supernodes(int[] order, int[] first, int[] parent, int[] tailStart, int[] tails) {
    this.size = order.length;
    this.count = parent.length;
    this.order = order;
    this.rank = EliminationTree.inverse(order);
    this.first = first;
    this.parent = parent;
    this.tailStart = tailStart;
    this.tails = tails;
    this.child = new int[count];
    this.sibling = new int[count];
    this.inParent = new int[tails.length];
    Arrays.fill(child, -1);
    Arrays.fill(sibling, -1);
    int[] column = new int[size];
    for (int s = count - 1; s >= 0; s--) {
      if (parent[s] >= 0) {
        sibling[s] = child[parent[s]];
        child[parent[s]] = s;
      }
    }
    for (int s = 0; s < count; s++) {
      if (child[s] >= 0) {
        listColumns(s, column);
      }
      for (int c = child[s]; c >= 0; c = sibling[c]) {
        for (int at = tailStart[c]; at < tailStart[c + 1]; at++) {
          inParent[at] = column[tails[at]];
        }
      }
    }
  }

  static Supernodes dense(int n) {
    return new Supernodes(IntStream.range(0, n).toArray(), new int[] {0, n}, new int[] {-1}, new int[2], new int[0]);
  }

  static int arrayLength(long length) {
    if (length > Integer.MAX_VALUE - 16) {
      throw new IllegalArgumentException("the factor is too large: a part of it has " + length + " entries");
    }
    return (int) length;
  }

  int width(int s) {
    return first[s + 1] - first[s];
  }

  int tailLength(int s) {
    return tailStart[s + 1] - tailStart[s];
  }

  /** Returns the column of a front at which its tail starts. */
  int tailColumn(int s) {
    return Trapezoid.stripsFor(width(s)) * WIDTH;
  }

  int strips(int s) {
    return Trapezoid.stripsFor(width(s)) + Trapezoid.stripsFor(tailLength(s));
  }

  /** Returns the entries that the rows of a supernode take, with padding. */
  long stored(int s) {
    return Trapezoid.length(width(s), strips(s));
  }

  /** Returns the entries of all rows beyond the diagonal, without padding. */
  long entries() {
    long entries = 0;
    for (int s = 0; s < count; s++) {
      entries += width(s) * (width(s) - 1L) / 2 + (long) width(s) * tailLength(s);
    }
    return entries;
  }

  /** Returns about the operations of a front with so many pivots and such a tail. */
  static double flops(double width, double tail) {
    return width * (width * width / 3 + width * tail + tail * tail);
  }

  /** Returns those of all fronts, with the zeros that merged them. */
  double flops() {
    return IntStream.range(0, count).mapToDouble(s -> flops(width(s), tailLength(s))).sum();
  }

  /** Returns the pivot that a column of a front belongs to, or -1 for padding. */
  int pivot(int s, int column) {
    int inTail = column - tailColumn(s);
    if (inTail < 0) {
      return column < width(s) ? first[s] + column : -1;
    }
    return inTail < tailLength(s) ? tails[tailStart[s] + inTail] : -1;
  }

  /** Sets {@code column[k]} for each pivot k of a front. */
  void listColumns(int s, int[] column) {
    for (int k = first[s]; k < first[s + 1]; k++) {
      column[k] = k - first[s];
    }
    int shift = tailColumn(s) - tailStart[s];
    for (int at = tailStart[s]; at < tailStart[s + 1]; at++) {
      column[tails[at]] = at + shift;
    }
  }

  /** Tells whether the factor has a place for every entry of a symmetric sum of terms. */
  boolean holds(List<Term> terms, Workers workers) {
    Thread caller = Thread.currentThread();
    AtomicBoolean all = new AtomicBoolean(true);
    // Each part needs an array of the whole order, so few are made however many threads are allowed.
    int parts = Math.min(workers.threads(), MOST_PARTS);
    workers.run(parts, part -> {
      int[] column = new int[size];
      for (int s = part; s < count && all.get(); s += parts) {
        Interrupts.check(caller);
        if (!holds(terms, s, column)) {
          all.set(false);
        }
      }
    });
    return all.get();
  }

  private boolean holds(List<Term> terms, int s, int[] column) {
    listColumns(s, column);
    for (Term term : terms) {
      for (int k = first[s]; k < first[s + 1]; k++) {
        for (int at = term.start(order[k]); at < term.end(order[k]); at++) {
          int other = rank[term.index(order[k], at)];
          if (other > k && pivot(s, column[other]) != other) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
