package org.ojanewton.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The sparse product and the column-wise updates on the Vector API. */
final class VectorRowsF64 extends PlainRowsF64 {
  private static final VectorSpecies<Double> SPECIES = VectorEngine.forBlocks(double.class);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();

  @Override
  public void sparse(int[] starts, int[] columns, double[] values, double[] x, double[] y, int w, int from, int to) {
    int j = 0;
    for (; j + 4 * LANES <= w; j += 4 * LANES) {
      sparseFourWide(starts, columns, values, x, y, w, j, from, to);
    }
    for (; j + 2 * LANES <= w; j += 2 * LANES) {
      sparseTwoWide(starts, columns, values, x, y, w, j, from, to);
    }
    for (int i = from; i < to && j < w; i++) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int e = starts[i], end = starts[i + 1]; e < end; e++) {
        sum = load(x, columns[e] * w + j).fma(DoubleVector.broadcast(SPECIES, values[e]), sum);
      }
      TYPE.cast(sum).intoArray(y, i * w + j);
    }
  }

  /** Vectors share each entry of the matrix, and the wait for the row of X that it asks for. */
  private static void sparseFourWide(int[] starts, int[] columns, double[] values, double[] x, double[] y, int w, int j,
      int from, int to) {
    for (int i = from; i < to; i++) {
      DoubleVector s0 = DoubleVector.zero(SPECIES);
      DoubleVector s1 = DoubleVector.zero(SPECIES);
      DoubleVector s2 = DoubleVector.zero(SPECIES);
      DoubleVector s3 = DoubleVector.zero(SPECIES);
      for (int e = starts[i], end = starts[i + 1]; e < end; e++) {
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

  private static void sparseTwoWide(int[] starts, int[] columns, double[] values, double[] x, double[] y, int w, int j,
      int from, int to) {
    for (int i = from; i < to; i++) {
      DoubleVector left = DoubleVector.zero(SPECIES);
      DoubleVector right = DoubleVector.zero(SPECIES);
      for (int e = starts[i], end = starts[i + 1]; e < end; e++) {
        DoubleVector entry = DoubleVector.broadcast(SPECIES, values[e]);
        int at = columns[e] * w + j;
        left = load(x, at).fma(entry, left);
        right = load(x, at + LANES).fma(entry, right);
      }
      TYPE.cast(left).intoArray(y, i * w + j);
      TYPE.cast(right).intoArray(y, i * w + j + LANES);
    }
  }

  @Override
  public void recur(int[] starts, int[] columns, double[] values, Recurrence<double[]> step, int w, int from, int to) {
    int j = 0;
    for (; j + 2 * LANES <= w; j += 2 * LANES) {
      recurTwoWide(starts, columns, values, step, w, j, from, to);
    }
    if (j < w) {
      recurOneWide(starts, columns, values, step, w, j, from, to);
    }
  }

  private static void recurOneWide(int[] starts, int[] columns, double[] values, Recurrence<double[]> step, int w,
      int j, int from, int to) {
    double[] x = step.x().data();
    double[] y = step.y().data();
    double[] r = step.r().data();
    DoubleVector a = load(step.a(), j);
    DoubleVector b = load(step.b(), j);
    DoubleVector c = load(step.c(), j);
    for (int i = from, p = from * w + j; i < to; i++, p += w) {
      DoubleVector sum = load(r, p);
      for (int e = starts[i], end = starts[i + 1]; e < end; e++) {
        sum = load(x, columns[e] * w + j).fma(DoubleVector.broadcast(SPECIES, values[e]), sum);
      }
      TYPE.cast(sum.fma(b, load(x, p).fma(c, load(y, p).mul(a)))).intoArray(y, p);
    }
  }

  private static void recurTwoWide(int[] starts, int[] columns, double[] values, Recurrence<double[]> step, int w,
      int j, int from, int to) {
    double[] x = step.x().data();
    double[] y = step.y().data();
    double[] r = step.r().data();
    DoubleVector leftA = load(step.a(), j);
    DoubleVector leftB = load(step.b(), j);
    DoubleVector leftC = load(step.c(), j);
    DoubleVector rightA = load(step.a(), j + LANES);
    DoubleVector rightB = load(step.b(), j + LANES);
    DoubleVector rightC = load(step.c(), j + LANES);
    for (int i = from, p = from * w + j; i < to; i++, p += w) {
      DoubleVector left = load(r, p);
      DoubleVector right = load(r, p + LANES);
      for (int e = starts[i], end = starts[i + 1]; e < end; e++) {
        DoubleVector entry = DoubleVector.broadcast(SPECIES, values[e]);
        int at = columns[e] * w + j;
        left = load(x, at).fma(entry, left);
        right = load(x, at + LANES).fma(entry, right);
      }
      TYPE.cast(left.fma(leftB, load(x, p).fma(leftC, load(y, p).mul(leftA)))).intoArray(y, p);
      TYPE.cast(right.fma(rightB, load(x, p + LANES).fma(rightC, load(y, p + LANES).mul(rightA))))
          .intoArray(y, p + LANES);
    }
  }

  @Override
  public void scaleRows(double[] y, double[] d, double[] x, int w, int from, int to) {
    for (int j = 0; j < w; j += LANES) {
      for (int i = from, p = from * w + j; i < to; i++, p += w) {
        TYPE.cast(load(x, p).mul(DoubleVector.broadcast(SPECIES, d[i]))).intoArray(y, p);
      }
    }
  }

  @Override
  public void combine(double[] y, double[] a, double[] x, double[] b, int w, int from, int to) {
    for (int j = 0; j < w; j += LANES) {
      DoubleVector aj = load(a, j);
      DoubleVector bj = load(b, j);
      for (int i = from, p = from * w + j; i < to; i++, p += w) {
        TYPE.cast(load(x, p).fma(bj, load(y, p).mul(aj))).intoArray(y, p);
      }
    }
  }

  @Override
  public void combine(double[] y, double[] a, double[] x, double[] b, double[] u, double[] c, double[] v, double[] d,
      int w, int from, int to) {
    for (int j = 0; j < w; j += LANES) {
      DoubleVector aj = load(a, j);
      DoubleVector bj = load(b, j);
      DoubleVector cj = load(c, j);
      DoubleVector dj = load(d, j);
      for (int i = from, p = from * w + j; i < to; i++, p += w) {
        TYPE.cast(load(v, p).fma(dj, load(u, p).fma(cj, load(x, p).fma(bj, load(y, p).mul(aj))))).intoArray(y, p);
      }
    }
  }

  @Override
  public void descend(double[] s, double[] mix, double[] k, double[] d, double[] g, double[] q, double[] a,
      double[] sums, int w, int from, int to) {
    for (int j = 0; j < w; j += LANES) {
      DoubleVector weight = load(mix, j);
      DoubleVector length = load(a, j);
      DoubleVector negated = length.neg();
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int i = from, p = from * w + j; i < to; i++, p += w) {
        DoubleVector old = load(k, p);
        DoubleVector mean = load(s, p);
        TYPE.cast(old.sub(mean).fma(weight, mean)).intoArray(s, p);
        DoubleVector moved = load(d, p).fma(length, old);
        TYPE.cast(moved).intoArray(k, p);
        sum = moved.fma(moved, sum);
        TYPE.cast(load(q, p).fma(negated, load(g, p))).intoArray(g, p);
      }
      TYPE.cast(sum.add(load(sums, j))).intoArray(sums, j);
    }
  }

  @Override
  public void dots(double[] x, double[] y, double[] sums, int w, int from, int to) {
    for (int j = 0; j < w; j += LANES) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int i = from, p = from * w + j; i < to; i++, p += w) {
        sum = load(x, p).fma(load(y, p), sum);
      }
      TYPE.cast(sum.add(load(sums, j))).intoArray(sums, j);
    }
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }
}
