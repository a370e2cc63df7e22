package org.ojanewton.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.internal.kernel.Columns;

/**
 * The Galerkin solution of one system (B - shift) k = b in the Krylov space of a block Lanczos process, kept up to date
 * without storing that space.
 *
 * <p>If B V(m) = V(m-1) C(m)' + V(m) A(m) + V(m+1) C(m+1), block elimination has the pivots
 * D(m) = A(m) - shift - C(m) G(m), where G(m) = D(m-1)^-1 C(m)', and the directions P(m) = V(m) - P(m-1) G(m). A
 * residual V(m) z becomes -V(m+1) C(m+1) y when k grows by P(m) y, for y = D(m)^-1 z.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
final class ShiftedSystem<T> {
  private final Columns<T> columns;
  private final double shift;
  private final List<T> solution;
  private List<T> directions = new ArrayList<>();
  private DMatrixRMaj residual;
  /** G, and C G, for the next step. */
  private DMatrixRMaj multipliers;
  private DMatrixRMaj eliminated;
  /** The sign of the pivots, or 0 until the first one shows it. */
  private double sign;
  private double energy;

  /** Takes the coordinates of b in the first block, and whether the system has to be positive definite. */
  ShiftedSystem(Columns<T> columns, double shift, DMatrixRMaj b, boolean positive) {
    this.columns = columns;
    this.shift = shift;
    this.solution = columns.zeros(1);
    this.residual = b;
    this.multipliers = new DMatrixRMaj(0, b.numRows);
    this.eliminated = new DMatrixRMaj(b.numRows, b.numRows);
    this.sign = positive ? 1 : 0;
  }

  /**
   * Takes V(m), A(m) and C(m+1). Returns false, and keeps its solution, if they show the system to be indefinite. Given
   * a fixed matrix times each V(m), it keeps that matrix times the solution.
   */
  boolean advance(List<T> block, DMatrixRMaj diagonal, DMatrixRMaj coupling) {
    DMatrixRMaj inverse = CommonOps_DDRM.subtract(diagonal, eliminated, null);
    for (int i = 0; i < inverse.numRows; i++) {
      inverse.add(i, i, -shift);
    }
    sign = sign == 0 ? Math.signum(inverse.get(0, 0)) : sign;
    CommonOps_DDRM.scale(sign, inverse);
    if (!CommonOps_DDRM.invertSPD(inverse, inverse)) {
      return false;
    }
    CommonOps_DDRM.scale(sign, inverse);
    List<T> next = columns.copies(block);
    columns.addProduct(next, -1, directions, multipliers.data);
    columns.release(directions);
    directions = next;
    DMatrixRMaj y = CommonOps_DDRM.mult(inverse, residual, null);
    columns.addProduct(solution, 1, directions, y.data);
    energy += CommonOps_DDRM.dot(residual, y);
    residual = CommonOps_DDRM.mult(-1, coupling, y, null);
    multipliers = CommonOps_DDRM.multTransB(inverse, coupling, null);
    eliminated = CommonOps_DDRM.mult(coupling, multipliers, null);
    return true;
  }

  double residualNorm() {
    return NormOps_DDRM.normF(residual);
  }

  /** Returns b'k. */
  double energy() {
    return energy;
  }

  T solution() {
    return solution.get(0);
  }
}
