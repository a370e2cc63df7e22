package org.ojanewton.internal.base;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ojanewton.algebra.Matrix;

/** Solves YB + BY = C in the eigenbasis of B, where the operator multiplies entry (i, j) by βᵢ + βⱼ. */
public final class Lyapunov {
  private static final double ROUNDING_ASYMMETRY = 1e-12;

  private Lyapunov() {}

  /** Returns Y for a symmetric positive-definite B and a C of its shape. */
  public static Matrix solve(Matrix b, Matrix c) {
    if (!b.isFinite() || !c.isFinite()) {
      throw new IllegalArgumentException("B or C holds NaN or infinity");
    }
    if (!b.minus(b.transpose()).isWithin(ROUNDING_ASYMMETRY, b)) {
      throw new IllegalArgumentException("B is not symmetric");
    }
    int p = b.rows;
    double scale = Math.max(b.norm(), Double.MIN_NORMAL);
    var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (!eigen.decompose(b.plus(b.transpose()).scale(0.5 / scale).toEjml())) {
      throw new ArithmeticException("the eigenvalues of B did not converge");
    }
    double[] values = new double[p];
    DMatrixRMaj vectors = new DMatrixRMaj(p, p);
    for (int j = 0; j < p; j++) {
      values[j] = eigen.getEigenvalue(j).real * scale;
      if (!(values[j] > 0)) {
        throw new IllegalArgumentException("B is not positive definite: it has the eigenvalue " + values[j]);
      }
      CommonOps_DDRM.insert(eigen.getEigenVector(j), vectors, 0, j);
    }
    Matrix v = Matrix.of(vectors);
    DMatrixRMaj y = v.transposeTimes(c.times(v)).toEjml();
    for (int k = 0; k < p * p; k++) {
      y.data[k] /= values[k / p] + values[k % p];
      if (!Double.isFinite(y.data[k])) {
        throw new IllegalArgumentException("the solution of YB + BY = C overflows");
      }
    }
    return v.times(Matrix.of(y)).times(v.transpose());
  }
}
