package org.ojanewton.bench;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * Judges every solver's basis alike, with EJML: it must be orthonormal, have small residuals, and give the same
 * eigenvalues as the reference. Solvers word their tolerance differently, so residuals get a factor of 100.
 */
final class Verifier {
  private static final double SLACK = 100;

  private final DMatrix a;
  private final double rounding;
  private final double[] reference;

  Verifier(Workload workload, DMatrixRMaj referenceBasis) {
    a = workload.job() == Workload.Job.PCA ? JvmPeers.covariance((DMatrixRMaj) workload.matrix()) : workload.matrix();
    rounding = 1e-14 * Workload.solver(a).tolerance(1e-3).largest(1).eigenvalues()[0];
    reference = values(referenceBasis, times(referenceBasis));
    Arrays.sort(reference);
  }

  boolean accepts(DMatrixRMaj x) {
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(x, x, null);
    CommonOps_DDRM.subtractEquals(gram, CommonOps_DDRM.identity(x.numCols));
    boolean right = NormOps_DDRM.normF(gram) < 1e-8;
    DMatrixRMaj image = times(x);
    double[] values = values(x, image);
    for (int j = 0; j < values.length; j++) {
      DMatrixRMaj residual = CommonOps_DDRM.add(CommonOps_DDRM.extractColumn(image, j, null), -values[j],
          CommonOps_DDRM.extractColumn(x, j, null), null);
      right &= NormOps_DDRM.normF(residual) <= SLACK * (Workload.TOLERANCE * Math.abs(values[j]) + rounding);
    }
    Arrays.sort(values);
    for (int j = 0; j < values.length; j++) {
      right &= Math.abs(values[j] - reference[j]) <= 1e-9 * Math.abs(reference[j]) + rounding;
    }
    return right;
  }

  private DMatrixRMaj times(DMatrixRMaj x) {
    return a instanceof DMatrixRMaj dense ? CommonOps_DDRM.mult(dense, x, null)
        : CommonOps_DSCC.mult((DMatrixSparseCSC) a, x, null);
  }

  private static double[] values(DMatrixRMaj x, DMatrixRMaj image) {
    return CommonOps_DDRM.sumCols(CommonOps_DDRM.elementMult(x, image, null), null).data;
  }
}
