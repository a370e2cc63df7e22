package org.ojanewton.internal.operator;

import java.util.Arrays;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/**
 * The rows of a lower triangle, cut into bands of equal area. In a product each band adds to sums of its own, which are
 * then added in order, so the bits do not depend on the threads.
 */
final class TriangleBands {
  private static final int MOST_PAIRS = 8;
  private static final int ROWS_A_PAIR = 1024;

  private final int[] cuts;
  private boolean backwards;

  /** Cuts only between tiles of this many rows. */
  TriangleBands(int n, int tile) {
    int count = 2 * Math.min(MOST_PAIRS, n / ROWS_A_PAIR + 1);
    cuts = new int[count + 1];
    Arrays.setAll(cuts, band -> band == count ? n : (int) (n * Math.sqrt((double) band / count)) / tile * tile);
  }

  int count() {
    return cuts.length - 1;
  }

  /** Returns the row after the last of a band. */
  int end(int band) {
    return cuts[band + 1];
  }

  /** Runs a task on every band, beginning with those that the last call left in cache. */
  void forEach(Workers workers, Slices.Task task) {
    workers.run(count(), backwards, band -> task.run(band, cuts[band], cuts[band + 1]));
    backwards = !backwards;
  }
}
