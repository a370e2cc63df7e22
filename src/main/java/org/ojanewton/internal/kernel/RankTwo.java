package org.ojanewton.internal.kernel;

/**
 * One pass of Householder's reduction over a symmetric matrix A: it subtracts vwᵀ + wvᵀ and multiplies the result by u.
 * This class is the plain form.
 */
public class RankTwo {
  /** Rows are stored to the end of their block of this order on the diagonal, so that no loop has a ragged end. */
  public static final int BLOCK = Precision.GRANULE;

  /** The vectors of a pass, which are zero from the active order on, and the sum that becomes Au. */
  @SuppressWarnings("ArrayRecordComponent") // a view shares its arrays on purpose
  public record Vectors(double[] v, double[] w, double[] u, double[] image, double[] lanes) {
    /** Makes zeros, and room for the kernel's sums. */
    public Vectors(int length) {
      this(new double[length], new double[length], new double[length], new double[length], new double[2 * BLOCK]);
    }
  }

  RankTwo() {}

  /**
   * Does rows i and i + 1, after those above them. Their entries up to {@code end} are used, and perhaps the rest of
   * that block; those up to {@code mirrored} also stand for their mirror images.
   */
  public void twoRows(double[] upper, double[] lower, int i, Vectors x, int mirrored, int end) {
    subtractTwo(upper, x.v[i], x.w, x.w[i], x.v, end);
    subtractTwo(lower, x.v[i + 1], x.w, x.w[i + 1], x.v, end);
    subtractTwo(x.image, -x.u[i], upper, -x.u[i + 1], lower, mirrored);
    double[] u = x.u;
    double first = 0;
    double second = 0;
    for (int j = 0; j < end; j++) {
      first += upper[j] * u[j];
      second += lower[j] * u[j];
    }
    x.image[i] = first;
    x.image[i + 1] = second;
  }

  /** The JIT vectorises this loop only while it stands alone. */
  private static void subtractTwo(double[] y, double a, double[] x, double b, double[] z, int length) {
    for (int j = 0; j < length; j++) {
      y[j] -= a * x[j] + b * z[j];
    }
  }
}
