package org.ojanewton.internal.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Seeds;

/** The dense factor in single precision, at a shift near an end of the spectrum. */
class SingleFactorProperties {

  @TestFactory
  Stream<DynamicTest> itCountsTheValuesBelowAndSolvesAsWellAsItSays() {
    return Seeds.each(12, seed -> {
      Random random = Seeds.random(seed);
      int n = seed == 0 ? 160 : random.nextInt(10, 340);
      int below = random.nextInt(4);
      double[] values = IntStream.range(0, n).mapToDouble(k -> -(double) k / n).toArray();
      DMatrixRMaj a = random.nextBoolean() ? Matrices.reflected(values)
          : Matrices.withSpectrum(RandomMatrices_DDRM.orthogonal(n, n, random), values);
      double shift = (below - 0.5) / n;
      Factor factor = SingleFactor.of(a, -1, shift, 1, Workers.of(2)).orElseThrow();
      DMatrixRMaj b = RandomMatrices_DDRM.rectangle(n, random.nextInt(1, 20), -1, 1, random);
      DMatrixRMaj x = b.copy();
      factor.solve(x.data, x.numCols);
      DMatrixRMaj alone = b.copy();
      SingleFactor.of(a, -1, shift, 1, Workers.of(1)).orElseThrow().solve(alone.data, x.numCols);
      assertArrayEquals(alone.data, x.data);
      assertEquals(below, factor.negatives());
      CommonOps_DDRM.multAdd(a, x, b);
      CommonOps_DDRM.addEquals(b, shift, x);
      assertEquals(0, NormOps_DDRM.normF(b) / NormOps_DDRM.normF(x), factor.perturbation());
      assertTrue(below > 0 || factor.perturbation() < 1e-6);
    });
  }

  @Test
  void aSmallPivotIsRefused() {
    DMatrixRMaj swap = new DMatrixRMaj(new double[][] {{0, 1}, {1, 0}});
    assertTrue(SingleFactor.of(swap, 1, 0, 1, Workers.of(1)).isEmpty());
    assertTrue(SingleFactor.of(swap, 1, 1e-4, 1, Workers.of(1)).isEmpty());
    assertTrue(SingleFactor.of(swap, 1, 0.1, 1, Workers.of(1)).isPresent());
  }
}
