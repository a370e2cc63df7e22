package org.ojanewton.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels of a sparse factor on the Vector API. Each is written out in full, to keep its sums in registers. */
final class VectorStrips implements Strips {
  private static final VectorSpecies<Double> SPECIES = VectorSpecies.of(double.class, VectorEngine.SHAPE);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();

  /** The columns of B and C that matter. Vectors beyond them are neither read nor written. */
  private final int used;

  private VectorStrips(int used) {
    this.used = used;
  }

  static Strips create(int columns) {
    return new VectorStrips(Math.min(columns, WIDTH));
  }

  @Override
  public int span() {
    return WIDTH;
  }

  @Override
  public int moved() {
    return Precision.padded(used, LANES);
  }

  @Override
  public void addTransposed(int rows, int depth, double[] a, int a0, double[] b, int b0, double[] c, int c0) {
    if (2 * LANES == WIDTH && used > LANES && rows == WIDTH) {
      VectorTiles.addHalfTile(depth, a, a0, b, b0, c, c0);
      VectorTiles.addHalfTile(depth, a, a0 + LANES, b, b0, c, c0 + LANES * WIDTH);
      return;
    }
    for (int j = 0; j < used; j += LANES) {
      VectorTiles.addTransposedLanes(rows, depth, a, a0, b, b0 + j, c, c0 + j);
    }
  }

  @Override
  public void addTransposedTwice(int rows, int depth, double[] a, int a0, double[] b, int b0, int bStep,
      double[] c, int c0, int cStep) {
    // Sixteen sums need the 32 registers that come with the widest vectors.
    if (LANES == WIDTH && rows == WIDTH) {
      VectorTiles.addTwoTiles(depth, a, a0, b, b0, b0 + bStep, c, c0, c0 + cStep);
    } else {
      Strips.super.addTransposedTwice(rows, depth, a, a0, b, b0, bStep, c, c0, cStep);
    }
  }

  @Override
  public void add(int rows, double[] a, int a0, double[] c, int b0, int c0) {
    for (int j = 0; j < used; j += LANES) {
      addLanes(rows, a, a0, c, b0 + j, c0 + j);
    }
  }

  private static void addLanes(int rows, double[] a, int a0, double[] c, int b0, int c0) {
    DoubleVector x0 = fromArray(SPECIES, c, b0);
    DoubleVector x1 = fromArray(SPECIES, c, b0 + WIDTH);
    DoubleVector x2 = fromArray(SPECIES, c, b0 + 2 * WIDTH);
    DoubleVector x3 = fromArray(SPECIES, c, b0 + 3 * WIDTH);
    DoubleVector x4 = fromArray(SPECIES, c, b0 + 4 * WIDTH);
    DoubleVector x5 = fromArray(SPECIES, c, b0 + 5 * WIDTH);
    DoubleVector x6 = fromArray(SPECIES, c, b0 + 6 * WIDTH);
    DoubleVector x7 = fromArray(SPECIES, c, b0 + 7 * WIDTH);
    for (int k = 0; k < rows * WIDTH; k += WIDTH) {
      DoubleVector s = x0.fma(broadcast(SPECIES, a[a0 + k]), fromArray(SPECIES, c, c0 + k));
      s = x1.fma(broadcast(SPECIES, a[a0 + k + 1]), s);
      s = x2.fma(broadcast(SPECIES, a[a0 + k + 2]), s);
      s = x3.fma(broadcast(SPECIES, a[a0 + k + 3]), s);
      s = x4.fma(broadcast(SPECIES, a[a0 + k + 4]), s);
      s = x5.fma(broadcast(SPECIES, a[a0 + k + 5]), s);
      s = x6.fma(broadcast(SPECIES, a[a0 + k + 6]), s);
      s = x7.fma(broadcast(SPECIES, a[a0 + k + 7]), s);
      TYPE.cast(s).intoArray(c, c0 + k);
    }
  }

