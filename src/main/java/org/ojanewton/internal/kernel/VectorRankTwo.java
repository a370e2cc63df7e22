package org.ojanewton.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The pass of Householder's reduction on the Vector API. */
final class VectorRankTwo extends RankTwo {
  private static final VectorSpecies<Double> SPECIES = VectorEngine.forBlocks(double.class);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();

  @Override
  public void twoRows(double[] upper, double[] lower, int i, Vectors x, int mirrored, int end) {
    double[] v = x.v();
    double[] w = x.w();
    double[] u = x.u();
    double[] image = x.image();
    DoubleVector v0 = DoubleVector.broadcast(SPECIES, -v[i]);
    DoubleVector v1 = DoubleVector.broadcast(SPECIES, -v[i + 1]);
    DoubleVector w0 = DoubleVector.broadcast(SPECIES, -w[i]);
    DoubleVector w1 = DoubleVector.broadcast(SPECIES, -w[i + 1]);
    DoubleVector u0 = DoubleVector.broadcast(SPECIES, u[i]);
    DoubleVector u1 = DoubleVector.broadcast(SPECIES, u[i + 1]);
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    for (int j = 0; j < end; j += LANES) {
      DoubleVector vj = DoubleVector.fromArray(SPECIES, v, j);
      DoubleVector wj = DoubleVector.fromArray(SPECIES, w, j);
      DoubleVector uj = DoubleVector.fromArray(SPECIES, u, j);
      DoubleVector a = wj.fma(v0, vj.fma(w0, DoubleVector.fromArray(SPECIES, upper, j)));
      DoubleVector b = wj.fma(v1, vj.fma(w1, DoubleVector.fromArray(SPECIES, lower, j)));
      s0 = a.fma(uj, s0);
      s1 = b.fma(uj, s1);
      TYPE.cast(a).intoArray(upper, j);
      TYPE.cast(b).intoArray(lower, j);
      if (j < mirrored) {
        TYPE.cast(a.fma(u0, b.fma(u1, DoubleVector.fromArray(SPECIES, image, j)))).intoArray(image, j);
      }
    }
    // The order of reduceLanes is unspecified and changes as the JIT compiles it, which would change the bits.
    double[] lanes = x.lanes();
    TYPE.cast(s0).intoArray(lanes, 0);
    TYPE.cast(s1).intoArray(lanes, LANES);
    double first = 0;
    double second = 0;
    for (int lane = 0; lane < LANES; lane++) {
      first += lanes[lane];
      second += lanes[LANES + lane];
    }
    image[i] = first;
    image[i + 1] = second;
  }
}
