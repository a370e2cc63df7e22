package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenpairs of YᵀAY, ascending. No bound relies on their accuracy: poor ones only give a large residual. */
final class RitzPairs {
  final double[] values;
  /** The eigenvectors, as columns. */
  final DMatrixRMaj rotation;

  RitzPairs(Scaled a, DMatrixRMaj y) {
    int p = y.numCols;
    DMatrixRMaj projected = Blocks.transposedTimes(y, a.times(y).value());
    double largest = Blocks.largest(projected);
    double scale = Math.scalb(1.0, -Scaled.exponent(largest));
    DMatrixRMaj h = new DMatrixRMaj(p, p);
    CommonOps_DDRM.add(scale / 2, projected, scale / 2, CommonOps_DDRM.transpose(projected, null), h);
    // Entries this small change no eigenvalue, and their squares would underflow in the QR iteration.
    Arrays.setAll(h.data, at -> Math.abs(h.data[at]) < 0x1p-100 ? 0 : h.data[at]);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(p, true, true);
    boolean solved = Double.isFinite(largest) && eigen.decompose(h);
    DMatrixRMaj vectors = CommonOps_DDRM.identity(p);
    for (int j = 0; solved && j < p; j++) {
      CommonOps_DDRM.insert(eigen.getEigenVector(j), vectors, 0, j);
    }
    // Unlike the decomposition's own values, Rayleigh quotients keep the digits of a small one beside large ones.
    DMatrixRMaj quotients = Blocks.transposedTimes(vectors, Blocks.times(projected, vectors), p);
    int[] order = IntStream.range(0, p).boxed().sorted(Comparator.comparingDouble(j -> quotients.get(j, j)))
        .mapToInt(Integer::intValue).toArray();
    values = Blocks.vector(p, j -> quotients.get(order[j], order[j]));
    rotation = Blocks.like(vectors, at -> vectors.get(at / p, order[at % p]));
  }
}
