package org.ojanewton.internal.solver;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ojanewton.internal.kernel.Precision;

/** All eigenpairs of a small symmetric matrix: value j belongs to row j of {@code vectors}. */
final class Eigenpairs {
  private static final int MOST_SWEEPS = 60;

  final double[] values;
  final DMatrixRMaj vectors;

  Eigenpairs(double[] values, DMatrixRMaj vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  /** Decomposes by EJML's QR algorithm, or by Jacobi rotations in the rare case that it fails. */
  static Eigenpairs of(DMatrixRMaj symmetric) {
    int m = symmetric.numRows;
    EigenDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.eig(m, true, true);
    if (!qr.decompose(symmetric.copy())) {
      return byRotations(symmetric);
    }
    Eigenpairs pairs = new Eigenpairs(new double[m], new DMatrixRMaj(m, m));
    double squares = 0;
    for (int j = 0; j < m; j++) {
      pairs.values[j] = qr.getEigenvalue(j).real;
      DMatrixRMaj vector = qr.getEigenVector(j);
      if (vector != null && Double.isFinite(pairs.values[j])) {
        System.arraycopy(vector.data, 0, pairs.vectors.data, j * m, m);
        squares += CommonOps_DDRM.dot(vector, vector);
      }
    }
    return Math.abs(squares - m) < 0.5 ? pairs : byRotations(symmetric);
  }

  /** Decomposes by Jacobi rotations: slower, but small eigenvalues of a graded matrix keep their digits. */
  static Eigenpairs byRotations(DMatrixRMaj symmetric) {
    int m = symmetric.numRows;
    DMatrixRMaj a = symmetric.copy();
    Eigenpairs pairs = new Eigenpairs(new double[m], CommonOps_DDRM.identity(m));
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int i = 0; i < m; i++) {
        for (int j = i + 1; j < m; j++) {
          rotated |= annihilate(a, pairs.vectors, i, j);
        }
      }
    }
    for (int j = 0; j < m; j++) {
      pairs.values[j] = a.get(j, j);
    }
    return pairs;
  }

  private static boolean annihilate(DMatrixRMaj a, DMatrixRMaj vectors, int i, int j) {
    double off = a.get(i, j);
    double first = a.get(i, i);
    double second = a.get(j, j);
    if (Math.abs(off) <= Precision.U * Math.sqrt(Math.abs(first)) * Math.sqrt(Math.abs(second))) {
      return false;
    }
    double cotangent = (second - first) / (2 * off);
    double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    double cosine = 1 / Math.hypot(1, tangent);
    rotateRows(a, i, j, cosine, tangent * cosine);
    rotateRows(vectors, i, j, cosine, tangent * cosine);
    a.set(i, i, first - tangent * off);
    a.set(j, j, second + tangent * off);
    a.set(i, j, 0);
    a.set(j, i, 0);
    for (int k = 0; k < a.numRows; k++) {
      a.unsafe_set(k, i, a.unsafe_get(i, k));
      a.unsafe_set(k, j, a.unsafe_get(j, k));
    }
    return true;
  }

  private static void rotateRows(DMatrixRMaj a, int i, int j, double cosine, double sine) {
    for (int k = 0; k < a.numCols; k++) {
      double upper = a.unsafe_get(i, k);
      double lower = a.unsafe_get(j, k);
      a.unsafe_set(i, k, cosine * upper - sine * lower);
      a.unsafe_set(j, k, sine * upper + cosine * lower);
    }
  }

  /** Returns the vectors {@code order[from]} to {@code order[to - 1]} as the columns of a matrix. */
  DMatrixRMaj columns(int[] order, int from, int to) {
    DMatrixRMaj chosen = new DMatrixRMaj(vectors.numCols, to - from);
    for (int j = from; j < to; j++) {
      for (int i = 0; i < chosen.numRows; i++) {
        chosen.unsafe_set(i, j - from, vectors.unsafe_get(order[j], i));
      }
    }
    return chosen;
  }
}