  @Override
  public void forward(int rows, double[] a, int a0, double[] c, int c0) {
    for (int j = 0; j < used; j += LANES) {
      forwardLanes(rows, a, a0, c, c0 + j);
    }
  }

  private static void forwardLanes(int rows, double[] a, int a0, double[] c, int c0) {
    DoubleVector x0 = fromArray(SPECIES, c, c0);
    x0 = x0.mul(broadcast(SPECIES, a[a0]));
    TYPE.cast(x0).intoArray(c, c0);
    if (rows == 1) {
      return;
    }
    DoubleVector x1 = fromArray(SPECIES, c, c0 + WIDTH);
    x1 = x0.fma(broadcast(SPECIES, a[a0 + 1]), x1);
    x1 = x1.mul(broadcast(SPECIES, a[a0 + 9]));
    TYPE.cast(x1).intoArray(c, c0 + WIDTH);
    if (rows == 2) {
      return;
    }
    DoubleVector x2 = fromArray(SPECIES, c, c0 + 2 * WIDTH);
    x2 = x0.fma(broadcast(SPECIES, a[a0 + 2]), x2);
    x2 = x1.fma(broadcast(SPECIES, a[a0 + 10]), x2);
    x2 = x2.mul(broadcast(SPECIES, a[a0 + 18]));
    TYPE.cast(x2).intoArray(c, c0 + 2 * WIDTH);
    if (rows == 3) {
      return;
    }
    DoubleVector x3 = fromArray(SPECIES, c, c0 + 3 * WIDTH);
    x3 = x0.fma(broadcast(SPECIES, a[a0 + 3]), x3);
    x3 = x1.fma(broadcast(SPECIES, a[a0 + 11]), x3);
    x3 = x2.fma(broadcast(SPECIES, a[a0 + 19]), x3);
    x3 = x3.mul(broadcast(SPECIES, a[a0 + 27]));
    TYPE.cast(x3).intoArray(c, c0 + 3 * WIDTH);
    if (rows == 4) {
      return;
    }
    DoubleVector x4 = fromArray(SPECIES, c, c0 + 4 * WIDTH);
    x4 = x0.fma(broadcast(SPECIES, a[a0 + 4]), x4);
    x4 = x1.fma(broadcast(SPECIES, a[a0 + 12]), x4);
    x4 = x2.fma(broadcast(SPECIES, a[a0 + 20]), x4);
    x4 = x3.fma(broadcast(SPECIES, a[a0 + 28]), x4);
    x4 = x4.mul(broadcast(SPECIES, a[a0 + 36]));
    TYPE.cast(x4).intoArray(c, c0 + 4 * WIDTH);
    if (rows == 5) {
      return;
    }
    DoubleVector x5 = fromArray(SPECIES, c, c0 + 5 * WIDTH);
    x5 = x0.fma(broadcast(SPECIES, a[a0 + 5]), x5);
    x5 = x1.fma(broadcast(SPECIES, a[a0 + 13]), x5);
    x5 = x2.fma(broadcast(SPECIES, a[a0 + 21]), x5);
    x5 = x3.fma(broadcast(SPECIES, a[a0 + 29]), x5);
    x5 = x4.fma(broadcast(SPECIES, a[a0 + 37]), x5);
    x5 = x5.mul(broadcast(SPECIES, a[a0 + 45]));
    TYPE.cast(x5).intoArray(c, c0 + 5 * WIDTH);
    if (rows == 6) {
      return;
    }
    DoubleVector x6 = fromArray(SPECIES, c, c0 + 6 * WIDTH);
    x6 = x0.fma(broadcast(SPECIES, a[a0 + 6]), x6);
    x6 = x1.fma(broadcast(SPECIES, a[a0 + 14]), x6);
    x6 = x2.fma(broadcast(SPECIES, a[a0 + 22]), x6);
    x6 = x3.fma(broadcast(SPECIES, a[a0 + 30]), x6);
    x6 = x4.fma(broadcast(SPECIES, a[a0 + 38]), x6);
    x6 = x5.fma(broadcast(SPECIES, a[a0 + 46]), x6);
    x6 = x6.mul(broadcast(SPECIES, a[a0 + 54]));
    TYPE.cast(x6).intoArray(c, c0 + 6 * WIDTH);
    if (rows == 7) {
      return;
    }
    DoubleVector x7 = fromArray(SPECIES, c, c0 + 7 * WIDTH);
    x7 = x0.fma(broadcast(SPECIES, a[a0 + 7]), x7);
    x7 = x1.fma(broadcast(SPECIES, a[a0 + 15]), x7);
    x7 = x2.fma(broadcast(SPECIES, a[a0 + 23]), x7);
    x7 = x3.fma(broadcast(SPECIES, a[a0 + 31]), x7);
    x7 = x4.fma(broadcast(SPECIES, a[a0 + 39]), x7);
    x7 = x5.fma(broadcast(SPECIES, a[a0 + 47]), x7);
    x7 = x6.fma(broadcast(SPECIES, a[a0 + 55]), x7);
    x7 = x7.mul(broadcast(SPECIES, a[a0 + 63]));
    TYPE.cast(x7).intoArray(c, c0 + 7 * WIDTH);
  }

