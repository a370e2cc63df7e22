package org.ojanewton.internal.factor;

import java.util.Arrays;
import org.ojanewton.internal.kernel.Workers;

/**
 * Finds factors f for which the magnitudes in each row of diag(f)·H·diag(f) add up to about 1, by the sweeps of Knight,
 * Ruiz and Uçar. A few sweeps do not forget their start, so that follows the units of the rows exactly.
 */
final class Equilibration {
  private static final int MOST_SWEEPS = 24;

  private final Combination h;
  /** Zero for a row that has none yet. */
  private final double[] factors;

  private Equilibration(Combination h, double[] diagonal) {
    this.h = h;
    this.factors = new double[h.size];
    Arrays.setAll(factors, i -> diagonal[i] > 0 ? 1 / Math.sqrt(diagonal[i]) : 0);
  }

  /** Returns the factors, given the magnitudes on the diagonal. An empty row is as the softest. */
  static double[] factors(Combination h, double[] diagonal, Workers workers) {
    Equilibration state = new Equilibration(h, diagonal);
    double[] factors = state.factors;
    boolean gaps = Arrays.stream(factors).anyMatch(factor -> factor == 0);
    if (gaps) {
      state.fillGaps();
    }
    // Factors that were passed from row to row drift, and need more levelling than those of a diagonal.
    double slack = gaps ? 1.25 : 2;
    double[] sums = new double[h.size];
    boolean level = false;
    for (int sweep = 0; sweep < MOST_SWEEPS && !level; sweep++) {
      h.forRows(workers, i -> sums[i] = h.rowSum(i, factors) * factors[i]);
      level = true;
      for (int i = 0; i < h.size; i++) {
        factors[i] /= sums[i] > 0 ? Math.sqrt(sums[i]) : 1;
        level &= sums[i] == 0 || (sums[i] > 1 / slack && sums[i] < slack);
      }
    }
    double largest = Arrays.stream(factors).filter(factor -> factor > 0).max().orElse(1);
    Arrays.setAll(factors, i -> factors[i] > 0 ? factors[i] : largest);
    return factors;
  }

  /** Passes factors on from the rows that have a diagonal to those that have none. */
  private void fillGaps() {
    int[] queue = new int[h.size];
    int[] level = new int[h.size];
    int known = 0;
    for (int i = 0; i < h.size; i++) {
      if (factors[i] > 0) {
        level[i] = 1;
        queue[known++] = i;
      }
    }
    spread(queue, known, level);
    double[] ones = new double[h.size];
    Arrays.fill(ones, 1);
    for (int i = 0; i < h.size; i++) {
      double sum = level[i] == 0 ? h.rowSum(i, ones) : 0;
      if (sum > 0) {
        factors[i] = 1 / Math.sqrt(sum);
        level[i] = 1;
        queue[0] = i;
        balance(queue, spread(queue, 1, level), level);
      }
    }
  }

  /** Gives each breadth-first level the factors that make its sums towards earlier levels 1. */
  private int spread(int[] queue, int known, int[] level) {
    double[] found = {};
    int size = known;
    for (int from = 0, to = known; from < to; from = to, to = size) {
      Interrupts.check();
      for (int k = from; k < to; k++) {
        int i = queue[k];
        for (Term term : h.terms) {
          for (int at = term.start(i); at < term.end(i); at++) {
            int j = term.index(i, at);
            if (level[j] == 0 && term.values[at] != 0) {
              level[j] = level[i] + 1;
              queue[size++] = j;
            }
          }
        }
      }
      found = found.length < size - to ? new double[size - to] : found;
      for (int k = to; k < size; k++) {
        found[k - to] = 1 / h.rowSum(queue[k], factors);
      }
      for (int k = to; k < size; k++) {
        factors[queue[k]] = found[k - to];
      }
    }
    return size;
  }

  /**
   * A component with no diagonal got its factors from a guess, which scales the even levels one way and the odd ones
   * the other. Only entries within a level show it, so the first of those is made 1.
   */
  private void balance(int[] queue, int size, int[] level) {
    for (int k = 0; k < size; k++) {
      int i = queue[k];
      for (Term term : h.terms) {
        for (int at = term.start(i); at < term.end(i); at++) {
          int j = term.index(i, at);
          if (level[j] == level[i] && term.values[at] != 0) {
            double excess = Math.sqrt(Math.abs(term.weight * term.values[at]) * factors[i] * factors[j]);
            for (int other = 0; other < size; other++) {
              factors[queue[other]] *= (level[queue[other]] - level[i]) % 2 == 0 ? 1 / excess : excess;
            }
            return;
          }
        }
      }
    }
  }
}
