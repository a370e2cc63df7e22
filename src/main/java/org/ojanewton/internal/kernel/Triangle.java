package org.ojanewton.internal.kernel;

/**
 * The product of a dense symmetric matrix with two vectors, which reads each entry of the lower triangle once. This
 * class is the plain form.
 */
public class Triangle {
  Triangle() {}

  /** Adds to Y what rows {@code from} to {@code to - 1} of the triangle, and their mirror image, give to A X. */
  public final void multiplyAdd(double[] a, int n, double[] x0, double[] x1, double[] y0, double[] y1,
      int from, int to) {
    int height = tileRows();
    for (int i = from; i < to; i += height) {
      int done = i + height <= to ? tile(a, n, i, x0, x1, y0, y1) : 0;
      for (int row = i; row < Math.min(i + height, to); row++) {
        double s0 = a[row * n + row] * x0[row];
        double s1 = a[row * n + row] * x1[row];
        for (int j = done; j < row; j++) {
          double entry = a[row * n + j];
          s0 += entry * x0[j];
          s1 += entry * x1[j];
          y0[j] += entry * x0[row];
          y1[j] += entry * x1[row];
        }
        y0[row] += s0;
        y1[row] += s1;
      }
    }
  }

  /** Returns the rows that are taken at once. Here it is five: the JIT unrolls four until its registers spill. */
  public int tileRows() {
    return 5;
  }

  /** Does the first columns, at most i, of a tile of rows from row i, and returns how many. */
  int tile(double[] a, int n, int i, double[] x0, double[] x1, double[] y0, double[] y1) {
    double u0 = x0[i];
    double u1 = x0[i + 1];
    double u2 = x0[i + 2];
    double u3 = x0[i + 3];
    double u4 = x0[i + 4];
    double v0 = x1[i];
    double v1 = x1[i + 1];
    double v2 = x1[i + 2];
    double v3 = x1[i + 3];
    double v4 = x1[i + 4];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double t0 = 0;
    double t1 = 0;
    double t2 = 0;
    double t3 = 0;
    double t4 = 0;
    for (int j = 0; j < i; j++) {
      double u = x0[j];
      double v = x1[j];
      double e0 = a[i * n + j];
      s0 += e0 * u;
      t0 += e0 * v;
      double e1 = a[(i + 1) * n + j];
      s1 += e1 * u;
      t1 += e1 * v;
      double e2 = a[(i + 2) * n + j];
      s2 += e2 * u;
      t2 += e2 * v;
      double e3 = a[(i + 3) * n + j];
      s3 += e3 * u;
      t3 += e3 * v;
      double e4 = a[(i + 4) * n + j];
      s4 += e4 * u;
      t4 += e4 * v;
      y0[j] += e0 * u0 + e1 * u1 + e2 * u2 + e3 * u3 + e4 * u4;
      y1[j] += e0 * v0 + e1 * v1 + e2 * v2 + e3 * v3 + e4 * v4;
    }
    y0[i] += s0;
    y0[i + 1] += s1;
    y0[i + 2] += s2;
    y0[i + 3] += s3;
    y0[i + 4] += s4;
    y1[i] += t0;
    y1[i + 1] += t1;
    y1[i + 2] += t2;
    y1[i + 3] += t3;
    y1[i + 4] += t4;
    return i;
  }
}
