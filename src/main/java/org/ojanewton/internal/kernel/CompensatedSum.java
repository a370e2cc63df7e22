package org.ojanewton.internal.kernel;

/** A sum of products with about 24 bits more than double precision, which survives cancellation. */
public final class CompensatedSum {
  /** The product of two numbers of so many bits is exact. */
  private static final int HEAD_BITS = 26;

  private double high;
  private double low;
  private double rounded;

  /** Adds a·b: an exact term, and three small ones that are rounded. */
  public void add(double a, double b) {
    double aHead = head(a);
    double bHead = head(b);
    double exact = aHead * bHead;
    double sum = high + exact;
    double taken = sum - high;
    double lost = (high - (sum - taken)) + (exact - taken);
    double left = aHead * (b - bHead);
    double right = (a - aHead) * b;
    high = sum;
    low += lost + (left + right);
    rounded += Math.abs(lost) + (Math.abs(left) + Math.abs(right));
  }

  /** Returns the sum, rounded once more. */
  public double value() {
    return high + low;
  }

  /** Returns the sum of the magnitudes of the rounded terms. */
  public double rounded() {
    return rounded;
  }

  private static double head(double x) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(x) & (-1L << (53 - HEAD_BITS)));
  }
}
