package org.ojanewton.svd;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.ojanewton.testing.Seeds;

/** The triplets of matrices of every shape, form, scale and rank are those of EJML. */
class SvdProperties {
  enum Kind { GAUSSIAN, GRADED, STEEP, DEFICIENT, REPEATED, PLATEAU, TINY_TAIL, GRADED_COLUMNS, DIAGONAL, PATTERN }

  @TestFactory
  Stream<DynamicTest> theLargestTripletsAreThoseOfEjml() {
    return Seeds.each(40, seed -> check(seed, true));
  }

  @TestFactory
  Stream<DynamicTest> theSmallestTripletsAreThoseOfEjml() {
    return Seeds.each(40, seed -> check(seed, false));
  }

  private static void check(long seed, boolean largest) {
    Random random = Seeds.random(seed);
    int n = 1 + random.nextInt(random.nextBoolean() ? 12 : 140);
    int m = n + (random.nextInt(3) == 0 ? 0 : random.nextInt(100));
    int p = 1 + random.nextInt(Math.min(n, 14));
    DMatrixRMaj a = matrix(Kind.values()[(int) (seed % Kind.values().length)], m, n, random);
    CommonOps_DDRM.scale(Seeds.pick(new Double[] {1.0, 1.0, 3e7, 1e-25}, random), a);
    if (random.nextBoolean()) {
      CommonOps_DDRM.transpose(a);
    }
    Svd svd = Seeds.pick(Samples.Form.values(), random).of(a).seed(seed);
    if (random.nextInt(4) == 0) {
      svd = svd.start(RandomMatrices_DDRM.orthogonal(a.numCols, p, random));
    }
    Samples.assertRight(a, largest ? svd.largest(p) : svd.smallest(p), p, largest);
  }

  static DMatrixRMaj matrix(Kind kind, int m, int n, Random random) {
    int few = 1 + random.nextInt(6);
    int rank = random.nextBoolean() ? few : n - few;
    double[] graded = Samples.graded(n);
    return switch (kind) {
      case GAUSSIAN -> RandomMatrices_DDRM.rectangleGaussian(m, n, 0, 1, random);
      case GRADED -> Samples.withValues(m, n, graded, random);
      case STEEP -> withValues(m, n, j -> Math.pow(10, -1.3 * j), random);
      case DEFICIENT -> withValues(m, n, j -> j < rank ? 1 + random.nextDouble() : 0, random);
      case REPEATED -> withValues(m, n, j -> Math.pow(1e-3, Math.min(3, j / few)), random);
      case PLATEAU -> withValues(m, n, j -> j < few ? 1 : 1e-8 * (1 + random.nextDouble()), random);
      case TINY_TAIL -> withValues(m, n,
          j -> j < n - few ? 1 + random.nextDouble() : Math.pow(10, -15 * random.nextDouble()), random);
      case GRADED_COLUMNS -> entries(m, n, e -> random.nextGaussian() * graded[e % n]);
      case DIAGONAL -> entries(m, n, e -> e / n == e % n && e % n < rank ? Math.pow(0.1, e % n % 11) : 0);
      case PATTERN -> entries(m, n, e -> random.nextInt(m) < few ? 1 : 0);
    };
  }

  private static DMatrixRMaj withValues(int m, int n, IntToDoubleFunction value, Random random) {
    return Samples.withValues(m, n, IntStream.range(0, n).mapToDouble(value).toArray(), random);
  }

  private static DMatrixRMaj entries(int m, int n, IntToDoubleFunction entry) {
    return DMatrixRMaj.wrap(m, n, IntStream.range(0, m * n).mapToDouble(entry).toArray());
  }
}
