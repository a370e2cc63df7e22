package org.ojanewton.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Precision;

/** Jacobi's method. The small eigenvalues of a graded matrix keep their digits, and a nearly diagonal one is quick. */
final class Jacobi {
  private static final int MOST_SWEEPS = 60;

  private Jacobi() {}

  static Eigenpairs decompose(DMatrixRMaj symmetric) {
    int m = symmetric.numRows;
    double[][] a = symmetric.get2DData();
    double[][] vectors = CommonOps_DDRM.identity(m).get2DData();
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int i = 0; i < m; i++) {
        Interrupts.check();
        for (int j = i + 1; j < m; j++) {
          rotated |= annihilate(a, vectors, i, j);
        }
      }
    }
    for (double[] vector : vectors) {
      // Each rotation changes the length by a rounding error, and there are many.
      double length = Math.sqrt(SmallArrays.dot(vector, vector, m));
      Arrays.setAll(vector, k -> vector[k] / length);
    }
    double[] values = new double[m];
    Arrays.setAll(values, j -> a[j][j]);
    return new Eigenpairs(values, new DMatrixRMaj(vectors));
  }

  private static boolean annihilate(double[][] a, double[][] vectors, int i, int j) {
    double off = a[i][j];
    double first = a[i][i];
    double second = a[j][j];
    if (!(Math.abs(off) > Precision.U * Math.sqrt(Math.abs(first)) * Math.sqrt(Math.abs(second)))) {
      return false;
    }
    double cotangent = (second - first) / (2 * off);
    double size = Math.abs(cotangent);
    double tangent =
        Math.copySign(1, cotangent) / (size + (size > 1 / Precision.U ? size : Math.sqrt(1 + size * size)));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    rotate(a[i], a[j], cosine, tangent * cosine);
    rotate(vectors[i], vectors[j], cosine, tangent * cosine);
    a[i][i] = first - tangent * off;
    a[j][j] = second + tangent * off;
    a[i][j] = 0;
    a[j][i] = 0;
    for (int k = 0; k < a.length; k++) {
      a[k][i] = a[i][k];
      a[k][j] = a[j][k];
    }
    return true;
  }

  static void rotate(double[] upper, double[] lower, double cosine, double sine) {
    for (int k = 0; k < upper.length; k++) {
      double u = upper[k];
      double l = lower[k];
      upper[k] = cosine * u - sine * l;
      lower[k] = sine * u + cosine * l;
    }
  }
}
