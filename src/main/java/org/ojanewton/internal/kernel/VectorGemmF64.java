package org.ojanewton.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The dense product on the Vector API. Each tile keeps its sums in registers and is written out in full, because a
 * vector that passes through an array or a call that is not inlined gets boxed.
 */
final class VectorGemmF64 implements Gemm<double[]> {
  private static final VectorSpecies<Double> SPECIES = VectorEngine.forBlocks(double.class);
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);
  private static final int LANES = SPECIES.length();
  private static final boolean MANY_REGISTERS = SPECIES.vectorBitSize() == 512;
  /** Entries of B that one sweep over A reuses; they stay in the second-level cache. */
  private static final int CACHED_ENTRIES = 1 << 16;
  /** Depth of a sweep when A is read down its columns, and the least depth otherwise. */
  private static final int SHORT_DEPTH = 128;

  @Override
  public void multiplyAdd(int m, int k, int n, double[] a, int a0, int ai, int al, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    int whole = n - n % LANES;
    int depth = al == 1 ? Math.max(SHORT_DEPTH, CACHED_ENTRIES / Math.max(n, 1)) : SHORT_DEPTH;
    for (int l = 0; l < k; l += depth) {
      sweep(m, Math.min(depth, k - l), whole, a, a0 + l * al, ai, al, b, b0 + l * bs, bs, c, c0, cs);
    }
    if (whole < n) {
      PlainGemmF64.tiled(m, k, n - whole, a, a0, ai, al, b, b0 + whole, bs, c, c0 + whole, cs);
    }
  }

  private static void sweep(int m, int k, int n, double[] a, int a0, int ai, int al, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    int i = 0;
    // Forty rows at a time, which leaves whole tiles of eight.
    for (int end = MANY_REGISTERS || al != 1 || n % (2 * LANES) != 0 ? 0 : m - m % 40; i < end; i += 5) {
      for (int j = 0; j < n; j += 2 * LANES) {
        fiveByTwo(k, a, a0 + i * ai, ai, b, b0 + j, bs, c, c0 + i * cs + j, cs);
      }
    }
    for (; i + 8 <= m; i += 8) {
      int j = 0;
      for (; j + 2 * LANES <= n; j += 2 * LANES) {
        if (MANY_REGISTERS && al == 1) {
          alongRows(k, a, a0 + i * ai, ai, b, b0 + j, bs, c, c0 + i * cs + j, cs);
        } else if (MANY_REGISTERS && ai == 1) {
          downColumns(k, a, a0 + i, al, b, b0 + j, bs, c, c0 + i * cs + j, cs);
        } else {
          fourByTwo(k, a, a0 + i * ai, ai, al, b, b0 + j, bs, c, c0 + i * cs + j, cs);
          fourByTwo(k, a, a0 + (i + 4) * ai, ai, al, b, b0 + j, bs, c, c0 + (i + 4) * cs + j, cs);
        }
      }
      if (j < n) {
        eightByOne(k, a, a0 + i * ai, ai, al, b, b0 + j, bs, c, c0 + i * cs + j, cs);
      }
    }
    for (; i < m; i++) {
      for (int j = 0; j < n; j += LANES) {
        oneByOne(k, a, a0 + i * ai, al, b, b0 + j, bs, c, c0 + i * cs + j);
      }
    }
  }

  /** Eight rows of C, two vectors wide, with 32 vector registers. A step of one spares the checks on A. */
  private static void alongRows(int k, double[] a, int a0, int ai, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s21 = DoubleVector.zero(SPECIES);
    DoubleVector s30 = DoubleVector.zero(SPECIES);
    DoubleVector s31 = DoubleVector.zero(SPECIES);
    DoubleVector s40 = DoubleVector.zero(SPECIES);
    DoubleVector s41 = DoubleVector.zero(SPECIES);
    DoubleVector s50 = DoubleVector.zero(SPECIES);
    DoubleVector s51 = DoubleVector.zero(SPECIES);
    DoubleVector s60 = DoubleVector.zero(SPECIES);
    DoubleVector s61 = DoubleVector.zero(SPECIES);
    DoubleVector s70 = DoubleVector.zero(SPECIES);
    DoubleVector s71 = DoubleVector.zero(SPECIES);
    for (int p = a0, q = b0; p < a0 + k; p++, q += bs) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, b, q);
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, b, q + LANES);
      DoubleVector e0 = DoubleVector.broadcast(SPECIES, a[p]);
      s00 = v0.fma(e0, s00);
      s01 = v1.fma(e0, s01);
      DoubleVector e1 = DoubleVector.broadcast(SPECIES, a[p + ai]);
      s10 = v0.fma(e1, s10);
      s11 = v1.fma(e1, s11);
      DoubleVector e2 = DoubleVector.broadcast(SPECIES, a[p + 2 * ai]);
      s20 = v0.fma(e2, s20);
      s21 = v1.fma(e2, s21);
      DoubleVector e3 = DoubleVector.broadcast(SPECIES, a[p + 3 * ai]);
      s30 = v0.fma(e3, s30);
      s31 = v1.fma(e3, s31);
      DoubleVector e4 = DoubleVector.broadcast(SPECIES, a[p + 4 * ai]);
      s40 = v0.fma(e4, s40);
      s41 = v1.fma(e4, s41);
      DoubleVector e5 = DoubleVector.broadcast(SPECIES, a[p + 5 * ai]);
      s50 = v0.fma(e5, s50);
      s51 = v1.fma(e5, s51);
      DoubleVector e6 = DoubleVector.broadcast(SPECIES, a[p + 6 * ai]);
      s60 = v0.fma(e6, s60);
      s61 = v1.fma(e6, s61);
      DoubleVector e7 = DoubleVector.broadcast(SPECIES, a[p + 7 * ai]);
      s70 = v0.fma(e7, s70);
      s71 = v1.fma(e7, s71);
    }
    TYPE.cast(s00.add(DoubleVector.fromArray(SPECIES, c, c0))).intoArray(c, c0);
    TYPE.cast(s01.add(DoubleVector.fromArray(SPECIES, c, c0 + LANES))).intoArray(c, c0 + LANES);
    TYPE.cast(s10.add(DoubleVector.fromArray(SPECIES, c, c0 + cs))).intoArray(c, c0 + cs);
    TYPE.cast(s11.add(DoubleVector.fromArray(SPECIES, c, c0 + cs + LANES))).intoArray(c, c0 + cs + LANES);
    TYPE.cast(s20.add(DoubleVector.fromArray(SPECIES, c, c0 + 2 * cs))).intoArray(c, c0 + 2 * cs);
    TYPE.cast(s21.add(DoubleVector.fromArray(SPECIES, c, c0 + 2 * cs + LANES))).intoArray(c, c0 + 2 * cs + LANES);
    TYPE.cast(s30.add(DoubleVector.fromArray(SPECIES, c, c0 + 3 * cs))).intoArray(c, c0 + 3 * cs);
    TYPE.cast(s31.add(DoubleVector.fromArray(SPECIES, c, c0 + 3 * cs + LANES))).intoArray(c, c0 + 3 * cs + LANES);
    TYPE.cast(s40.add(DoubleVector.fromArray(SPECIES, c, c0 + 4 * cs))).intoArray(c, c0 + 4 * cs);
    TYPE.cast(s41.add(DoubleVector.fromArray(SPECIES, c, c0 + 4 * cs + LANES))).intoArray(c, c0 + 4 * cs + LANES);
    TYPE.cast(s50.add(DoubleVector.fromArray(SPECIES, c, c0 + 5 * cs))).intoArray(c, c0 + 5 * cs);
    TYPE.cast(s51.add(DoubleVector.fromArray(SPECIES, c, c0 + 5 * cs + LANES))).intoArray(c, c0 + 5 * cs + LANES);
    TYPE.cast(s60.add(DoubleVector.fromArray(SPECIES, c, c0 + 6 * cs))).intoArray(c, c0 + 6 * cs);
    TYPE.cast(s61.add(DoubleVector.fromArray(SPECIES, c, c0 + 6 * cs + LANES))).intoArray(c, c0 + 6 * cs + LANES);
    TYPE.cast(s70.add(DoubleVector.fromArray(SPECIES, c, c0 + 7 * cs))).intoArray(c, c0 + 7 * cs);
    TYPE.cast(s71.add(DoubleVector.fromArray(SPECIES, c, c0 + 7 * cs + LANES))).intoArray(c, c0 + 7 * cs + LANES);
  }

  /** The same where the eight entries of A that a step needs are adjacent, so that two checks cover them. */
  private static void downColumns(int k, double[] a, int a0, int al, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s21 = DoubleVector.zero(SPECIES);
    DoubleVector s30 = DoubleVector.zero(SPECIES);
    DoubleVector s31 = DoubleVector.zero(SPECIES);
    DoubleVector s40 = DoubleVector.zero(SPECIES);
    DoubleVector s41 = DoubleVector.zero(SPECIES);
    DoubleVector s50 = DoubleVector.zero(SPECIES);
    DoubleVector s51 = DoubleVector.zero(SPECIES);
    DoubleVector s60 = DoubleVector.zero(SPECIES);
    DoubleVector s61 = DoubleVector.zero(SPECIES);
    DoubleVector s70 = DoubleVector.zero(SPECIES);
    DoubleVector s71 = DoubleVector.zero(SPECIES);
    for (int l = 0, p = a0, q = b0; l < k; l++, p += al, q += bs) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, b, q);
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, b, q + LANES);
      DoubleVector e0 = DoubleVector.broadcast(SPECIES, a[p]);
      s00 = v0.fma(e0, s00);
      s01 = v1.fma(e0, s01);
      DoubleVector e1 = DoubleVector.broadcast(SPECIES, a[p + 1]);
      s10 = v0.fma(e1, s10);
      s11 = v1.fma(e1, s11);
      DoubleVector e2 = DoubleVector.broadcast(SPECIES, a[p + 2]);
      s20 = v0.fma(e2, s20);
      s21 = v1.fma(e2, s21);
      DoubleVector e3 = DoubleVector.broadcast(SPECIES, a[p + 3]);
      s30 = v0.fma(e3, s30);
      s31 = v1.fma(e3, s31);
      DoubleVector e4 = DoubleVector.broadcast(SPECIES, a[p + 4]);
      s40 = v0.fma(e4, s40);
      s41 = v1.fma(e4, s41);
      DoubleVector e5 = DoubleVector.broadcast(SPECIES, a[p + 5]);
      s50 = v0.fma(e5, s50);
      s51 = v1.fma(e5, s51);
      DoubleVector e6 = DoubleVector.broadcast(SPECIES, a[p + 6]);
      s60 = v0.fma(e6, s60);
      s61 = v1.fma(e6, s61);
      DoubleVector e7 = DoubleVector.broadcast(SPECIES, a[p + 7]);
      s70 = v0.fma(e7, s70);
      s71 = v1.fma(e7, s71);
    }
    TYPE.cast(s00.add(DoubleVector.fromArray(SPECIES, c, c0))).intoArray(c, c0);
    TYPE.cast(s01.add(DoubleVector.fromArray(SPECIES, c, c0 + LANES))).intoArray(c, c0 + LANES);
    TYPE.cast(s10.add(DoubleVector.fromArray(SPECIES, c, c0 + cs))).intoArray(c, c0 + cs);
    TYPE.cast(s11.add(DoubleVector.fromArray(SPECIES, c, c0 + cs + LANES))).intoArray(c, c0 + cs + LANES);
    TYPE.cast(s20.add(DoubleVector.fromArray(SPECIES, c, c0 + 2 * cs))).intoArray(c, c0 + 2 * cs);
    TYPE.cast(s21.add(DoubleVector.fromArray(SPECIES, c, c0 + 2 * cs + LANES))).intoArray(c, c0 + 2 * cs + LANES);
    TYPE.cast(s30.add(DoubleVector.fromArray(SPECIES, c, c0 + 3 * cs))).intoArray(c, c0 + 3 * cs);
    TYPE.cast(s31.add(DoubleVector.fromArray(SPECIES, c, c0 + 3 * cs + LANES))).intoArray(c, c0 + 3 * cs + LANES);
    TYPE.cast(s40.add(DoubleVector.fromArray(SPECIES, c, c0 + 4 * cs))).intoArray(c, c0 + 4 * cs);
    TYPE.cast(s41.add(DoubleVector.fromArray(SPECIES, c, c0 + 4 * cs + LANES))).intoArray(c, c0 + 4 * cs + LANES);
    TYPE.cast(s50.add(DoubleVector.fromArray(SPECIES, c, c0 + 5 * cs))).intoArray(c, c0 + 5 * cs);
    TYPE.cast(s51.add(DoubleVector.fromArray(SPECIES, c, c0 + 5 * cs + LANES))).intoArray(c, c0 + 5 * cs + LANES);
    TYPE.cast(s60.add(DoubleVector.fromArray(SPECIES, c, c0 + 6 * cs))).intoArray(c, c0 + 6 * cs);
    TYPE.cast(s61.add(DoubleVector.fromArray(SPECIES, c, c0 + 6 * cs + LANES))).intoArray(c, c0 + 6 * cs + LANES);
    TYPE.cast(s70.add(DoubleVector.fromArray(SPECIES, c, c0 + 7 * cs))).intoArray(c, c0 + 7 * cs);
    TYPE.cast(s71.add(DoubleVector.fromArray(SPECIES, c, c0 + 7 * cs + LANES))).intoArray(c, c0 + 7 * cs + LANES);
  }

  /** Five rows of C, two vectors wide, with 16 vector registers, where A is read along its rows. */
  private static void fiveByTwo(int k, double[] a, int a0, int ai, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s21 = DoubleVector.zero(SPECIES);
    DoubleVector s30 = DoubleVector.zero(SPECIES);
    DoubleVector s31 = DoubleVector.zero(SPECIES);
    DoubleVector s40 = DoubleVector.zero(SPECIES);
    DoubleVector s41 = DoubleVector.zero(SPECIES);
    for (int p = a0, q = b0; p < a0 + k; p++, q += bs) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, b, q);
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, b, q + LANES);
      DoubleVector e0 = DoubleVector.broadcast(SPECIES, a[p]);
      s00 = v0.fma(e0, s00);
      s01 = v1.fma(e0, s01);
      DoubleVector e1 = DoubleVector.broadcast(SPECIES, a[p + ai]);
      s10 = v0.fma(e1, s10);
      s11 = v1.fma(e1, s11);
      DoubleVector e2 = DoubleVector.broadcast(SPECIES, a[p + 2 * ai]);
      s20 = v0.fma(e2, s20);
      s21 = v1.fma(e2, s21);
      DoubleVector e3 = DoubleVector.broadcast(SPECIES, a[p + 3 * ai]);
      s30 = v0.fma(e3, s30);
      s31 = v1.fma(e3, s31);
      DoubleVector e4 = DoubleVector.broadcast(SPECIES, a[p + 4 * ai]);
      s40 = v0.fma(e4, s40);
      s41 = v1.fma(e4, s41);
    }
    TYPE.cast(s00.add(DoubleVector.fromArray(SPECIES, c, c0))).intoArray(c, c0);
    TYPE.cast(s01.add(DoubleVector.fromArray(SPECIES, c, c0 + LANES))).intoArray(c, c0 + LANES);
    TYPE.cast(s10.add(DoubleVector.fromArray(SPECIES, c, c0 + cs))).intoArray(c, c0 + cs);
    TYPE.cast(s11.add(DoubleVector.fromArray(SPECIES, c, c0 + cs + LANES))).intoArray(c, c0 + cs + LANES);
    TYPE.cast(s20.add(DoubleVector.fromArray(SPECIES, c, c0 + 2 * cs))).intoArray(c, c0 + 2 * cs);
    TYPE.cast(s21.add(DoubleVector.fromArray(SPECIES, c, c0 + 2 * cs + LANES))).intoArray(c, c0 + 2 * cs + LANES);
    TYPE.cast(s30.add(DoubleVector.fromArray(SPECIES, c, c0 + 3 * cs))).intoArray(c, c0 + 3 * cs);
    TYPE.cast(s31.add(DoubleVector.fromArray(SPECIES, c, c0 + 3 * cs + LANES))).intoArray(c, c0 + 3 * cs + LANES);
    TYPE.cast(s40.add(DoubleVector.fromArray(SPECIES, c, c0 + 4 * cs))).intoArray(c, c0 + 4 * cs);
    TYPE.cast(s41.add(DoubleVector.fromArray(SPECIES, c, c0 + 4 * cs + LANES))).intoArray(c, c0 + 4 * cs + LANES);
  }

  /** Four rows of C, two vectors wide. */
  private static void fourByTwo(int k, double[] a, int a0, int ai, int al, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s21 = DoubleVector.zero(SPECIES);
    DoubleVector s30 = DoubleVector.zero(SPECIES);
    DoubleVector s31 = DoubleVector.zero(SPECIES);
    for (int l = 0, p = a0, q = b0; l < k; l++, p += al, q += bs) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, b, q);
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, b, q + LANES);
      DoubleVector e0 = DoubleVector.broadcast(SPECIES, a[p]);
      s00 = v0.fma(e0, s00);
      s01 = v1.fma(e0, s01);
      DoubleVector e1 = DoubleVector.broadcast(SPECIES, a[p + ai]);
      s10 = v0.fma(e1, s10);
      s11 = v1.fma(e1, s11);
      DoubleVector e2 = DoubleVector.broadcast(SPECIES, a[p + 2 * ai]);
      s20 = v0.fma(e2, s20);
      s21 = v1.fma(e2, s21);
      DoubleVector e3 = DoubleVector.broadcast(SPECIES, a[p + 3 * ai]);
      s30 = v0.fma(e3, s30);
      s31 = v1.fma(e3, s31);
    }
    TYPE.cast(s00.add(DoubleVector.fromArray(SPECIES, c, c0))).intoArray(c, c0);
    TYPE.cast(s01.add(DoubleVector.fromArray(SPECIES, c, c0 + LANES))).intoArray(c, c0 + LANES);
    TYPE.cast(s10.add(DoubleVector.fromArray(SPECIES, c, c0 + cs))).intoArray(c, c0 + cs);
    TYPE.cast(s11.add(DoubleVector.fromArray(SPECIES, c, c0 + cs + LANES))).intoArray(c, c0 + cs + LANES);
    TYPE.cast(s20.add(DoubleVector.fromArray(SPECIES, c, c0 + 2 * cs))).intoArray(c, c0 + 2 * cs);
    TYPE.cast(s21.add(DoubleVector.fromArray(SPECIES, c, c0 + 2 * cs + LANES))).intoArray(c, c0 + 2 * cs + LANES);
    TYPE.cast(s30.add(DoubleVector.fromArray(SPECIES, c, c0 + 3 * cs))).intoArray(c, c0 + 3 * cs);
    TYPE.cast(s31.add(DoubleVector.fromArray(SPECIES, c, c0 + 3 * cs + LANES))).intoArray(c, c0 + 3 * cs + LANES);
  }

  /** Eight rows of C, one vector wide. */
  private static void eightByOne(int k, double[] a, int a0, int ai, int al, double[] b, int b0, int bs,
      double[] c, int c0, int cs) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s30 = DoubleVector.zero(SPECIES);
    DoubleVector s40 = DoubleVector.zero(SPECIES);
    DoubleVector s50 = DoubleVector.zero(SPECIES);
    DoubleVector s60 = DoubleVector.zero(SPECIES);
    DoubleVector s70 = DoubleVector.zero(SPECIES);
    for (int l = 0, p = a0, q = b0; l < k; l++, p += al, q += bs) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, b, q);
      s00 = v0.fma(DoubleVector.broadcast(SPECIES, a[p]), s00);
      s10 = v0.fma(DoubleVector.broadcast(SPECIES, a[p + ai]), s10);
      s20 = v0.fma(DoubleVector.broadcast(SPECIES, a[p + 2 * ai]), s20);
      s30 = v0.fma(DoubleVector.broadcast(SPECIES, a[p + 3 * ai]), s30);
      s40 = v0.fma(DoubleVector.broadcast(SPECIES, a[p + 4 * ai]), s40);
      s50 = v0.fma(DoubleVector.broadcast(SPECIES, a[p + 5 * ai]), s50);
      s60 = v0.fma(DoubleVector.broadcast(SPECIES, a[p + 6 * ai]), s60);
      s70 = v0.fma(DoubleVector.broadcast(SPECIES, a[p + 7 * ai]), s70);
    }
    TYPE.cast(s00.add(DoubleVector.fromArray(SPECIES, c, c0))).intoArray(c, c0);
    TYPE.cast(s10.add(DoubleVector.fromArray(SPECIES, c, c0 + cs))).intoArray(c, c0 + cs);
    TYPE.cast(s20.add(DoubleVector.fromArray(SPECIES, c, c0 + 2 * cs))).intoArray(c, c0 + 2 * cs);
    TYPE.cast(s30.add(DoubleVector.fromArray(SPECIES, c, c0 + 3 * cs))).intoArray(c, c0 + 3 * cs);
    TYPE.cast(s40.add(DoubleVector.fromArray(SPECIES, c, c0 + 4 * cs))).intoArray(c, c0 + 4 * cs);
    TYPE.cast(s50.add(DoubleVector.fromArray(SPECIES, c, c0 + 5 * cs))).intoArray(c, c0 + 5 * cs);
    TYPE.cast(s60.add(DoubleVector.fromArray(SPECIES, c, c0 + 6 * cs))).intoArray(c, c0 + 6 * cs);
    TYPE.cast(s70.add(DoubleVector.fromArray(SPECIES, c, c0 + 7 * cs))).intoArray(c, c0 + 7 * cs);
  }

  /** One row of C, one vector wide. */
  private static void oneByOne(int k, double[] a, int a0, int al, double[] b, int b0, int bs, double[] c, int c0) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    for (int l = 0, p = a0, q = b0; l < k; l++, p += al, q += bs) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, b, q);
      s00 = v0.fma(DoubleVector.broadcast(SPECIES, a[p]), s00);
    }
    TYPE.cast(s00.add(DoubleVector.fromArray(SPECIES, c, c0))).intoArray(c, c0);
  }
}
