package org.ojanewton.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The keys of a matrix's rows, in ascending order. Whole numbers take no object each, for the collector's sake. */
interface Keys extends Serializable {

  int count();

  Object key(int row);

  /** Returns the row of a key, or a negative number if it has none. */
  int row(Object key);

  /** Returns the keys for some distinct longs, or some distinct strings. */
  static Keys of(List<Object> keys) {
    if (!keys.stream().allMatch(Long.class::isInstance)) {
      return new Names(keys.stream().sorted().toArray());
    }
    long[] sorted = keys.stream().mapToLong(Long.class::cast).sorted().toArray();
    return sorted.length > 0 && sorted[sorted.length - 1] - sorted[0] == sorted.length - 1
        ? new Run(sorted[0], sorted.length) : new Numbers(sorted);
  }

  /** Whole numbers without a gap. */
  final class Run implements Keys {
    private static final long serialVersionUID = 1;

    private final long first;
    private final int count;

    Run(long first, int count) {
      this.first = first;
      this.count = count;
    }

    @Override
    public int count() {
      return count;
    }

    @Override
    public Object key(int row) {
      return first + row;
    }

    @Override
    public int row(Object key) {
      return key instanceof Long number && number >= first && number <= first + count - 1 ? (int) (number - first) : -1;
    }
  }

  /** Any whole numbers. */
  final class Numbers implements Keys {
    private static final long serialVersionUID = 1;

    private final long[] sorted;

    Numbers(long[] sorted) {
      this.sorted = sorted;
    }

    @Override
    public int count() {
      return sorted.length;
    }

    @Override
    public Object key(int row) {
      return sorted[row];
    }

    @Override
    public int row(Object key) {
      return key instanceof Long number ? Arrays.binarySearch(sorted, number) : -1;
    }
  }

  /** Strings. */
  final class Names implements Keys {
    private static final long serialVersionUID = 1;

    private final Object[] sorted;
    private final Map<Object, Integer> rows = new HashMap<>();

    Names(Object[] sorted) {
      this.sorted = sorted;
      for (int row = 0; row < sorted.length; row++) {
        rows.put(sorted[row], row);
      }
    }

    @Override
    public int count() {
      return sorted.length;
    }

    @Override
    public Object key(int row) {
      return sorted[row];
    }

    @Override
    public int row(Object key) {
      return rows.getOrDefault(key, -1);
    }
  }
}
