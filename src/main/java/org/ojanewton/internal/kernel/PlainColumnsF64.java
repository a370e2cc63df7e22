package org.ojanewton.internal.kernel;

import java.util.List;

/** The operations on separate vectors in plain Java. The JIT vectorises the updates as they stand. */
class PlainColumnsF64 implements ColumnKernels<double[]> {
  private static final int CACHE_LINE = 64;
  private static final int HEADER_BYTES = 16;

  /**
   * Returns a length at which an array, with its header, fills whole cache lines. Such arrays, allocated in a row, are
   * aligned alike, so when the JIT aligns a loop to one of them no load straddles two cache lines.
   */
  static int line(int length) {
    int perLine = CACHE_LINE / Double.BYTES;
    int header = HEADER_BYTES / Double.BYTES;
    return (header + length + perLine - 1) / perLine * perLine - header;
  }

  static void addFour(double[] sum, int from, int to, double[] u0, double v0, double[] u1, double v1,
      double[] u2, double v2, double[] u3, double v3) {
    for (int i = from; i < to; i++) {
      sum[i] += u0[i] * v0 + u1[i] * v1 + u2[i] * v2 + u3[i] * v3;
    }
  }

  static void addOne(double[] sum, int from, int to, double[] u, double v) {
    for (int i = from; i < to; i++) {
      sum[i] += u[i] * v;
    }
  }

  @Override
  public int lineLength(int rows) {
    return line(rows);
  }

  @Override
  public void addProduct(List<double[]> targets, List<double[]> sources, double[] c, int from, int to) {
    int w = targets.size();
    int l = 0;
    for (; l + 4 <= sources.size(); l += 4) {
      for (int j = addTiles(targets, sources, l, c, from, to), q = l * w + j; j < w; j++, q++) {
        addFour(targets.get(j), from, to, sources.get(l), c[q], sources.get(l + 1), c[q + w],
            sources.get(l + 2), c[q + 2 * w], sources.get(l + 3), c[q + 3 * w]);
      }
    }
    for (; l < sources.size(); l++) {
      for (int j = 0; j < w; j++) {
        addOne(targets.get(j), from, to, sources.get(l), c[l * w + j]);
      }
    }
  }

  /** Adds the four sources from l to the first targets in some faster way, and returns how many targets it did. */
  int addTiles(List<double[]> targets, List<double[]> sources, int l, double[] c, int from, int to) {
    return 0;
  }

  @Override
  public void spread(double[] vector, double[] block, int j, int w, int from, int to) {
    for (int i = from; i < to; i++) {
      block[i * w + j] = vector[i];
    }
  }

  @Override
  public void collect(double[] block, int j, int w, double[] vector, int from, int to) {
    for (int i = from; i < to; i++) {
      vector[i] = block[i * w + j];
    }
  }

  @Override
  public void scale(double[] vector, double[] factor, int from, int to) {
    double value = factor[0];
    for (int i = from; i < to; i++) {
      vector[i] *= value;
    }
  }

  /** A sum waits for its last addition, so eight at once take little longer than one; a short tile repeats its edge. */
  @Override
  public void dots(List<double[]> left, List<double[]> right, double[] sums, int from, int to) {
    int rows = left.size();
    int w = right.size();
    int first = tileLength();
    for (int l = 0; l < rows; l += 4) {
      for (int j = 0; j < w; j += 2) {
        fourByTwo(left.get(l), left.get(Math.min(l + 1, rows - 1)), left.get(Math.min(l + 2, rows - 1)),
            left.get(Math.min(l + 3, rows - 1)), right.get(j), right.get(Math.min(j + 1, w - 1)), sums, from, to);
        for (int t = 0; t < 8; t++) {
          if (l + t / 2 < rows && j + t % 2 < w) {
            sums[first + (l + t / 2) * w + j + t % 2] = sums[t];
          }
        }
      }
    }
  }

  @Override
  public int tileLength() {
    return 8;
  }

  /** Sets the first eight entries of a tile to the inner products of each u with each v. */
  void fourByTwo(double[] u0, double[] u1, double[] u2, double[] u3, double[] v0, double[] v1, double[] tile,
      int from, int to) {
    double s00 = 0;
    double s01 = 0;
    double s10 = 0;
    double s11 = 0;
    double s20 = 0;
    double s21 = 0;
    double s30 = 0;
    double s31 = 0;
    for (int i = from; i < to; i++) {
      s00 += u0[i] * v0[i];
      s01 += u0[i] * v1[i];
      s10 += u1[i] * v0[i];
      s11 += u1[i] * v1[i];
      s20 += u2[i] * v0[i];
      s21 += u2[i] * v1[i];
      s30 += u3[i] * v0[i];
      s31 += u3[i] * v1[i];
    }
    tile[0] = s00;
    tile[1] = s01;
    tile[2] = s10;
    tile[3] = s11;
    tile[4] = s20;
    tile[5] = s21;
    tile[6] = s30;
    tile[7] = s31;
  }
}
