package org.ojanewton.internal.pca;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.algebra.SymmetricOperator;

/** Chooses between forming a table's covariance ZᵀZ/(m − 1) and applying it through the table. */
public final class Covariances {
  /**
   * Forming the matrix takes mn² operations, and a solve through the table about 32 products of 4mn(p + 4) each. The
   * two meet at this many columns for each of the p + 4 vectors.
   */
  private static final int COLUMNS_A_VECTOR = 128;
  private static final int MOST_COLUMNS = 4096;

  private final Observations table;
  private final boolean scale;
  private final Crew crew;
  private @Nullable Centring centring;
  private @Nullable Eigensolver formed;

  /** Prepares for solves, which share the statistics of the columns and the matrix once it is formed. */
  public Covariances(Observations table, boolean scale, Crew crew) {
    this.table = table;
    this.scale = scale;
    this.crew = crew;
  }

  /**
   * Hands over a solver for the covariance, in the form that suits a search for p components. Only a solver gives a
   * status, so after an interrupt it hands over one that has nothing to do but report it.
   */
  public Eigenspace solve(int p, Function<Eigensolver, Eigenspace> search) {
    try {
      return search.apply(solver(p));
    } catch (CancellationException e) {
      if (!crew.stopped().getAsBoolean()) {
        throw e;
      }
      return search.apply(Eigensolver.of(new Zero(table.columns())));
    }
  }

  /** Returns the centring of the last solve: zeros, if an interrupt came before it was known. */
  public Centring centring() {
    return centring != null ? centring : Centring.of(new double[table.columns()], new double[table.columns()]);
  }

  private Eigensolver solver(int p) {
    if (centring == null) {
      Moments moments = table.moments(crew);
      if (!moments.finite()) {
        table.requireFinite();
      }
      centring = Centring.of(moments, scale);
    }
    CentredTable centred = table.centred(centring, crew);
    int n = table.columns();
    if (formed == null && centred instanceof CentredDense dense
        && n <= Math.min(Math.min(table.rows(), MOST_COLUMNS), COLUMNS_A_VECTOR * (p + 4L))) {
      formed = Eigensolver.of(dense.covariance());
    }
    return formed != null ? formed : Eigensolver.of(new Implicit(centred, table.rows(), n));
  }

  private record Zero(int size) implements SymmetricOperator {
    @Override
    public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
      result.zero();
    }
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
