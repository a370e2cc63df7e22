package org.ojanewton.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sums over the rows of a block: one partial array a slice, added up in slice order.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
public final class Sums<T> {
  private final Precision<T> precision;
  private final List<T> partial = new ArrayList<>();
  private final double[] total;

  /** Makes {@code length} sums, all zero. */
  public Sums(Precision<T> precision, Slices slices, int length) {
    this.precision = precision;
    this.total = new double[length];
    for (int slice = 0; slice < slices.count(); slice++) {
      partial.add(precision.allocate(length));
    }
  }

  /** Returns the array that a slice adds to. */
  public T of(int slice) {
    return partial.get(slice);
  }

  /** Returns the totals, in an array that the next call reuses, and starts again from zero. */
  public double[] collect() {
    Arrays.fill(total, 0.0);
    for (T part : partial) {
      for (int i = 0; i < total.length; i++) {
        total[i] += precision.get(part, i);
      }
      precision.clear(part, 0, total.length);
    }
    return total;
  }
}
