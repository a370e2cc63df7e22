package org.ojanewton.internal.operator;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Workers;

/** What one threaded pass over a square sparse matrix finds. */
final class Scan {
  private static final int ENTRIES_A_PART = 1 << 16;

  final double[] diagonal;

  private final Part[] parts;

  /** The findings in some columns. As integers, magnitudes keep their order, with NaN above infinity. */
  private record Part(long largestBits, int leastStep, long pattern, long imbalance) {}

  Scan(DMatrixSparseCSC a) {
    int count = 1 + a.col_idx[a.numCols] / ENTRIES_A_PART;
    diagonal = new double[a.numCols];
    parts = new Part[count];
    Workers.started().run(count,
        k -> parts[k] = scan(a, (int) ((long) a.numCols * k / count), (int) (a.numCols * (k + 1L) / count)));
  }

  private Part scan(DMatrixSparseCSC a, int from, int to) {
    long largestBits = 0;
    int leastStep = 1;
    long pattern = 0;
    long imbalance = 0;
    for (int j = from; j < to; j++) {
      long own = 0;
      for (int e = a.col_idx[j], end = a.col_idx[j + 1], previous = -1; e < end; e++) {
        int i = a.nz_rows[e];
        long entry = Double.doubleToRawLongBits(a.nz_values[e]);
        long place = mixed((long) Math.min(i, j) << Integer.SIZE | Math.max(i, j));
        long side = Integer.signum(i - j);
        largestBits = Math.max(largestBits, entry & Long.MAX_VALUE);
        leastStep = Math.min(leastStep, i - previous);
        previous = i;
        pattern += (side + 2) * place;
        imbalance += side * mixed(place + entry);
        own |= entry & (side * side - 1);
      }
      diagonal[j] = Double.longBitsToDouble(own);
      pattern += diagonal[j] == 0 ? mixed(~j) : 0;
    }
    return new Part(largestBits, leastStep, pattern, imbalance);
  }

  /** The finaliser of SplitMix64. */
  private static long mixed(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Whether the rows ascend in each column. If not, the other findings mean nothing. */
  boolean isStrictlySorted() {
    return Arrays.stream(parts).allMatch(part -> part.leastStep > 0);
  }

  double largest() {
    return Double.longBitsToDouble(Arrays.stream(parts).mapToLong(Part::largestBits).max().orElseThrow());
  }

  /**
   * Whether the hashes of mirror entries cancel. That shows exact symmetry, but for a chance of 2⁻⁶⁴, without the
   * scattered reads that make comparing the entries ten times as slow.
   */
  boolean isSymmetric() {
    return Arrays.stream(parts).mapToLong(Part::imbalance).sum() == 0;
  }

  long pattern() {
    return Arrays.stream(parts).mapToLong(Part::pattern).sum();
  }
}
