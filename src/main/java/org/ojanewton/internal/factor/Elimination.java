package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;
import org.ojanewton.internal.kernel.Workers;

/**
 * The factorisation H = UᵀSU with S = diag(±1), supernode by supernode and without pivoting. It is Cholesky's when
 * every pivot is positive.
 *
 * <p>Certificates rest on how each entry is computed: hᵢⱼ − Σₖ sₖuₖᵢuₖⱼ is summed in some order, and then gives
 * uᵢᵢ by a square root or uᵢⱼ by a product with the rounded 1/(sᵢuᵢᵢ). See {@link BackwardError}.
 */
final class Elimination {
  /** What a pivot must satisfy for the factorisation to go on. */
  interface PivotRule {
    boolean accepts(int index, double pivot);
  }

  private static final int BLOCK_ROWS = 8;
  private static final int BLOCK_COLUMNS = 256;
  private static final long WORTH_THREADS = 1 << 20;

  private final Panels panels;
  private final Supernodes layout;
  private final Workers workers;
  private final Updater[] updaters;
  /** Entry (i, k) is −sₖuₖᵢ, within the current supernode. */
  private final double[] multipliers = new double[Supernodes.MAX_WIDTH * Supernodes.MAX_WIDTH];
  private final double[] reciprocals = new double[Supernodes.MAX_WIDTH];
  /** Where the current tail passes from one supernode to the next. */
  private final int[] cuts;

  private Elimination(Panels panels, Workers workers) {
    this.panels = panels;
    this.layout = panels.layout;
    this.workers = workers;
    int longest = layout.longestTail();
    this.cuts = new int[longest + 1];
    this.updaters = new Updater[Math.min(workers.threads(), longest / Supernodes.MAX_WIDTH + 1)];
    Arrays.setAll(updaters, lane -> new Updater(panels, longest));
  }

  /** Overwrites the matrix with its factor, or returns false at the first pivot that is refused. */
  static boolean run(Panels panels, PivotRule rule, Workers workers) {
    Elimination elimination = new Elimination(panels, workers);
    for (int s = 0; s < panels.layout.count; s++) {
      Interrupts.check();
      if (!elimination.factorTriangle(s, rule)) {
        return false;
      }
      elimination.solveTail(s);
      elimination.updateLater(s);
    }
    return true;
  }

  private boolean factorTriangle(int s, PivotRule rule) {
    int width = layout.width(s);
    int stride = layout.stride(s);
    double[] panel = panels.values[s];
    for (int i = 0; i < width; i++) {
      reduceRow(s, i, i, width);
      double pivot = panel[i * stride + i];
      if (pivot == 0 || !Double.isFinite(pivot) || !rule.accepts(layout.order[layout.first[s] + i], pivot)) {
        return false;
      }
      double sign = Math.signum(pivot);
      double root = Math.sqrt(Math.abs(pivot));
      panels.negative[layout.first[s] + i] = pivot < 0;
      panel[i * stride + i] = root;
      reciprocals[i] = sign / root;
      for (int j = i + 1; j < width; j++) {
        panel[i * stride + j] *= reciprocals[i];
        multipliers[j * width + i] = -sign * panel[i * stride + j];
      }
    }
    return true;
  }

  private void solveTail(int s) {
    int width = layout.width(s);
    int length = layout.tail[s].length;
    if (length <= BLOCK_COLUMNS || (long) width * width * length < WORTH_THREADS) {
      solveColumns(s, width, width + length);
    } else {
      workers.run((length + BLOCK_COLUMNS - 1) / BLOCK_COLUMNS, chunk ->
          solveColumns(s, width + chunk * BLOCK_COLUMNS, width + Math.min(length, (chunk + 1) * BLOCK_COLUMNS)));
    }
  }

  private void solveColumns(int s, int from, int to) {
    int stride = layout.stride(s);
    double[] panel = panels.values[s];
    for (int i = 0; i < layout.width(s) && from < to; i++) {
      reduceRow(s, i, from, to);
      double reciprocal = reciprocals[i];
      for (int at = i * stride + from; at < i * stride + to; at++) {
        panel[at] *= reciprocal;
      }
    }
  }

  /**
   * Subtracts the finished rows of a panel from row i, in a range of columns. The first row of each block takes the
   * earlier blocks off the whole block in one product.
   */
  private void reduceRow(int s, int i, int from, int to) {
    int width = layout.width(s);
    int stride = layout.stride(s);
    double[] panel = panels.values[s];
    int block = i - i % BLOCK_ROWS;
    if (i == block && i > 0) {
      Products.multiplyAdd(Math.min(BLOCK_ROWS, width - i), i, to - from, new Panel(multipliers, i * width, width),
          new Panel(panel, from, stride), new Panel(panel, i * stride + from, stride));
    }
    for (int k = block; k < i; k++) {
      double multiplier = multipliers[i * width + k];
      int distance = (i - k) * stride;
      for (int at = i * stride + from; at < i * stride + to; at++) {
        panel[at] += multiplier * panel[at - distance];
      }
    }
  }

  /** Each later supernode is updated by one thread, so the result does not depend on the number of threads. */
  private void updateLater(int s) {
    int[] tail = layout.tail[s];
    int found = 0;
    for (int at = 0; at < tail.length; at++) {
      if (at == 0 || layout.owner[tail[at]] != layout.owner[tail[at - 1]]) {
        cuts[found++] = at;
      }
    }
    cuts[found] = tail.length;
    int targets = found;
    if (targets < 2 || (long) layout.width(s) * tail.length * tail.length < 2 * WORTH_THREADS) {
      for (int t = 0; t < targets; t++) {
        updaters[0].update(s, cuts[t], cuts[t + 1]);
      }
    } else {
      AtomicInteger next = new AtomicInteger();
      workers.run(updaters.length, lane -> {
        for (int t = next.getAndIncrement(); t < targets; t = next.getAndIncrement()) {
          updaters[lane].update(s, cuts[t], cuts[t + 1]);
        }
      });
    }
  }
}
