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
    double[] unsorted = new double[p];
    Arrays.setAll(unsorted, j -> solved ? eigen.getEigenvalue(j).real / scale : projected.get(j, j));
    int[] order = IntStream.range(0, p).boxed().sorted(Comparator.comparingDouble(j -> unsorted[j]))
        .mapToInt(Integer::intValue).toArray();
    values = Arrays.stream(order).mapToDouble(j -> unsorted[j]).toArray();
    rotation = new DMatrixRMaj(p, p);
    for (int j = 0; j < p; j++) {
      if (solved) {
        CommonOps_DDRM.insert(eigen.getEigenVector(order[j]), rotation, 0, j);
      } else {
        rotation.set(order[j], j, 1);
      }
    }
  }
}