  @Override
  public void backward(int rows, double[] a, int a0, double[] c, int c0) {
    for (int j = 0; j < used; j += LANES) {
      backwardLanes(rows, a, a0, c, c0 + j);
    }
  }

  private static void backwardLanes(int rows, double[] a, int a0, double[] c, int c0) {
    DoubleVector x0 = fromArray(SPECIES, c, c0);
    DoubleVector x1 = fromArray(SPECIES, c, c0 + WIDTH);
    DoubleVector x2 = fromArray(SPECIES, c, c0 + 2 * WIDTH);
    DoubleVector x3 = fromArray(SPECIES, c, c0 + 3 * WIDTH);
    DoubleVector x4 = fromArray(SPECIES, c, c0 + 4 * WIDTH);
    DoubleVector x5 = fromArray(SPECIES, c, c0 + 5 * WIDTH);
    DoubleVector x6 = fromArray(SPECIES, c, c0 + 6 * WIDTH);
    DoubleVector x7 = fromArray(SPECIES, c, c0 + 7 * WIDTH);
    if (rows > 7) {
      x7 = x7.mul(broadcast(SPECIES, a[a0 + 63]));
      TYPE.cast(x7).intoArray(c, c0 + 7 * WIDTH);
    }
    if (rows > 6) {
      x6 = x7.fma(broadcast(SPECIES, a[a0 + 55]), x6);
      x6 = x6.mul(broadcast(SPECIES, a[a0 + 54]));
      TYPE.cast(x6).intoArray(c, c0 + 6 * WIDTH);
    }
    if (rows > 5) {
      x5 = x7.fma(broadcast(SPECIES, a[a0 + 47]), x5);
      x5 = x6.fma(broadcast(SPECIES, a[a0 + 46]), x5);
      x5 = x5.mul(broadcast(SPECIES, a[a0 + 45]));
      TYPE.cast(x5).intoArray(c, c0 + 5 * WIDTH);
    }
    if (rows > 4) {
      x4 = x7.fma(broadcast(SPECIES, a[a0 + 39]), x4);
      x4 = x6.fma(broadcast(SPECIES, a[a0 + 38]), x4);
      x4 = x5.fma(broadcast(SPECIES, a[a0 + 37]), x4);
      x4 = x4.mul(broadcast(SPECIES, a[a0 + 36]));
      TYPE.cast(x4).intoArray(c, c0 + 4 * WIDTH);
    }
    if (rows > 3) {
      x3 = x7.fma(broadcast(SPECIES, a[a0 + 31]), x3);
      x3 = x6.fma(broadcast(SPECIES, a[a0 + 30]), x3);
      x3 = x5.fma(broadcast(SPECIES, a[a0 + 29]), x3);
      x3 = x4.fma(broadcast(SPECIES, a[a0 + 28]), x3);
      x3 = x3.mul(broadcast(SPECIES, a[a0 + 27]));
      TYPE.cast(x3).intoArray(c, c0 + 3 * WIDTH);
    }
    if (rows > 2) {
      x2 = x7.fma(broadcast(SPECIES, a[a0 + 23]), x2);
      x2 = x6.fma(broadcast(SPECIES, a[a0 + 22]), x2);
      x2 = x5.fma(broadcast(SPECIES, a[a0 + 21]), x2);
      x2 = x4.fma(broadcast(SPECIES, a[a0 + 20]), x2);
      x2 = x3.fma(broadcast(SPECIES, a[a0 + 19]), x2);
      x2 = x2.mul(broadcast(SPECIES, a[a0 + 18]));
      TYPE.cast(x2).intoArray(c, c0 + 2 * WIDTH);
    }
    if (rows > 1) {
      x1 = x7.fma(broadcast(SPECIES, a[a0 + 15]), x1);
      x1 = x6.fma(broadcast(SPECIES, a[a0 + 14]), x1);
      x1 = x5.fma(broadcast(SPECIES, a[a0 + 13]), x1);
      x1 = x4.fma(broadcast(SPECIES, a[a0 + 12]), x1);
      x1 = x3.fma(broadcast(SPECIES, a[a0 + 11]), x1);
      x1 = x2.fma(broadcast(SPECIES, a[a0 + 10]), x1);
      x1 = x1.mul(broadcast(SPECIES, a[a0 + 9]));
      TYPE.cast(x1).intoArray(c, c0 + WIDTH);
    }
    x0 = x7.fma(broadcast(SPECIES, a[a0 + 7]), x0);
    x0 = x6.fma(broadcast(SPECIES, a[a0 + 6]), x0);
    x0 = x5.fma(broadcast(SPECIES, a[a0 + 5]), x0);
    x0 = x4.fma(broadcast(SPECIES, a[a0 + 4]), x0);
    x0 = x3.fma(broadcast(SPECIES, a[a0 + 3]), x0);
    x0 = x2.fma(broadcast(SPECIES, a[a0 + 2]), x0);
    x0 = x1.fma(broadcast(SPECIES, a[a0 + 1]), x0);
    x0 = x0.mul(broadcast(SPECIES, a[a0]));
    TYPE.cast(x0).intoArray(c, c0);
  }

