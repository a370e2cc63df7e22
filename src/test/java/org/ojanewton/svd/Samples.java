package org.ojanewton.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ojanewton.testing.Matrices;

/** Matrices with chosen singular values, and the test of an answer against EJML's full decomposition. */
final class Samples {
  enum Form {
    DENSE, SPARSE, OPERATOR;

    Svd of(DMatrixRMaj a) {
      return this == DENSE ? Svd.of(a) : this == SPARSE ? Svd.of(Matrices.sparse(a)) : Svd.of(new Operator(a, a));
    }
  }

  /** Multiplies by one matrix, and by the transpose of another. */
  record Operator(DMatrixRMaj forward, DMatrixRMaj backward) implements LinearOperator {
    @Override
    public int rows() {
      return forward.numRows;
    }

    @Override
    public int columns() {
      return forward.numCols;
    }

    @Override
    public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
      CommonOps_DDRM.mult(forward, block, result);
    }

    @Override
    public void multiplyTransposed(DMatrixRMaj block, DMatrixRMaj result) {
      CommonOps_DDRM.multTransA(backward, block, result);
    }
  }

  private Samples() {}

  static DMatrixRMaj withValues(int m, int n, double[] values, Random random) {
    DMatrixRMaj u = RandomMatrices_DDRM.orthogonal(m, values.length, random);
    CommonOps_DDRM.multCols(u, values);
    return CommonOps_DDRM.multTransB(u, RandomMatrices_DDRM.orthogonal(n, values.length, random), null);
  }

  /** Returns values that fall evenly on a logarithmic scale, from 1 to 1e-10. */
  static double[] graded(int count) {
    return IntStream.range(0, count).mapToDouble(j -> Math.pow(10, -10.0 * j / Math.max(1, count - 1))).toArray();
  }

  /** Requires values within 1e-13‖A‖ of EJML's, orthonormal vectors, and residuals that are small and as reported. */
  static void assertRight(DMatrixRMaj a, SingularTriplets found, int p, boolean largest) {
    double[] all = Arrays.stream(SingularOps_DDRM.singularValues(a)).sorted().toArray();
    double error = 1e-13 * all[all.length - 1];
    double[] values = found.singularValues();
    assertTrue(found.converged(), found + " by " + found.plan());
    assertArrayEquals(IntStream.range(0, p).mapToDouble(j -> all[largest ? all.length - 1 - j : j]).toArray(), values,
        error, found.plan());
    assertTrue(MatrixFeatures_DDRM.isOrthogonal(found.left(), 1e-13));
    assertTrue(MatrixFeatures_DDRM.isOrthogonal(found.right(), 1e-13));
    assertEquals(0, found.orthogonality(), 1e-13);
    DMatrixRMaj av = CommonOps_DDRM.mult(a, found.right(), null);
    DMatrixRMaj atu = CommonOps_DDRM.multTransA(a, found.left(), null);
    for (int j = 0; j < p; j++) {
      double residual = Math.max(miss(av, values[j], found.left(), j), miss(atu, values[j], found.right(), j));
      assertEquals(0, residual, Math.max(4e-10 * values[j], error), "triplet " + j + " by " + found.plan());
      assertEquals(residual, found.residuals()[j], error / 10);
    }
  }

  private static double miss(DMatrixRMaj images, double value, DMatrixRMaj vectors, int j) {
    return NormOps_DDRM.normF(CommonOps_DDRM.add(CommonOps_DDRM.extractColumn(images, j, null), -value,
        CommonOps_DDRM.extractColumn(vectors, j, null), null));
  }
}
