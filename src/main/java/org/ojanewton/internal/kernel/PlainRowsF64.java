package org.ojanewton.internal.kernel;

/** The sparse product and the column-wise updates in plain Java. */
class PlainRowsF64 implements RowKernels<double[]> {
  private static final int LINE = 64 / Double.BYTES;

  /** The compiler cannot know that this stays 1, so it keeps the reads and writes that only move cache lines. */
  private double one = 1;

  @Override
  public void sparse(int[] starts, int[] columns, double[] values, double[] x, double[] y, int w, int from, int to) {
    for (int i = from; i < to; i++) {
      for (int j = 0; j < w; j += 8) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        for (int e = starts[i]; e < starts[i + 1]; e++) {
          double value = values[e];
          int q = columns[e] * w + j;
          s0 += value * x[q];
          s1 += value * x[q + 1];
          s2 += value * x[q + 2];
          s3 += value * x[q + 3];
          s4 += value * x[q + 4];
          s5 += value * x[q + 5];
          s6 += value * x[q + 6];
          s7 += value * x[q + 7];
        }
        int p = i * w + j;
        y[p] = s0;
        y[p + 1] = s1;
        y[p + 2] = s2;
        y[p + 3] = s3;
        y[p + 4] = s4;
        y[p + 5] = s5;
        y[p + 6] = s6;
        y[p + 7] = s7;
      }
    }
  }

  @Override
  public void sparseOne(int[] starts, int[] columns, double[] values, double[] x, double[] y, int from, int to) {
    for (int i = from, e = starts[from]; i < to; i++) {
      double sum = 0;
      for (int end = starts[i + 1]; e < end; e++) {
        sum += values[e] * x[columns[e]];
      }
      y[i] = sum;
    }
  }

  @Override
  public int entriesALine() {
    return LINE;
  }

  @Override
  public void fetch(double[] x, int from, int to) {
    double sum = 0;
    for (int e = from; e < to; e += LINE) {
      sum += x[e];
    }
    if (sum == Double.MIN_VALUE) {
      one = 1;
    }
  }

  @Override
  public void claim(double[] y, int from, int to) {
    for (int e = from; e < to; e += LINE) {
      y[e] *= one;
    }
  }

  @Override
  public void scaleRows(double[] y, double[] d, double[] x, int w, int from, int to) {
    for (int i = from; i < to; i++) {
      double factor = d[i];
      for (int p = i * w; p < (i + 1) * w; p++) {
        y[p] = factor * x[p];
      }
    }
  }

  @Override
  public void combine(double[] y, double[] a, double[] x, double[] b, int w, int from, int to) {
    for (int j = 0; j < w; j += 2) {
      double a0 = a[j];
      double a1 = a[j + 1];
      double b0 = b[j];
      double b1 = b[j + 1];
      for (int i = from, p = from * w + j; i < to; i++, p += w) {
        y[p] = y[p] * a0 + x[p] * b0;
        y[p + 1] = y[p + 1] * a1 + x[p + 1] * b1;
      }
    }
  }

  @Override
  public void combine(double[] y, double[] a, double[] x, double[] b, double[] u, double[] c, double[] v, double[] d,
      int w, int from, int to) {
    for (int i = from; i < to; i++) {
      for (int j = 0, p = i * w; j < w; j++, p++) {
        y[p] = y[p] * a[j] + x[p] * b[j] + (u[p] * c[j] + v[p] * d[j]);
      }
    }
  }

  @Override
  public void descend(double[] s, double[] mix, double[] k, double[] d, double[] g, double[] q, double[] a,
      double[] sums, int w, int from, int to) {
    for (int i = from; i < to; i++) {
      for (int j = 0, p = i * w; j < w; j++, p++) {
        double old = k[p];
        double moved = old + a[j] * d[p];
        s[p] += mix[j] * (old - s[p]);
        k[p] = moved;
        sums[j] += moved * moved;
        g[p] -= a[j] * q[p];
      }
    }
  }

  @Override
  public void dots(double[] x, double[] y, double[] sums, int w, int from, int to) {
    for (int j = 0; j < w; j += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = from, p = from * w + j; i < to; i++, p += w) {
        s0 += x[p] * y[p];
        s1 += x[p + 1] * y[p + 1];
        s2 += x[p + 2] * y[p + 2];
        s3 += x[p + 3] * y[p + 3];
      }
      sums[j] += s0;
      sums[j + 1] += s1;
      sums[j + 2] += s2;
      sums[j + 3] += s3;
    }
  }
}
