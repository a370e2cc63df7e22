package org.ojanewton.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The operations on rows of blocks on the Vector API. */
final class VectorRowsF64 extends PlainRowsF64 {
  private static final VectorSpecies<Double> SPECIES = VectorEngine.forBlocks(double.class);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();

  @Override
  public void sparse(int[] starts, int[] columns, double[] values, double[] x, double[] y, int w, int from, int to) {
    VectorSparseF64.multiply(starts, columns, values, x, y, w, from, to);
  }

  @Override
  public void recur(int[] starts, int[] columns, double[] values, Recurrence<double[]> step, int w, int from, int to) {
    if (w == LANES) {
      VectorSparseF64.recurOneWide(starts, columns, values, step, from, to);
    } else if (w == 2 * LANES) {
      VectorSparseF64.recurTwoWide(starts, columns, values, step, from, to);
    } else {
      super.recur(starts, columns, values, step, w, from, to);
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
