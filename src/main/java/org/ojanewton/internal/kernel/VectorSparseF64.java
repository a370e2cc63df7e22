package org.ojanewton.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sparse products of {@link RowKernels} on the Vector API. Rows of one or two vectors have kernels of their own:
 * with the width and the offset in variables, the JIT runs out of registers and a product takes a third longer.
 */
final class VectorSparseF64 {
  private static final VectorSpecies<Double> SPECIES = VectorEngine.forBlocks(double.class);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();

  private VectorSparseF64() {}

  static void multiply(int[] starts, int[] columns, double[] values, double[] x, double[] y, int w, int from, int to) {
    if (w == LANES) {
      oneWide(starts, columns, values, x, y, from, to);
    } else if (w == 2 * LANES) {
      twoWide(starts, columns, values, x, y, from, to);
    } else {
      int j = 0;
      for (; j + 4 * LANES <= w; j += 4 * LANES) {
        fourOfMany(starts, columns, values, x, y, w, j, from, to);
      }
      // An odd last vector goes with the one before it, which is computed twice.
      for (; j < w; j += 2 * LANES) {
        twoOfMany(starts, columns, values, x, y, w, Math.min(j, w - 2 * LANES), from, to);
      }
    }
  }

  private static void oneWide(int[] starts, int[] columns, double[] values, double[] x, double[] y, int from, int to) {
    for (int i = from, e = starts[from]; i < to; i++) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int end = starts[i + 1]; e < end; e++) {
        sum = load(x, columns[e] * LANES).fma(DoubleVector.broadcast(SPECIES, values[e]), sum);
      }
      TYPE.cast(sum).intoArray(y, i * LANES);
    }
  }

  private static void twoWide(int[] starts, int[] columns, double[] values, double[] x, double[] y, int from, int to) {
    for (int i = from, e = starts[from]; i < to; i++) {
      DoubleVector left = DoubleVector.zero(SPECIES);
      DoubleVector right = DoubleVector.zero(SPECIES);
      for (int end = starts[i + 1]; e < end; e++) {
        DoubleVector entry = DoubleVector.broadcast(SPECIES, values[e]);
        int at = columns[e] * 2 * LANES;
        left = load(x, at).fma(entry, left);
        right = load(x, at + LANES).fma(entry, right);
      }
      TYPE.cast(left).intoArray(y, i * 2 * LANES);
      TYPE.cast(right).intoArray(y, i * 2 * LANES + LANES);
    }
  }

  /** Vectors share each entry of the matrix, and the wait for the row of X that it asks for. */
  private static void fourOfMany(int[] starts, int[] columns, double[] values, double[] x, double[] y, int w, int j,
      int from, int to) {
    for (int i = from, e = starts[from]; i < to; i++) {
      DoubleVector s0 = DoubleVector.zero(SPECIES);
      DoubleVector s1 = DoubleVector.zero(SPECIES);
      DoubleVector s2 = DoubleVector.zero(SPECIES);
      DoubleVector s3 = DoubleVector.zero(SPECIES);
      for (int end = starts[i + 1]; e < end; e++) {
        DoubleVector entry = DoubleVector.broadcast(SPECIES, values[e]);
        int at = columns[e] * w + j;
        s0 = load(x, at).fma(entry, s0);
        s1 = load(x, at + LANES).fma(entry, s1);
        s2 = load(x, at + 2 * LANES).fma(entry, s2);
        s3 = load(x, at + 3 * LANES).fma(entry, s3);
      }
      TYPE.cast(s0).intoArray(y, i * w + j);
      TYPE.cast(s1).intoArray(y, i * w + j + LANES);
      TYPE.cast(s2).intoArray(y, i * w + j + 2 * LANES);
      TYPE.cast(s3).intoArray(y, i * w + j + 3 * LANES);
    }
  }

  private static void twoOfMany(int[] starts, int[] columns, double[] values, double[] x, double[] y, int w, int j,
      int from, int to) {
    for (int i = from, e = starts[from]; i < to; i++) {
      DoubleVector left = DoubleVector.zero(SPECIES);
      DoubleVector right = DoubleVector.zero(SPECIES);
      for (int end = starts[i + 1]; e < end; e++) {
        DoubleVector entry = DoubleVector.broadcast(SPECIES, values[e]);
        int at = columns[e] * w + j;
        left = load(x, at).fma(entry, left);
        right = load(x, at + LANES).fma(entry, right);
      }
      TYPE.cast(left).intoArray(y, i * w + j);
      TYPE.cast(right).intoArray(y, i * w + j + LANES);
    }
  }

  static void recurOneWide(int[] starts, int[] columns, double[] values, Recurrence<double[]> step, int from, int to) {
    double[] x = step.x().data();
    double[] y = step.y().data();
    double[] r = step.r().data();
    DoubleVector a = load(step.a(), 0);
    DoubleVector b = load(step.b(), 0);
    DoubleVector c = load(step.c(), 0);
    for (int i = from, e = starts[from]; i < to; i++) {
      DoubleVector sum = load(r, i * LANES);
      for (int end = starts[i + 1]; e < end; e++) {
        sum = load(x, columns[e] * LANES).fma(DoubleVector.broadcast(SPECIES, values[e]), sum);
      }
      int p = i * LANES;
      TYPE.cast(sum.fma(b, load(x, p).fma(c, load(y, p).mul(a)))).intoArray(y, p);
    }
  }

  static void recurTwoWide(int[] starts, int[] columns, double[] values, Recurrence<double[]> step, int from, int to) {
    double[] x = step.x().data();
    double[] y = step.y().data();
    double[] r = step.r().data();
    DoubleVector leftA = load(step.a(), 0);
    DoubleVector leftB = load(step.b(), 0);
    DoubleVector leftC = load(step.c(), 0);
    DoubleVector rightA = load(step.a(), LANES);
    DoubleVector rightB = load(step.b(), LANES);
    DoubleVector rightC = load(step.c(), LANES);
    for (int i = from, e = starts[from]; i < to; i++) {
      DoubleVector left = load(r, i * 2 * LANES);
      DoubleVector right = load(r, i * 2 * LANES + LANES);
      for (int end = starts[i + 1]; e < end; e++) {
        DoubleVector entry = DoubleVector.broadcast(SPECIES, values[e]);
        int at = columns[e] * 2 * LANES;
        left = load(x, at).fma(entry, left);
        right = load(x, at + LANES).fma(entry, right);
      }
      int p = i * 2 * LANES;
      TYPE.cast(left.fma(leftB, load(x, p).fma(leftC, load(y, p).mul(leftA)))).intoArray(y, p);
      TYPE.cast(right.fma(rightB, load(x, p + LANES).fma(rightC, load(y, p + LANES).mul(rightA))))
          .intoArray(y, p + LANES);
    }
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }
}
