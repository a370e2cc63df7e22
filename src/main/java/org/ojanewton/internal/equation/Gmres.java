package org.ojanewton.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Cancellation;
import org.ojanewton.internal.base.Require;

/** Restarted GMRES (Saad and Schultz) for a linear map on matrices, with modified Gram–Schmidt. */
final class Gmres {
  /** The Krylov basis holds this many numbers (64 MB), but no fewer and no more vectors than the limits below. */
  private static final int BASIS_ENTRIES = 1 << 23;
  private static final int FEWEST_VECTORS = 20;
  private static final int MOST_VECTORS = 600;
  private static final int MOST_CYCLES = 100;
  /** A cycle that leaves more than this share of the residual has stagnated. */
  private static final double STAGNATION = 0.97;

  private final UnaryOperator<Matrix> map;
  private final List<DMatrixRMaj> basis = new ArrayList<>();
  /** The columns of the Hessenberg matrix, made triangular by the rotations. */
  private final List<double[]> columns = new ArrayList<>();
  private final double[] cosines;
  private final double[] sines;
  private final double[] right;

  private Gmres(UnaryOperator<Matrix> map, int length) {
    this.map = map;
    this.cosines = new double[length];
    this.sines = new double[length];
    this.right = new double[length + 1];
  }

  /** Seeks Z with ‖map(Z) − B‖ ≤ forcing · ‖B‖, and returns the best found if it stagnates or is interrupted. */
  static DMatrixRMaj solve(UnaryOperator<Matrix> map, Matrix b, double forcing) {
    int size = b.rows * b.cols;
    int length = Math.min(size, Math.max(FEWEST_VECTORS, Math.min(MOST_VECTORS, BASIS_ENTRIES / size)));
    // The margin is for the rounding errors between the recurrence and the residual that the caller computes.
    double target = 0.9 * forcing * b.norm();
    Matrix z = Matrix.zero(b.rows, b.cols);
    Matrix residual = b;
    for (int cycle = 0; cycle < MOST_CYCLES && residual.norm() > target && !Cancellation.requested(); cycle++) {
      DMatrixRMaj correction = new Gmres(map, length).cycle(residual, target);
      if (!Double.isFinite(NormOps_DDRM.normF(correction))) {
        break;
      }
      Matrix next = z.plus(Matrix.of(correction));
      Matrix left = b.minus(map.apply(next));
      if (left.norm() < residual.norm()) {
        z = next;
      }
      if (!left.isWithin(STAGNATION, residual)) {
        break;
      }
      residual = left;
    }
    return z.toEjml();
  }

  private DMatrixRMaj cycle(Matrix residual, double target) {
    DMatrixRMaj next = residual.toEjml();
    double norm = residual.norm();
    right[0] = norm;
    int k = 0;
    while (k < cosines.length && Math.abs(right[k]) > target && norm > 0 && Double.isFinite(norm)
        && !Cancellation.requested()) {
      CommonOps_DDRM.divide(next, norm);
      basis.add(next);
      Matrix image = map.apply(Matrix.of(next));
      Require.sameShape(residual, image);
      next = image.toEjml();
      double[] column = orthogonalize(next);
      norm = NormOps_DDRM.normF(next);
      if (!rotate(column, norm)) {
        break;
      }
      k++;
    }
    return combination(residual.rows, residual.cols);
  }

  private double[] orthogonalize(DMatrixRMaj w) {
    double[] column = new double[basis.size()];
    for (int i = 0; i < column.length; i++) {
      double[] v = basis.get(i).data;
      for (int e = 0; e < v.length; e++) {
        column[i] += v[e] * w.data[e];
      }
      CommonOps_DDRM.addEquals(w, -column[i], basis.get(i));
    }
    return column;
  }

  /** Appends a column with the given entry under its diagonal, unless that would make the triangle singular. */
  private boolean rotate(double[] column, double below) {
    int k = column.length - 1;
    for (int i = 0; i < k; i++) {
      double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
      column[i] = upper;
    }
    double pivot = Math.hypot(column[k], below);
    if (!(pivot > 0 && Double.isFinite(pivot))) {
      return false;
    }
    cosines[k] = column[k] / pivot;
    sines[k] = below / pivot;
    column[k] = pivot;
    right[k + 1] = -sines[k] * right[k];
    right[k] *= cosines[k];
    columns.add(column);
    return true;
  }

  /** Solves the triangular system and sums the basis with its solution. */
  private DMatrixRMaj combination(int rows, int cols) {
    DMatrixRMaj sum = new DMatrixRMaj(rows, cols);
    for (int j = columns.size() - 1; j >= 0; j--) {
      double[] column = columns.get(j);
      double weight = right[j] / column[j];
      for (int i = 0; i < j; i++) {
        right[i] -= weight * column[i];
      }
      CommonOps_DDRM.addEquals(sum, weight, basis.get(j));
    }
    return sum;
  }
}
