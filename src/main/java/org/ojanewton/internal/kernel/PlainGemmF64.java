package org.ojanewton.internal.kernel;

import java.util.Arrays;

/**
 * The dense product in plain Java. The JIT vectorises only long loops that use one index for all arrays, so a
 * product with a long side is copied into such arrays; the others run on scalar tiles. {@code Math.fma} is avoided
 * because it is emulated, very slowly, on a processor without it.
 */
final class PlainGemmF64 implements Gemm<double[]> {
  private static final int LONG_SIDE = 96;
  /** Entries in a line, so that the sums of all lines stay in the first-level cache. */
  private static final int LINE = 2048 / Double.BYTES;
  private static final int LINES = 16;
  private static final int DEPTH = 256;

  @Override
  public void multiplyAdd(int m, int k, int n, double[] a, int a0, int ai, int al, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    if (k >= LINES && n >= LONG_SIDE && m >= 8) {
      alongLines(n, k, m, b, b0, bs, a, a0, al, ai, c, c0, 1, cs);
    } else if (k >= LINES && m >= LONG_SIDE && n >= 8 && ai == 1) {
      alongLines(m, k, n, a, a0, al, b, b0, bs, 1, c, c0, cs, 1);
    } else {
      tiled(m, k, n, a, a0, ai, al, b, b0, bs, c, c0, cs);
    }
  }

  /** Long lines of equal length, in an even number. */
  @Override
  public int symmetricRowsPerTask(int n) {
    int tasks = 2 * ((n + 2 * LINE - 1) / (2 * LINE));
    return (n + tasks - 1) / tasks;
  }

  /** Reads A by its transpose, which puts the long side along memory. */
  @Override
  public void symmetricRows(double[] a, int n, double[] x, double[] y, int w, int from, int to) {
    multiplyAdd(to - from, n, w, a, from, 1, n, x, 0, w, y, from * w, w);
  }

  /** Adds the sum over l of u[u0 + l us + i] v[v0 + l vl + j vj] to c[c0 + i ci + j cj], for i below length. */
  private static void alongLines(int length, int k, int count, double[] u, int u0, int us, double[] v, int v0, int vl,
      int vj, double[] c, int c0, int ci, int cj) {
    int line = Math.min(LINE, length);
    double[][] all = new double[4 + Math.min(LINES, count)][];
    Arrays.setAll(all, j -> new double[PlainColumnsF64.line(line)]);
    double[][] in = Arrays.copyOf(all, 4);
    double[][] sums = Arrays.copyOfRange(all, 4, all.length);
    int whole = k - k % 4;
    for (int i = 0; i < length; i += line) {
      int size = Math.min(line, length - i);
      for (int first = 0; first < count; first += LINES) {
        int lines = Math.min(LINES, count - first);
        for (int l = 0; l < k; l += 4) {
          for (int t = 0; t < Math.min(4, k - l); t++) {
            System.arraycopy(u, u0 + (l + t) * us + i, in[t], 0, size);
          }
          for (int j = 0, q = v0 + l * vl + first * vj; j < lines; j++, q += vj) {
            if (l < whole) {
              PlainColumnsF64.addFour(sums[j], 0, size,
                  in[0], v[q], in[1], v[q + vl], in[2], v[q + 2 * vl], in[3], v[q + 3 * vl]);
            } else {
              for (int t = 0; t < k - l; t++) {
                PlainColumnsF64.addOne(sums[j], 0, size, in[t], v[q + t * vl]);
              }
            }
          }
        }
        for (int j = 0; j < lines; j++) {
          for (int t = 0, p = c0 + i * ci + (first + j) * cj; t < size; t++, p += ci) {
            c[p] += sums[j][t];
          }
          Arrays.fill(sums[j], 0);
        }
      }
    }
  }

  static void tiled(int m, int k, int n, double[] a, int a0, int ai, int al, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    for (int l = 0; l < k; l += DEPTH) {
      int depth = Math.min(DEPTH, k - l);
      for (int i = 0; i < m; i += 2) {
        int p = a0 + i * ai + l * al;
        int j = 0;
        for (; i + 2 <= m && j + 4 <= n; j += 4) {
          twoByFour(depth, a, p, ai, al, b, b0 + l * bs + j, bs, c, c0 + i * cs + j, cs);
        }
        for (; j < n; j++) {
          for (int t = 0; t < Math.min(2, m - i); t++) {
            c[c0 + (i + t) * cs + j] += dot(depth, a, p + t * ai, al, b, b0 + l * bs + j, bs);
          }
        }
      }
    }
  }

  private static double dot(int k, double[] a, int a0, int al, double[] b, int b0, int bs) {
    double sum = 0;
    for (int l = 0; l < k; l++) {
      sum += a[a0 + l * al] * b[b0 + l * bs];
    }
    return sum;
  }

  private static void twoByFour(int k, double[] a, int a0, int ai, int al, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s03 = 0;
    double s10 = 0;
    double s11 = 0;
    double s12 = 0;
    double s13 = 0;
    for (int l = 0, p = a0, q = b0; l < k; l++, p += al, q += bs) {
      double e0 = a[p];
      double e1 = a[p + ai];
      s00 += e0 * b[q];
      s10 += e1 * b[q];
      s01 += e0 * b[q + 1];
      s11 += e1 * b[q + 1];
      s02 += e0 * b[q + 2];
      s12 += e1 * b[q + 2];
      s03 += e0 * b[q + 3];
      s13 += e1 * b[q + 3];
    }
    c[c0] += s00;
    c[c0 + 1] += s01;
    c[c0 + 2] += s02;
    c[c0 + 3] += s03;
    c[c0 + cs] += s10;
    c[c0 + cs + 1] += s11;
    c[c0 + cs + 2] += s12;
    c[c0 + cs + 3] += s13;
  }
}
