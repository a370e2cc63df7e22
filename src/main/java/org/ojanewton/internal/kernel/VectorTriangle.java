package org.ojanewton.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The product of a triangle with two vectors, on the Vector API. */
final class VectorTriangle extends Triangle {
  private static final VectorSpecies<Double> SPECIES = VectorSpecies.of(double.class, VectorEngine.SHAPE);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();
  /** With more, the JIT may stop inlining and box the vectors. */
  private static final int ROWS = 4;

  @Override
  public int tileRows() {
    return ROWS;
  }

  @Override
  int tile(double[] a, int n, int i, double[] x0, double[] x1, double[] y0, double[] y1) {
    // Allocated first: sums that live across an allocation are kept in memory, which doubles the time.
    double[] lanes = new double[2 * ROWS * LANES];
    DoubleVector u0 = DoubleVector.broadcast(SPECIES, x0[i]);
    DoubleVector u1 = DoubleVector.broadcast(SPECIES, x0[i + 1]);
    DoubleVector u2 = DoubleVector.broadcast(SPECIES, x0[i + 2]);
    DoubleVector u3 = DoubleVector.broadcast(SPECIES, x0[i + 3]);
    DoubleVector v0 = DoubleVector.broadcast(SPECIES, x1[i]);
    DoubleVector v1 = DoubleVector.broadcast(SPECIES, x1[i + 1]);
    DoubleVector v2 = DoubleVector.broadcast(SPECIES, x1[i + 2]);
    DoubleVector v3 = DoubleVector.broadcast(SPECIES, x1[i + 3]);
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    DoubleVector t0 = DoubleVector.zero(SPECIES);
    DoubleVector t1 = DoubleVector.zero(SPECIES);
    DoubleVector t2 = DoubleVector.zero(SPECIES);
    DoubleVector t3 = DoubleVector.zero(SPECIES);
    int whole = i - i % LANES;
    for (int j = 0; j < whole; j += LANES) {
      DoubleVector u = DoubleVector.fromArray(SPECIES, x0, j);
      DoubleVector v = DoubleVector.fromArray(SPECIES, x1, j);
      DoubleVector e0 = DoubleVector.fromArray(SPECIES, a, i * n + j);
      s0 = e0.fma(u, s0);
      t0 = e0.fma(v, t0);
      DoubleVector e1 = DoubleVector.fromArray(SPECIES, a, (i + 1) * n + j);
      s1 = e1.fma(u, s1);
      t1 = e1.fma(v, t1);
      DoubleVector e2 = DoubleVector.fromArray(SPECIES, a, (i + 2) * n + j);
      s2 = e2.fma(u, s2);
      t2 = e2.fma(v, t2);
      DoubleVector e3 = DoubleVector.fromArray(SPECIES, a, (i + 3) * n + j);
      s3 = e3.fma(u, s3);
      t3 = e3.fma(v, t3);
      TYPE.cast(e0.fma(u0, e1.fma(u1, e2.fma(u2, e3.fma(u3, DoubleVector.fromArray(SPECIES, y0, j))))))
          .intoArray(y0, j);
      TYPE.cast(e0.fma(v0, e1.fma(v1, e2.fma(v2, e3.fma(v3, DoubleVector.fromArray(SPECIES, y1, j))))))
          .intoArray(y1, j);
    }
    // The order of reduceLanes is unspecified and changes as the JIT compiles it, which would change the bits.
    TYPE.cast(s0).intoArray(lanes, 0);
    TYPE.cast(s1).intoArray(lanes, LANES);
    TYPE.cast(s2).intoArray(lanes, 2 * LANES);
    TYPE.cast(s3).intoArray(lanes, 3 * LANES);
    TYPE.cast(t0).intoArray(lanes, 4 * LANES);
    TYPE.cast(t1).intoArray(lanes, 5 * LANES);
    TYPE.cast(t2).intoArray(lanes, 6 * LANES);
    TYPE.cast(t3).intoArray(lanes, 7 * LANES);
    for (int k = 0; k < ROWS * LANES; k++) {
      y0[i + k / LANES] += lanes[k];
      y1[i + k / LANES] += lanes[ROWS * LANES + k];
    }
    return whole;
  }
}
