package org.ojanewton.internal.pca;

import java.io.Serializable;

/**
 * The mean and the spread of each column of some rows. A mean is an entry of its column plus an offset, so it keeps
 * its digits however large it is. The spread is the norm of the centred column; its square might not fit in a double.
 */
public final class Moments implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double LEAST_SAFE_SQUARE = 0x1p-900;
  private static final int LONGEST_RUN = 128;

  final double[] origin;
  final double[] offset;
  final double[] spread;
  private long count;

  Moments(long count, int columns) {
    this.count = count;
    origin = new double[columns];
    offset = new double[columns];
    spread = new double[columns];
  }

  /** Returns the number of rows. */
  public long count() {
    return count;
  }

  /** Returns the number of columns. */
  public int columns() {
    return origin.length;
  }

  /** Tells whether every statistic is finite. */
  public boolean finite() {
    for (int j = 0; j < origin.length; j++) {
      if (!Double.isFinite(origin[j] + offset[j]) || !Double.isFinite(spread[j])) {
        return false;
      }
    }
    return true;
  }

  /** Takes in the rows of another, by the pairwise update of Chan, Golub and LeVeque, and returns this. */
  Moments add(Moments other) {
    double share = (double) other.count / (count + other.count);
    double lever = Math.sqrt(count * share);
    for (int j = 0; j < origin.length; j++) {
      double gap = gap(other, j);
      offset[j] += share * gap;
      spread[j] = norm(spread[j], other.spread[j], lever * gap);
    }
    count += other.count;
    return this;
  }

  /** Returns the other's mean of column j less this one's. */
  double gap(Moments other, int j) {
    return (other.origin[j] - origin[j]) + (other.offset[j] - offset[j]);
  }

  /** Tells whether a sum of squares is too far from overflow and underflow to have suffered from either. */
  static boolean safe(double squares) {
    return squares >= LEAST_SAFE_SQUARE && squares <= Double.MAX_VALUE;
  }

  /** Measures column j at any scale, from {@code values[from..to)} and zeros in the remaining rows. */
  void measure(int j, double[] values, int from, int to) {
    long zeros = count - (to - from);
    double first = zeros > 0 ? 0 : values[from];
    double largest = 0;
    for (int e = from; e < to; e++) {
      largest = Math.max(largest, Math.abs(values[e] - first));
    }
    double unit = Math.scalb(1.0, -Math.getExponent(largest));
    double mean = sum(values, from, to, first, unit, 0, false) / count;
    double squares = zeros * mean * mean + sum(values, from, to, first, unit, mean, true);
    origin[j] = first;
    offset[j] = mean / unit;
    spread[j] = Math.sqrt(squares) / unit;
  }

  /** Sums (x − first) unit − mean, or its square, pairwise: the error then hardly grows with the number of terms. */
  private static double sum(double[] values, int from, int to, double first, double unit, double mean, boolean square) {
    if (to - from > LONGEST_RUN) {
      int middle = (from + to) >>> 1;
      return sum(values, from, middle, first, unit, mean, square) + sum(values, middle, to, first, unit, mean, square);
    }
    double sum = 0;
    for (int e = from; e < to; e++) {
      double deviation = (values[e] - first) * unit - mean;
      sum += square ? deviation * deviation : deviation;
    }
    return sum;
  }

  private static double norm(double a, double b, double c) {
    double squares = a * a + b * b + c * c;
    return safe(squares) ? Math.sqrt(squares) : Math.hypot(Math.hypot(a, b), c);
  }
}