  @Override
  public void addRows(int rows, int[] index, int from, double[] b, int b0, double[] c, int c0) {
    for (int j = 0; j < used; j += LANES) {
      for (int i = 0; i < rows; i++) {
        int to = c0 + index[from + i] * WIDTH + j;
        TYPE.cast(fromArray(SPECIES, b, b0 + i * WIDTH + j).add(fromArray(SPECIES, c, to))).intoArray(c, to);
      }
    }
  }

  @Override
  public void gather(int rows, int[] index, int from, double[] b, int b0, double[] c, int c0, int stride) {
    for (int j = 0; j < used; j += LANES) {
      for (int i = 0; i < rows; i++) {
        int source = c0 + index[from + i] * stride + j;
        TYPE.cast(fromArray(SPECIES, c, source)).intoArray(b, b0 + i * WIDTH + j);
      }
    }
  }

  @Override
  public void scatter(int rows, int[] index, int from, double[] b, int b0, double[] c, int c0, int stride) {
    for (int j = 0; j < used; j += LANES) {
      for (int i = 0; i < rows; i++) {
        int to = c0 + index[from + i] * stride + j;
        TYPE.cast(fromArray(SPECIES, b, b0 + i * WIDTH + j)).intoArray(c, to);
      }
    }
  }
}
