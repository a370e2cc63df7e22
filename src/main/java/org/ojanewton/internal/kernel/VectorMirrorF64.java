package org.ojanewton.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The mirrored product on the Vector API. Each entry that is loaded serves two multiplications. */
final class VectorMirrorF64 implements Mirror<double[]> {
  private static final VectorSpecies<Double> SPECIES = VectorSpecies.of(double.class, VectorEngine.SHAPE);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();
  /** A row takes two registers, so 32 of them hold eight rows and 16 hold five. */
  private static final int ROWS = SPECIES.vectorBitSize() == 512 ? 8 : 5;

  @Override
  public int width() {
    return LANES;
  }

  @Override
  public int tileRows() {
    return ROWS;
  }

  @Override
  public void tile(int i, double[] a, int a0, int ai, double[] x, double[] y) {
    if (ROWS == 8) {
      eightRows(i, a, a0, ai, x, y);
    } else {
      fiveRows(i, a, a0, ai, x, y);
    }
  }

  /** Apart from {@link #eightRows}, since the JIT would keep registers for the rows that a condition skips. */
  private static void fiveRows(int i, double[] a, int a0, int ai, double[] x, double[] y) {
    DoubleVector u0 = DoubleVector.fromArray(SPECIES, x, i * LANES);
    DoubleVector u1 = DoubleVector.fromArray(SPECIES, x, (i + 1) * LANES);
    DoubleVector u2 = DoubleVector.fromArray(SPECIES, x, (i + 2) * LANES);
    DoubleVector u3 = DoubleVector.fromArray(SPECIES, x, (i + 3) * LANES);
    DoubleVector u4 = DoubleVector.fromArray(SPECIES, x, (i + 4) * LANES);
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    DoubleVector s4 = DoubleVector.zero(SPECIES);
    for (int p = a0, q = 0; p < a0 + i; p++, q += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, q);
      DoubleVector t = DoubleVector.fromArray(SPECIES, y, q);
      DoubleVector e0 = DoubleVector.broadcast(SPECIES, a[p]);
      s0 = v.fma(e0, s0);
      t = u0.fma(e0, t);
      DoubleVector e1 = DoubleVector.broadcast(SPECIES, a[p + ai]);
      s1 = v.fma(e1, s1);
      t = u1.fma(e1, t);
      DoubleVector e2 = DoubleVector.broadcast(SPECIES, a[p + 2 * ai]);
      s2 = v.fma(e2, s2);
      t = u2.fma(e2, t);
      DoubleVector e3 = DoubleVector.broadcast(SPECIES, a[p + 3 * ai]);
      s3 = v.fma(e3, s3);
      t = u3.fma(e3, t);
      DoubleVector e4 = DoubleVector.broadcast(SPECIES, a[p + 4 * ai]);
      s4 = v.fma(e4, s4);
      t = u4.fma(e4, t);
      TYPE.cast(t).intoArray(y, q);
    }
    TYPE.cast(s0).intoArray(y, i * LANES);
    TYPE.cast(s1).intoArray(y, (i + 1) * LANES);
    TYPE.cast(s2).intoArray(y, (i + 2) * LANES);
    TYPE.cast(s3).intoArray(y, (i + 3) * LANES);
    TYPE.cast(s4).intoArray(y, (i + 4) * LANES);
  }

  private static void eightRows(int i, double[] a, int a0, int ai, double[] x, double[] y) {
    DoubleVector u0 = DoubleVector.fromArray(SPECIES, x, i * LANES);
    DoubleVector u1 = DoubleVector.fromArray(SPECIES, x, (i + 1) * LANES);
    DoubleVector u2 = DoubleVector.fromArray(SPECIES, x, (i + 2) * LANES);
    DoubleVector u3 = DoubleVector.fromArray(SPECIES, x, (i + 3) * LANES);
    DoubleVector u4 = DoubleVector.fromArray(SPECIES, x, (i + 4) * LANES);
    DoubleVector u5 = DoubleVector.fromArray(SPECIES, x, (i + 5) * LANES);
    DoubleVector u6 = DoubleVector.fromArray(SPECIES, x, (i + 6) * LANES);
    DoubleVector u7 = DoubleVector.fromArray(SPECIES, x, (i + 7) * LANES);
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    DoubleVector s4 = DoubleVector.zero(SPECIES);
    DoubleVector s5 = DoubleVector.zero(SPECIES);
    DoubleVector s6 = DoubleVector.zero(SPECIES);
    DoubleVector s7 = DoubleVector.zero(SPECIES);
    for (int p = a0, q = 0; p < a0 + i; p++, q += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, q);
      DoubleVector t = DoubleVector.fromArray(SPECIES, y, q);
      DoubleVector e0 = DoubleVector.broadcast(SPECIES, a[p]);
      s0 = v.fma(e0, s0);
      t = u0.fma(e0, t);
      DoubleVector e1 = DoubleVector.broadcast(SPECIES, a[p + ai]);
      s1 = v.fma(e1, s1);
      t = u1.fma(e1, t);
      DoubleVector e2 = DoubleVector.broadcast(SPECIES, a[p + 2 * ai]);
      s2 = v.fma(e2, s2);
      t = u2.fma(e2, t);
      DoubleVector e3 = DoubleVector.broadcast(SPECIES, a[p + 3 * ai]);
      s3 = v.fma(e3, s3);
      t = u3.fma(e3, t);
      DoubleVector e4 = DoubleVector.broadcast(SPECIES, a[p + 4 * ai]);
      s4 = v.fma(e4, s4);
      t = u4.fma(e4, t);
      DoubleVector e5 = DoubleVector.broadcast(SPECIES, a[p + 5 * ai]);
      s5 = v.fma(e5, s5);
      t = u5.fma(e5, t);
      DoubleVector e6 = DoubleVector.broadcast(SPECIES, a[p + 6 * ai]);
      s6 = v.fma(e6, s6);
      t = u6.fma(e6, t);
      DoubleVector e7 = DoubleVector.broadcast(SPECIES, a[p + 7 * ai]);
      s7 = v.fma(e7, s7);
      t = u7.fma(e7, t);
      TYPE.cast(t).intoArray(y, q);
    }
    TYPE.cast(s0).intoArray(y, i * LANES);
    TYPE.cast(s1).intoArray(y, (i + 1) * LANES);
    TYPE.cast(s2).intoArray(y, (i + 2) * LANES);
    TYPE.cast(s3).intoArray(y, (i + 3) * LANES);
    TYPE.cast(s4).intoArray(y, (i + 4) * LANES);
    TYPE.cast(s5).intoArray(y, (i + 5) * LANES);
    TYPE.cast(s6).intoArray(y, (i + 6) * LANES);
    TYPE.cast(s7).intoArray(y, (i + 7) * LANES);
  }
}
