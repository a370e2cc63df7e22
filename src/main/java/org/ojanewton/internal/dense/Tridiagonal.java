package org.ojanewton.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Workers;

/**
 * The eigenvalues of a small symmetric matrix, by {@link Householder}'s reduction and the {@link Rotations} of QL. Only
 * the vectors that are asked for are ever formed.
 */
public final class Tridiagonal {
  /** Above this order, {@link ShiftedSolves} give the vectors sooner than the rotations do, and in less memory. */
  private static final int RECORDED_ORDER = 128;

  private final int order;
  private final Workers workers;
  private final Householder reduction;
  private final Rotations rotations;

  /** Decomposes a symmetric matrix. */
  public Tridiagonal(DMatrixRMaj a, Workers workers) {
    this(a, a.numRows, new DMatrixRMaj(0, 0), Engine.forOrder(a.numRows), workers);
  }

  /** Decomposes the leading part of this order, whose last columns are bordered by a few further rows. */
  public Tridiagonal(DMatrixRMaj a, int order, DMatrixRMaj border, Engine engine, Workers workers) {
    this.order = order;
    this.workers = workers;
    this.reduction = new Householder(a, order, border, engine.rankTwo(), workers);
    this.rotations = new Rotations(reduction, border.numRows, order <= RECORDED_ORDER);
  }

  /** Returns the eigenvalues, in no particular order. */
  public double[] values() {
    return rotations.values;
  }

  /** Returns the eigenvectors of the chosen values, at least one, as columns. */
  public DMatrixRMaj vectors(int[] chosen) {
    if (order <= RECORDED_ORDER) {
      double[][] z = rotations.vectors(chosen);
      reduction.transform(z);
      return new DMatrixRMaj(z);
    }
    double[][] solved = new ShiftedSolves(reduction.diagonal, reduction.couplings)
        .vectors(Arrays.stream(chosen).mapToDouble(j -> values()[j] * reduction.scale).toArray());
    DMatrixRMaj vectors = solved == null ? new DMatrixRMaj(new Rotations(reduction, 0, true).vectors(chosen))
        : CommonOps_DDRM.transpose(new DMatrixRMaj(solved), null);
    reduction.transform(vectors, workers);
    return vectors;
  }

  /** Returns the norm of the border times the eigenvector of value j. */
  public double borderNorm(int j) {
    int height = rotations.height;
    return NormOps_DDRM.normF(
        DMatrixRMaj.wrap(height, 1, Arrays.copyOfRange(rotations.bordered, j * height, (j + 1) * height)));
  }
}
