package org.ojanewton.internal.pca;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.Eigensolver;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.kernel.Workers;

/** Chooses between forming a table's covariance ZᵀZ/(m − 1) and applying it through the table. */
public final class Covariances {
  /**
   * Forming the matrix takes mn² operations, and a solve through the table about 32 products of 4mn(p + 4) each. The
   * two meet at this many columns for each of the p + 4 vectors.
   */
  private static final int COLUMNS_A_VECTOR = 128;
  private static final int MOST_COLUMNS = 4096;

  private Covariances() {}

  /** Returns a solver for the covariance, in the form that suits a search for p components. */
  public static Eigensolver solver(Observations table, Centring centring, int p, Workers workers) {
    CentredTable centred = table.centred(centring, workers);
    int n = table.columns();
    if (centred instanceof CentredDense dense
        && n <= Math.min(Math.min(table.rows(), MOST_COLUMNS), COLUMNS_A_VECTOR * (p + 4L))) {
      return Eigensolver.of(dense.covariance());
    }
    return Eigensolver.of(new Implicit(centred, table.rows(), n));
  }

  private record Implicit(CentredTable table, int rows, int size) implements SymmetricOperator {
    @Override
    public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
      result.zero();
      table.addScatterTimes(block, result);
      CommonOps_DDRM.divide(result, rows - 1);
    }
  }
}
