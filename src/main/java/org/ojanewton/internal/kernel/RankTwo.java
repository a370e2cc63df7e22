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

    /** Returns the same vectors with new sums, for this many rows. */
    public Vectors withSums(int rows) {
      return new Vectors(v, w, u, new double[rows], new double[2 * BLOCK]);
    }
  }

  RankTwo() {}

  /**
   * Does rows i and i + 1, after those above them. Their entries up to {@code end} are used, and perhaps the rest of
   * that block; those up to {@code mirrored} also stand for their mirror images.
   */
  public void twoRows(double[] upper, double[] lower, int i, Vectors x, int mirrored, int end) {
    double[] v = x.v;
    double[] w = x.w;
    double[] u = x.u;
    double[] image = x.image;
    double v0 = v[i];
    double v1 = v[i + 1];
    double w0 = w[i];
    double w1 = w[i + 1];
    double u0 = u[i];
    double u1 = u[i + 1];
    double first = 0;
    double second = 0;
    for (int j = 0; j < mirrored; j++) {
      double a = upper[j] - (v0 * w[j] + w0 * v[j]);
      double b = lower[j] - (v1 * w[j] + w1 * v[j]);
      first += a * u[j];
      second += b * u[j];
      image[j] += u0 * a + u1 * b;
      upper[j] = a;
      lower[j] = b;
    }
    for (int j = mirrored; j < end; j++) {
      double a = upper[j] - (v0 * w[j] + w0 * v[j]);
      double b = lower[j] - (v1 * w[j] + w1 * v[j]);
      first += a * u[j];
      second += b * u[j];
      upper[j] = a;
      lower[j] = b;
    }
    image[i] = first;
    image[i + 1] = second;
  }
}
