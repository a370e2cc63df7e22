package org.ojanewton.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.ojanewton.internal.kernel.Strips.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The tiles of C += AᵀB for {@link VectorStrips}. Each is written out in full, to keep its sums in registers. */
final class VectorTiles {
  private static final VectorSpecies<Double> SPECIES = VectorSpecies.of(double.class, VectorEngine.SHAPE);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();

  private VectorTiles() {}

  /** Up to eight rows of one vector. */
  static void addTransposedLanes(int rows, int depth, double[] a, int a0, double[] b, int b0,
      double[] c, int c0) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    DoubleVector s4 = DoubleVector.zero(SPECIES);
    DoubleVector s5 = DoubleVector.zero(SPECIES);
    DoubleVector s6 = DoubleVector.zero(SPECIES);
    DoubleVector s7 = DoubleVector.zero(SPECIES);
    for (int k = 0; k < depth * WIDTH; k += WIDTH) {
      DoubleVector v = fromArray(SPECIES, b, b0 + k);
      s0 = v.fma(broadcast(SPECIES, a[a0 + k]), s0);
      s1 = v.fma(broadcast(SPECIES, a[a0 + k + 1]), s1);
      s2 = v.fma(broadcast(SPECIES, a[a0 + k + 2]), s2);
      s3 = v.fma(broadcast(SPECIES, a[a0 + k + 3]), s3);
      s4 = v.fma(broadcast(SPECIES, a[a0 + k + 4]), s4);
      s5 = v.fma(broadcast(SPECIES, a[a0 + k + 5]), s5);
      s6 = v.fma(broadcast(SPECIES, a[a0 + k + 6]), s6);
      s7 = v.fma(broadcast(SPECIES, a[a0 + k + 7]), s7);
    }
    TYPE.cast(s0.add(fromArray(SPECIES, c, c0))).intoArray(c, c0);
    if (rows > 1) {
      TYPE.cast(s1.add(fromArray(SPECIES, c, c0 + WIDTH))).intoArray(c, c0 + WIDTH);
    }
    if (rows > 2) {
      TYPE.cast(s2.add(fromArray(SPECIES, c, c0 + 2 * WIDTH))).intoArray(c, c0 + 2 * WIDTH);
    }
    if (rows > 3) {
      TYPE.cast(s3.add(fromArray(SPECIES, c, c0 + 3 * WIDTH))).intoArray(c, c0 + 3 * WIDTH);
    }
    if (rows > 4) {
      TYPE.cast(s4.add(fromArray(SPECIES, c, c0 + 4 * WIDTH))).intoArray(c, c0 + 4 * WIDTH);
    }
    if (rows > 5) {
      TYPE.cast(s5.add(fromArray(SPECIES, c, c0 + 5 * WIDTH))).intoArray(c, c0 + 5 * WIDTH);
    }
    if (rows > 6) {
      TYPE.cast(s6.add(fromArray(SPECIES, c, c0 + 6 * WIDTH))).intoArray(c, c0 + 6 * WIDTH);
    }
    if (rows > 7) {
      TYPE.cast(s7.add(fromArray(SPECIES, c, c0 + 7 * WIDTH))).intoArray(c, c0 + 7 * WIDTH);
    }
  }

  /** Four rows of two vectors, which share each entry of A. */
  static void addHalfTile(int depth, double[] a, int a0, double[] b, int b0, double[] c, int c0) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    DoubleVector t0 = DoubleVector.zero(SPECIES);
    DoubleVector t1 = DoubleVector.zero(SPECIES);
    DoubleVector t2 = DoubleVector.zero(SPECIES);
    DoubleVector t3 = DoubleVector.zero(SPECIES);
    for (int k = 0; k < depth * WIDTH; k += WIDTH) {
      DoubleVector v = fromArray(SPECIES, b, b0 + k);
      DoubleVector w = fromArray(SPECIES, b, b0 + k + LANES);
      DoubleVector e0 = broadcast(SPECIES, a[a0 + k]);
      s0 = v.fma(e0, s0);
      t0 = w.fma(e0, t0);
      DoubleVector e1 = broadcast(SPECIES, a[a0 + k + 1]);
      s1 = v.fma(e1, s1);
      t1 = w.fma(e1, t1);
      DoubleVector e2 = broadcast(SPECIES, a[a0 + k + 2]);
      s2 = v.fma(e2, s2);
      t2 = w.fma(e2, t2);
      DoubleVector e3 = broadcast(SPECIES, a[a0 + k + 3]);
      s3 = v.fma(e3, s3);
      t3 = w.fma(e3, t3);
    }
    TYPE.cast(s0.add(fromArray(SPECIES, c, c0))).intoArray(c, c0);
    TYPE.cast(t0.add(fromArray(SPECIES, c, c0 + LANES))).intoArray(c, c0 + LANES);
    TYPE.cast(s1.add(fromArray(SPECIES, c, c0 + 2 * LANES))).intoArray(c, c0 + 2 * LANES);
    TYPE.cast(t1.add(fromArray(SPECIES, c, c0 + 3 * LANES))).intoArray(c, c0 + 3 * LANES);
    TYPE.cast(s2.add(fromArray(SPECIES, c, c0 + 4 * LANES))).intoArray(c, c0 + 4 * LANES);
    TYPE.cast(t2.add(fromArray(SPECIES, c, c0 + 5 * LANES))).intoArray(c, c0 + 5 * LANES);
    TYPE.cast(s3.add(fromArray(SPECIES, c, c0 + 6 * LANES))).intoArray(c, c0 + 6 * LANES);
    TYPE.cast(t3.add(fromArray(SPECIES, c, c0 + 7 * LANES))).intoArray(c, c0 + 7 * LANES);
  }

  /** Eight rows of one vector, in each of two strips. */
  static void addTwoTiles(int depth, double[] a, int a0, double[] b, int b0, int b1,
      double[] c, int c0, int c1) {
    DoubleVector s0 = fromArray(SPECIES, c, c0);
    DoubleVector s1 = fromArray(SPECIES, c, c0 + WIDTH);
    DoubleVector s2 = fromArray(SPECIES, c, c0 + 2 * WIDTH);
    DoubleVector s3 = fromArray(SPECIES, c, c0 + 3 * WIDTH);
    DoubleVector s4 = fromArray(SPECIES, c, c0 + 4 * WIDTH);
    DoubleVector s5 = fromArray(SPECIES, c, c0 + 5 * WIDTH);
    DoubleVector s6 = fromArray(SPECIES, c, c0 + 6 * WIDTH);
    DoubleVector s7 = fromArray(SPECIES, c, c0 + 7 * WIDTH);
    DoubleVector t0 = fromArray(SPECIES, c, c1);
    DoubleVector t1 = fromArray(SPECIES, c, c1 + WIDTH);
    DoubleVector t2 = fromArray(SPECIES, c, c1 + 2 * WIDTH);
    DoubleVector t3 = fromArray(SPECIES, c, c1 + 3 * WIDTH);
    DoubleVector t4 = fromArray(SPECIES, c, c1 + 4 * WIDTH);
    DoubleVector t5 = fromArray(SPECIES, c, c1 + 5 * WIDTH);
    DoubleVector t6 = fromArray(SPECIES, c, c1 + 6 * WIDTH);
    DoubleVector t7 = fromArray(SPECIES, c, c1 + 7 * WIDTH);
    for (int k = 0; k < depth * WIDTH; k += WIDTH) {
      DoubleVector v = fromArray(SPECIES, b, b0 + k);
      DoubleVector w = fromArray(SPECIES, b, b1 + k);
      DoubleVector e0 = broadcast(SPECIES, a[a0 + k]);
      s0 = v.fma(e0, s0);
      t0 = w.fma(e0, t0);
      DoubleVector e1 = broadcast(SPECIES, a[a0 + k + 1]);
      s1 = v.fma(e1, s1);
      t1 = w.fma(e1, t1);
      DoubleVector e2 = broadcast(SPECIES, a[a0 + k + 2]);
      s2 = v.fma(e2, s2);
      t2 = w.fma(e2, t2);
      DoubleVector e3 = broadcast(SPECIES, a[a0 + k + 3]);
      s3 = v.fma(e3, s3);
      t3 = w.fma(e3, t3);
      DoubleVector e4 = broadcast(SPECIES, a[a0 + k + 4]);
      s4 = v.fma(e4, s4);
      t4 = w.fma(e4, t4);
      DoubleVector e5 = broadcast(SPECIES, a[a0 + k + 5]);
      s5 = v.fma(e5, s5);
      t5 = w.fma(e5, t5);
      DoubleVector e6 = broadcast(SPECIES, a[a0 + k + 6]);
      s6 = v.fma(e6, s6);
      t6 = w.fma(e6, t6);
      DoubleVector e7 = broadcast(SPECIES, a[a0 + k + 7]);
      s7 = v.fma(e7, s7);
      t7 = w.fma(e7, t7);
    }
    TYPE.cast(s0).intoArray(c, c0);
    TYPE.cast(s1).intoArray(c, c0 + WIDTH);
    TYPE.cast(s2).intoArray(c, c0 + 2 * WIDTH);
    TYPE.cast(s3).intoArray(c, c0 + 3 * WIDTH);
    TYPE.cast(s4).intoArray(c, c0 + 4 * WIDTH);
    TYPE.cast(s5).intoArray(c, c0 + 5 * WIDTH);
    TYPE.cast(s6).intoArray(c, c0 + 6 * WIDTH);
    TYPE.cast(s7).intoArray(c, c0 + 7 * WIDTH);
    TYPE.cast(t0).intoArray(c, c1);
    TYPE.cast(t1).intoArray(c, c1 + WIDTH);
    TYPE.cast(t2).intoArray(c, c1 + 2 * WIDTH);
    TYPE.cast(t3).intoArray(c, c1 + 3 * WIDTH);
    TYPE.cast(t4).intoArray(c, c1 + 4 * WIDTH);
    TYPE.cast(t5).intoArray(c, c1 + 5 * WIDTH);
    TYPE.cast(t6).intoArray(c, c1 + 6 * WIDTH);
    TYPE.cast(t7).intoArray(c, c1 + 7 * WIDTH);
  }
}
