package org.ojanewton.internal.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.operator.StoredMatrix;

/**
 * Finds a diagonal D with |A| ⪯ D that follows the scale of each row. For any positive s, the numbers
 * dᵢ = sᵢ Σⱼ |aᵢⱼ| / sⱼ have that property. They are tight when s equilibrates A, as √aᵢᵢ does if A is definite.
 */
final class RowSizes {
  /** Rows within this factor of each other are of one size, and one norm describes them all. */
  static final double EVEN = 0x1p13;
  /** An entry may exceed sᵢsⱼ by this factor. */
  private static final double BALANCED = 4;
  /** The products of an operator may carry the rounding of its largest row, so only a wide spread is believed. */
  private static final double EVEN_IF_SAMPLED = 1e8;
  /** Of sampled sizes, one in this many may be small by chance. */
  private static final int BY_CHANCE = 10;

  private RowSizes() {}

  /** Whether all rows are of one size. Empty rows count against that unless {@code exceptEmpty}. */
  static boolean isEven(StoredMatrix a, double[] diagonal, boolean exceptEmpty) {
    double largest = a.largest();
    for (int i = 0; i < diagonal.length; i++) {
      if (EVEN * Math.abs(diagonal[i]) < largest && !a.rowReaches(i, largest / EVEN)
          && (!exceptEmpty || a.rowReaches(i, Double.MIN_VALUE))) {
        return false;
      }
    }
    return true;
  }

  /** Returns D for the stored entries. An empty row gets zero. */
  static double[] of(StoredMatrix a, double[] diagonal) {
    int n = diagonal.length;
    double[] inverses = new double[n];
    Arrays.setAll(inverses, i -> diagonal[i] == 0 ? 0 : 1 / Math.sqrt(Math.abs(diagonal[i])));
    if (IntStream.range(0, n).anyMatch(i -> inverses[i] == 0 ? a.rowReaches(i, Double.MIN_VALUE)
        : a.largestInRow(i, inverses) * inverses[i] > BALANCED)) {
      balance(a, diagonal, inverses);
    }
    double[] sizes = new double[n];
    Arrays.setAll(sizes, i -> inverses[i] == 0 ? 0 : a.sumOfRow(i, inverses) / inverses[i]);
    return sizes;
  }

  /**
   * Bunch's equilibration: each row in turn takes the least s that suits the rows before it. Those with a large
   * diagonal go first, so that a constraint takes its scale from what it constrains. A row also takes at least the root
   * of each entry in the later rows with a like diagonal, or s would swing ever wider along the paths of a graph.
   */
  private static void balance(StoredMatrix a, double[] diagonal, double[] inverses) {
    double[] later = new double[diagonal.length];
    long[] keys = new long[diagonal.length];
    Arrays.setAll(keys, i -> Double.doubleToRawLongBits(Math.abs(diagonal[i])) >>> Integer.SIZE << Integer.SIZE | i);
    Arrays.sort(keys);
    Arrays.fill(inverses, 0);
    for (int k = keys.length - 1, next = k; k >= 0; k--) {
      int i = (int) keys[k];
      for (; next >= 0 && EVEN * Math.abs(diagonal[(int) keys[next]]) >= Math.abs(diagonal[i]); next--) {
        later[(int) keys[next]] = 1;
      }
      later[i] = 0;
      double own = Math.max(Math.abs(diagonal[i]), a.largestInRow(i, later));
      double scale = Math.max(Math.sqrt(own), a.largestInRow(i, inverses));
      inverses[i] = scale > 0 ? 1 / scale : 0;
    }
  }

  /** Returns the sums of the rows of an outline, which are D for s = 1; or null if they are of one size. */
  static double @Nullable [] unevenSums(PassOperator.Outline a, int n) {
    double[] sums = IntStream.range(0, n).mapToDouble(a::sumOfRow).toArray();
    return Arrays.stream(sums).anyMatch(sum -> sum > 0 && EVEN * sum < a.largest()) ? sums : null;
  }

  /** Turns the lengths of an operator's rows, as random products show them, into D; or null if they seem even. */
  static double @Nullable [] sampled(double[] lengths) {
    double largest = SmallArrays.largest(lengths, lengths.length);
    long small = Arrays.stream(lengths).filter(size -> size > 0 && EVEN_IF_SAMPLED * size < largest).count();
    if (small <= lengths.length / BY_CHANCE) {
      return null;
    }
    double[] sorted = Arrays.stream(lengths).filter(size -> size > 0).sorted().toArray();
    double least = sorted[sorted.length / BY_CHANCE];
    return Arrays.stream(lengths).map(size -> BY_CHANCE * BY_CHANCE * Math.max(size, least)).toArray();
  }
}
