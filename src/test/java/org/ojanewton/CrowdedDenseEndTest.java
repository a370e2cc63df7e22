package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.testing.Matrices;

/** Where Lanczos is slow on a dense matrix, a factor in single precision costs no digit and hides no eigenvalue. */
class CrowdedDenseEndTest {
  private static final int N = 1000;
  private static final int P = 12;
  private static final String ROUGH = "Lanczos with shift-and-invert, width 8, single precision";

  private final double[] values = IntStream.range(0, N).mapToDouble(k -> 2.0 * k / N - 1).toArray();

  @Test
  void newtonsMethodCorrectsTheFactor() {
    Eigenspace result = Eigensolver.of(Matrices.reflected(values)).tolerance(1e-13).smallest(P);
    Answers.assertValues(Arrays.copyOf(values, P), result, 1e-13, 0);
    assertTrue(result.plan().endsWith(ROUGH) && result.newtonSteps() > 0, result.plan());
  }

  @Test
  void aSlowRefinementGetsTheFactorAndThenNeedsFewProducts() {
    DMatrixRMaj a = Matrices.reflected(values);
    DMatrixRMaj before = RandomMatrices_DDRM.symmetric(N, -1e-5, 1e-5, new Random(1));
    CommonOps_DDRM.addEquals(before, a);
    Eigenspace result = Eigensolver.of(a).refine(Eigensolver.of(before).largest(P).basis());
    Answers.assertValues(IntStream.range(0, P).mapToDouble(k -> values[N - 1 - k]).toArray(), result, 1e-10, 0);
    assertTrue(result.plan().endsWith("single precision, a factor as preconditioner"), result.plan());
    assertTrue(result.products() < 20, result.products() + " products");
  }

  /** A cluster that is larger than the block, or that p cuts, is within the errors of that factor. */
  @ParameterizedTest
  @CsvSource({"1, 10, 0", "1, 11, 1e-9", "10, 9, 2e-9"})
  void aTightClusterGetsAFactorInDoublePrecision(int first, int size, double step) {
    for (int k = 1; k < size; k++) {
      values[first + k] = values[first] + k * step;
    }
    DMatrixRMaj a = Matrices.reflected(values);
    Eigenspace result = Eigensolver.of(a).smallest(P);
    Answers.assertValues(Arrays.copyOf(values, P), result, 1e-10, 0);
    assertEquals(ROUGH + "; then Lanczos with shift-and-invert, width 8", result.plan().split("; then ", 2)[1]);
  }
}
