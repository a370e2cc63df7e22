package org.ojanewton.internal.kernel;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The tiles of the operations on separate vectors, on the Vector API. */
final class VectorColumnsF64 extends PlainColumnsF64 {
  private static final VectorSpecies<Double> SPECIES = VectorEngine.forBlocks(double.class);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();

  @Override
  public int tileLength() {
    return 8 * (LANES + 1);
  }

  @Override
  void fourByTwo(double[] u0, double[] u1, double[] u2, double[] u3, double[] v0, double[] v1, double[] tile,
      int from, int to) {
    int whole = to - (to - from) % LANES;
    super.fourByTwo(u0, u1, u2, u3, v0, v1, tile, whole, to);
    laneSums(u0, u1, u2, u3, v0, v1, tile, from, whole);
    // The order of reduceLanes is unspecified and changes as the JIT compiles it, which would change the bits.
    for (int lane = 0; lane < LANES; lane++) {
      for (int t = 0; t < 8; t++) {
        tile[t] += tile[8 + t * LANES + lane];
      }
    }
  }

  private static void laneSums(double[] u0, double[] u1, double[] u2, double[] u3, double[] v0, double[] v1,
      double[] tile, int from, int to) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s21 = DoubleVector.zero(SPECIES);
    DoubleVector s30 = DoubleVector.zero(SPECIES);
    DoubleVector s31 = DoubleVector.zero(SPECIES);
    for (int i = from; i < to; i += LANES) {
      DoubleVector y0 = DoubleVector.fromArray(SPECIES, v0, i);
      DoubleVector y1 = DoubleVector.fromArray(SPECIES, v1, i);
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, u0, i);
      s00 = x0.fma(y0, s00);
      s01 = x0.fma(y1, s01);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, u1, i);
      s10 = x1.fma(y0, s10);
      s11 = x1.fma(y1, s11);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, u2, i);
      s20 = x2.fma(y0, s20);
      s21 = x2.fma(y1, s21);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, u3, i);
      s30 = x3.fma(y0, s30);
      s31 = x3.fma(y1, s31);
      // Without a store here, the JIT moves the loads of several turns to the front, and sixteen registers spill.
      tile[8] = i;
    }
    TYPE.cast(s00).intoArray(tile, 8);
    TYPE.cast(s01).intoArray(tile, 8 + LANES);
    TYPE.cast(s10).intoArray(tile, 8 + 2 * LANES);
    TYPE.cast(s11).intoArray(tile, 8 + 3 * LANES);
    TYPE.cast(s20).intoArray(tile, 8 + 4 * LANES);
    TYPE.cast(s21).intoArray(tile, 8 + 5 * LANES);
    TYPE.cast(s30).intoArray(tile, 8 + 6 * LANES);
    TYPE.cast(s31).intoArray(tile, 8 + 7 * LANES);
  }

  @Override
  int addTiles(List<double[]> targets, List<double[]> sources, int l, double[] c, int from, int to) {
    int w = targets.size();
    int whole = to - (to - from) % LANES;
    double[] u0 = sources.get(l);
    double[] u1 = sources.get(l + 1);
    double[] u2 = sources.get(l + 2);
    double[] u3 = sources.get(l + 3);
    int done = w & ~1;
    for (int j = 0; j < done; j += 2) {
      addToTwo(targets.get(j), targets.get(j + 1), u0, u1, u2, u3, c, l * w + j, w, from, whole);
    }
    for (int j = 0, q = l * w; j < done && whole < to; j++, q++) {
      addFour(targets.get(j), whole, to, u0, c[q], u1, c[q + w], u2, c[q + 2 * w], u3, c[q + 3 * w]);
    }
    return done;
  }

  private static void addToTwo(double[] y0, double[] y1, double[] u0, double[] u1, double[] u2, double[] u3,
      double[] c, int q, int w, int from, int to) {
    DoubleVector c00 = DoubleVector.broadcast(SPECIES, c[q]);
    DoubleVector c01 = DoubleVector.broadcast(SPECIES, c[q + 1]);
    DoubleVector c10 = DoubleVector.broadcast(SPECIES, c[q + w]);
    DoubleVector c11 = DoubleVector.broadcast(SPECIES, c[q + w + 1]);
    DoubleVector c20 = DoubleVector.broadcast(SPECIES, c[q + 2 * w]);
    DoubleVector c21 = DoubleVector.broadcast(SPECIES, c[q + 2 * w + 1]);
    DoubleVector c30 = DoubleVector.broadcast(SPECIES, c[q + 3 * w]);
    DoubleVector c31 = DoubleVector.broadcast(SPECIES, c[q + 3 * w + 1]);
    for (int i = from; i < to; i += LANES) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, u0, i);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, u1, i);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, u2, i);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, u3, i);
      TYPE.cast(x3.fma(c30, x2.fma(c20, x1.fma(c10, x0.fma(c00, DoubleVector.fromArray(SPECIES, y0, i))))))
          .intoArray(y0, i);
      TYPE.cast(x3.fma(c31, x2.fma(c21, x1.fma(c11, x0.fma(c01, DoubleVector.fromArray(SPECIES, y1, i))))))
          .intoArray(y1, i);
    }
  }
}
