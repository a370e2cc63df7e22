package org.ojanewton.internal.kernel;

/** The kernels of a sparse factor in plain Java, one column of B and C at a time. */
final class PlainStrips implements Strips {
  static final Strips SINGLE = new PlainStrips(1);
  static final Strips SQUARE = new PlainStrips(WIDTH);

  private final int span;

  private PlainStrips(int span) {
    this.span = span;
  }

  @Override
  public int span() {
    return span;
  }

  @Override
  public void addTransposed(int rows, int depth, double[] a, int a0, double[] b, int b0, double[] c, int c0) {
    for (int j = 0; j < span; j++) {
      addTransposedColumn(rows, depth, a, a0, b, b0 + j, c, c0 + j);
    }
  }

  private void addTransposedColumn(int rows, int depth, double[] a, int a0, double[] b, int b0, double[] c, int c0) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int k = 0, at = b0; k < depth * WIDTH; k += WIDTH, at += span) {
      double v = b[at];
      s0 += v * a[a0 + k];
      s1 += v * a[a0 + k + 1];
      s2 += v * a[a0 + k + 2];
      s3 += v * a[a0 + k + 3];
      s4 += v * a[a0 + k + 4];
      s5 += v * a[a0 + k + 5];
      s6 += v * a[a0 + k + 6];
      s7 += v * a[a0 + k + 7];
    }
    c[c0] += s0;
    if (rows > 1) {
      c[c0 + span] += s1;
    }
    if (rows > 2) {
      c[c0 + 2 * span] += s2;
    }
    if (rows > 3) {
      c[c0 + 3 * span] += s3;
    }
    if (rows > 4) {
      c[c0 + 4 * span] += s4;
    }
    if (rows > 5) {
      c[c0 + 5 * span] += s5;
    }
    if (rows > 6) {
      c[c0 + 6 * span] += s6;
    }
    if (rows > 7) {
      c[c0 + 7 * span] += s7;
    }
  }

  /** A large product is copied to long rows, which the JIT vectorises. */
  @Override
  public void addProduct(int rows, int depth, int strips, double[] a, int a0, double[] b, int b0, double[] c, int c0) {
    if (rows < 2 * WIDTH || depth < 2 * WIDTH || strips < 12) {
      Strips.super.addProduct(rows, depth, strips, a, a0, b, b0, c, c0);
      return;
    }
    int tiles = (rows + WIDTH - 1) / WIDTH;
    int columns = strips * WIDTH;
    double[] product = unpack(rows, strips, c, c0);
    new PlainGemmF64().multiplyAdd(rows, depth, columns, unpack(depth, tiles, a, a0), 0, 1, tiles * WIDTH,
        unpack(depth, strips, b, b0), 0, columns, product, 0, columns);
    for (int j = 0; j < strips; j++) {
      for (int i = 0; i < rows; i++) {
        System.arraycopy(product, i * columns + j * WIDTH, c, c0 + (j * rows + i) * WIDTH, WIDTH);
      }
    }
  }

  private static double[] unpack(int rows, int strips, double[] packed, int start) {
    double[] rowMajor = new double[rows * strips * WIDTH];
    for (int j = 0; j < strips; j++) {
      for (int i = 0; i < rows; i++) {
        System.arraycopy(packed, start + (j * rows + i) * WIDTH, rowMajor, (i * strips + j) * WIDTH, WIDTH);
      }
    }
    return rowMajor;
  }

  @Override
  public void add(int rows, double[] a, int a0, double[] c, int b0, int c0) {
    for (int j = 0; j < span; j++) {
      double x0 = c[b0 + j];
      double x1 = c[b0 + j + span];
      double x2 = c[b0 + j + 2 * span];
      double x3 = c[b0 + j + 3 * span];
      double x4 = c[b0 + j + 4 * span];
      double x5 = c[b0 + j + 5 * span];
      double x6 = c[b0 + j + 6 * span];
      double x7 = c[b0 + j + 7 * span];
      for (int k = a0, at = c0 + j; k < a0 + rows * WIDTH; k += WIDTH, at += span) {
        c[at] += (a[k] * x0 + a[k + 1] * x1 + a[k + 2] * x2 + a[k + 3] * x3)
            + (a[k + 4] * x4 + a[k + 5] * x5 + a[k + 6] * x6 + a[k + 7] * x7);
      }
    }
  }

  @Override
  public void forward(int rows, double[] a, int a0, double[] c, int c0) {
    for (int j = c0; j < c0 + span; j++) {
      for (int i = 0; i < rows; i++) {
        double sum = c[j + i * span];
        for (int k = 0; k < i; k++) {
          sum += a[a0 + k * WIDTH + i] * c[j + k * span];
        }
        c[j + i * span] = sum * a[a0 + i * WIDTH + i];
      }
    }
  }

  @Override
  public void backward(int rows, double[] a, int a0, double[] c, int c0) {
    for (int j = c0; j < c0 + span; j++) {
      for (int i = rows - 1; i >= 0; i--) {
        double sum = c[j + i * span];
        for (int k = rows - 1; k > i; k--) {
          sum += a[a0 + i * WIDTH + k] * c[j + k * span];
        }
        c[j + i * span] = sum * a[a0 + i * WIDTH + i];
      }
    }
  }

  @Override
  public void addRows(int rows, int[] index, int from, double[] b, int b0, double[] c, int c0) {
    for (int j = 0; j < span; j++) {
      for (int i = 0; i < rows; i++) {
        c[c0 + index[from + i] * span + j] += b[b0 + i * span + j];
      }
    }
  }

  @Override
  public void gather(int rows, int[] index, int from, double[] b, int b0, double[] c, int c0, int stride) {
    for (int j = 0; j < span; j++) {
      for (int i = 0; i < rows; i++) {
        b[b0 + i * span + j] = c[c0 + index[from + i] * stride + j];
      }
    }
  }

  @Override
  public void scatter(int rows, int[] index, int from, double[] b, int b0, double[] c, int c0, int stride) {
    for (int j = 0; j < span; j++) {
      for (int i = 0; i < rows; i++) {
        c[c0 + index[from + i] * stride + j] = b[b0 + i * span + j];
      }
    }
  }
}
