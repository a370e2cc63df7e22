package org.ojanewton.internal.factor;

import static org.ojanewton.internal.kernel.Strips.WIDTH;

/**
 * Brings the next part of a large factor into the cache. A kernel does so much with each cache line that the processor
 * asks for too few at once, and Java has no prefetch. A loop that only touches eight pages side by side reads memory
 * twice as fast, which more than pays for the second pass.
 */
final class ReadAhead {
  /** The entries of eight pages, which fit the first-level cache. */
  private static final int WINDOW = 4096;
  private static final int PIVOTS = 128;
  /** A factor with fewer entries stays in the cache. */
  private static final long LARGE = 1 << 20;

  private final boolean wanted;
  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("unused")
  private double witness;

  ReadAhead(long entries) {
    wanted = entries > LARGE;
  }

  /** Small supernodes share windows. Reads the one that a sweep enters with this supernode, if any. */
  void beforeSmall(Trapezoid rows, boolean ascending) {
    if (wanted && isSmall(rows)) {
      int first = rows.offset / WINDOW;
      int last = (rows.offset + rows.rows * rows.strips * WIDTH) / WINDOW;
      if (first != last) {
        int from = (ascending ? last : first) * WINDOW;
        touch(rows.data, from, Math.min(WINDOW, rows.data.length - from));
      }
    }
  }

  /** Reads the next strips of a large supernode at every eighth of a run, of which some are done and some left. */
  void beforeStrip(Trapezoid rows, int start, int height, int done, int left) {
    if (wanted && done % Trapezoid.TILES == 0 && !isSmall(rows)) {
      touch(rows.data, start, Math.min(left, Trapezoid.TILES) * height * WIDTH);
    }
  }

  /** The rows of a block are scattered. Reads those of the run of pivots that a sweep enters with a supernode. */
  void beforePivots(Supernodes layout, int s, Sweep.Columns block, boolean ascending) {
    if (entersARun(layout, s)) {
      int from = layout.first[ascending ? s + 1 : s] / PIVOTS * PIVOTS;
      double[] data = block.data();
      double sum = 0;
      for (int k = from; k < Math.min(layout.size, from + PIVOTS); k++) {
        int row = layout.order[k] * block.stride() + block.from();
        sum += data[row] + data[row + block.count() - 1];
      }
      keep(sum);
    }
  }

  /** The same for the lines of a matrix, before they are eliminated. */
  void beforeLines(Supernodes layout, int s, Term term) {
    if (!term.isDense() && entersARun(layout, s)) {
      int from = layout.first[s + 1] / PIVOTS * PIVOTS;
      double sum = 0;
      for (int k = from; k < Math.min(layout.size, from + PIVOTS); k++) {
        int line = layout.order[k];
        int first = term.start(line);
        int last = term.end(line) - 1;
        sum += first > last ? 0
            : term.values[first] + term.values[last] + (term.index(line, first) + term.index(line, last));
      }
      keep(sum);
    }
  }

  private boolean entersARun(Supernodes layout, int s) {
    return wanted && layout.first[s] / PIVOTS != layout.first[s + 1] / PIVOTS;
  }

  private static boolean isSmall(Trapezoid rows) {
    return rows.rows * rows.strips <= WINDOW / WIDTH;
  }

  private void touch(double[] data, int from, int length) {
    int gap = length / 8;
    double sum = 0;
    for (int at = from; at < from + gap; at += WIDTH) {
      sum += data[at] + data[at + gap] + data[at + 2 * gap] + data[at + 3 * gap]
          + data[at + 4 * gap] + data[at + 5 * gap] + data[at + 6 * gap] + data[at + 7 * gap];
    }
    keep(sum);
  }

  private void keep(double sum) {
    if (sum == Double.MIN_VALUE) {
      witness = sum;
    }
  }
}
