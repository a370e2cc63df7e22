package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** Checks of a result that use EJML alone. */
final class Answers {
  private Answers() {}

  /** The solve converged to these values, each within {@code relative} of itself plus {@code absolute}. */
  static void assertValues(double[] expected, Eigenspace result, double relative, double absolute) {
    assertEquals(Status.CONVERGED, result.status(), () -> result.history().toString());
    assertEquals(expected.length, result.eigenvalues().length);
    for (int j = 0; j < expected.length; j++) {
      assertEquals(expected[j], result.eigenvalues()[j], relative * Math.abs(expected[j]) + absolute, "value " + j);
    }
  }

  /** Given A X and M X: the basis is M-orthonormal, its signs are fixed, and each pair passes the documented test. */
  static void assertPairs(Eigenspace result, DMatrixRMaj image, DMatrixRMaj weighted, double norm) {
    DMatrixRMaj x = result.basis();
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(x, weighted, null);
    CommonOps_DDRM.subtractEquals(gram, CommonOps_DDRM.identity(x.numCols));
    assertEquals(0, NormOps_DDRM.normF(gram), 1e-12);
    for (int j = 0; j < x.numCols; j++) {
      double value = result.eigenvalues()[j];
      DMatrixRMaj column = CommonOps_DDRM.extractColumn(x, j, null);
      DMatrixRMaj mx = CommonOps_DDRM.extractColumn(weighted, j, null);
      DMatrixRMaj residual = CommonOps_DDRM.add(CommonOps_DDRM.extractColumn(image, j, null), -value, mx, null);
      double rounding = 96 * 0x1p-53 * norm * NormOps_DDRM.normF(column);
      assertEquals(0, NormOps_DDRM.normF(residual), 1e-10 * Math.abs(value) * NormOps_DDRM.normF(mx) + rounding);
      assertEquals(NormOps_DDRM.normF(residual), result.residuals()[j], rounding);
      assertTrue(CommonOps_DDRM.elementMax(column) >= -CommonOps_DDRM.elementMin(column));
    }
  }

  /** Returns how far each value is from a target, ascending. */
  static double[] distances(double[] values, double target) {
    return Arrays.stream(values).map(value -> Math.abs(value - target)).sorted().toArray();
  }
}
