package org.ojanewton.internal.dense;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.kernel.Workers;

/** All eigenpairs of a small symmetric matrix: value j belongs to row j of {@code vectors}. */
public final class Eigenpairs {
  public final double[] values;
  public final DMatrixRMaj vectors;

  Eigenpairs(double[] values, DMatrixRMaj vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  /** Decomposes a matrix, to an accuracy that is relative to its largest value. */
  public static Eigenpairs of(DMatrixRMaj symmetric) {
    Tridiagonal reduced = new Tridiagonal(symmetric, Workers.of(1));
    DMatrixRMaj vectors = reduced.vectors(SmallArrays.range(0, symmetric.numRows));
    CommonOps_DDRM.transpose(vectors);
    return new Eigenpairs(reduced.values(), vectors);
  }

  /** Decomposes a matrix so that, if its diagonal spans more than this factor, the small values keep their digits. */
  public static Eigenpairs ofGraded(DMatrixRMaj symmetric, double span) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int j = 0; j < symmetric.numRows; j++) {
      least = Math.min(least, Math.abs(symmetric.get(j, j)));
      most = Math.max(most, Math.abs(symmetric.get(j, j)));
    }
    return most < span * least ? of(symmetric) : byRotations(symmetric);
  }

  /** Decomposes by Jacobi rotations, which move the vectors of a nearly diagonal matrix no more than they must. */
  public static Eigenpairs byRotations(DMatrixRMaj symmetric) {
    return Jacobi.decompose(symmetric);
  }

  /** Returns the vectors {@code order[from]} to {@code order[to - 1]} as the columns of a matrix. */
  public DMatrixRMaj columns(int[] order, int from, int to) {
    DMatrixRMaj chosen = new DMatrixRMaj(vectors.numCols, to - from);
    for (int j = from; j < to; j++) {
      for (int i = 0; i < chosen.numRows; i++) {
        chosen.unsafe_set(i, j - from, vectors.unsafe_get(order[j], i));
      }
    }
    return chosen;
  }
}
