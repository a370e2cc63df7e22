package org.ojanewton.internal.problem;

import org.ojanewton.internal.dense.SmallArrays;

/** Which eigenvalues are wanted, as an order on numbers. */
public record Selection(Kind kind, double target) {

  /** The kinds of order. */
  public enum Kind {
    /** Ascending. */
    LOWEST,
    /** Descending. */
    HIGHEST,
    /** By distance from the target. */
    NEAREST,
    /** By descending magnitude. */
    DOMINANT,
    /** Ascending, with all that are not positive last. */
    POSITIVE,
    /** Whatever lies near a start. Such pairs are kept in ascending order. */
    FOLLOWING
  }

  /** Returns the rank of a value; lower is better. */
  public double key(double value) {
    return switch (kind) {
      case LOWEST, FOLLOWING -> value;
      case HIGHEST -> -value;
      case NEAREST -> Math.abs(value - target);
      case DOMINANT -> -Math.abs(value);
      case POSITIVE -> value > 0 ? value : Double.MAX_VALUE;
    };
  }

  /** Returns the rank of b less that of a. On one side of a far target, their distances would round alike. */
  public double gap(double a, double b) {
    if (kind == Kind.NEAREST && (a < target) == (b < target)) {
      return a < target ? a - b : b - a;
    }
    return key(b) - key(a);
  }

  /** Compares two values; the better one is the lesser. */
  public int compare(double a, double b) {
    int byKey = Double.compare(key(a), key(b));
    if (byKey != 0 || kind != Kind.NEAREST) {
      return byKey;
    }
    return (a < target) == (b < target) ? (int) Math.signum(-gap(a, b)) : Double.compare(a, b);
  }

  /** Returns the indices of the values, best first. */
  public int[] order(double[] values) {
    if (kind == Kind.NEAREST) {
      return SmallArrays.sorted(values.length, (i, j) -> compare(values[i], values[j]));
    }
    double[] keys = new double[values.length];
    for (int j = 0; j < keys.length; j++) {
      keys[j] = key(values[j]);
    }
    return SmallArrays.ascending(keys);
  }
}
