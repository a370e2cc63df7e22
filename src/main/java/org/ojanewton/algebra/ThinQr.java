package org.ojanewton.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.jspecify.annotations.Nullable;

/** What X = QR gives for a tall X: its rank, R⁻¹ and X⁺ = R⁻¹Qᵀ, with errors of order u·cond(X). */
final class ThinQr {
  private static final ThinQr DEFICIENT = new ThinQr(null, null);

  private final @Nullable Matrix inverseFactor;
  private final @Nullable Matrix pseudoInverse;

  private ThinQr(@Nullable Matrix inverseFactor, @Nullable Matrix pseudoInverse) {
    this.inverseFactor = inverseFactor;
    this.pseudoInverse = pseudoInverse;
  }

  static ThinQr of(DMatrixRMaj x) {
    var qr = new QRDecompositionHouseholderColumn_DDRM();
    if (x.numRows < x.numCols || MatrixFeatures_DDRM.hasUncountable(x) || !qr.decompose(x)) {
      return DEFICIENT;
    }
    DMatrixRMaj transposed = CommonOps_DDRM.transpose(qr.getR(null, true), null);
    TriangularSolver_DDRM.invertLower(transposed.data, x.numCols);
    DMatrixRMaj inverse = CommonOps_DDRM.transpose(transposed, null);
    double condition = NormOps_DDRM.normF(x) * NormOps_DDRM.normF(inverse);
    if (MatrixFeatures_DDRM.hasUncountable(inverse) || !(condition * Math.sqrt(x.numRows) < 0x1p49)) {
      return DEFICIENT;
    }
    return new ThinQr(new Matrix(inverse), new Matrix(CommonOps_DDRM.multTransB(inverse, qr.getQ(null, true), null)));
  }

  boolean hasFullRank() {
    return pseudoInverse != null;
  }

  Matrix inverseFactor() {
    return present(inverseFactor);
  }

  Matrix pseudoInverse() {
    return present(pseudoInverse);
  }

  private static Matrix present(@Nullable Matrix factor) {
    if (factor == null) {
      throw new IllegalArgumentException("the matrix does not have full column rank");
    }
    return factor;
  }
}
