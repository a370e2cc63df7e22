package org.ojanewton.internal.equation;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.Lift;
import org.ojanewton.geometry.Projectors;
import org.ojanewton.internal.base.Require;

/** Proposes solutions of the two Newton equations. A solver that breaks down proposes zero. */
public final class Equations {
  /** Up to this many unknowns the matrix of the equation is formed and factorised. */
  private static final int DIRECT_LIMIT = 128;

  private Equations() {}

  /** Proposes a horizontal Z with J(X)[Z] = −ξ. */
  public static Matrix geometric(EquivariantField field, Matrix x, Matrix xi, double forcing) {
    Matrix f = field.value(x);
    UnaryOperator<Matrix> jacobian = z -> Lift.jacobianGiven(field, x, f, z);
    if (!isSmall(x)) {
      // ξ and the range of J are horizontal, hence so is the Krylov space.
      return finiteOrZero(Gmres.solve(jacobian, xi.negate(), forcing));
    }
    // J + s·Pa is nonsingular just when J is so on the horizontal space, and has the same solution.
    DMatrixRMaj system = tabulate(jacobian, x);
    DMatrixRMaj vertical = tabulate(z -> Projectors.antisymmetric(x, z), x);
    if (x.cols > 1) {
      double s = CommonOps_DDRM.elementMaxAbs(system) / CommonOps_DDRM.elementMaxAbs(vertical);
      CommonOps_DDRM.addEquals(system, s, vertical);
    }
    return direct(system, xi);
  }

  /** Proposes a Z with DF(X)[Z] = −F. */
  public static Matrix plain(EquivariantField field, Matrix x, Matrix f, double forcing) {
    UnaryOperator<Matrix> derivative = z -> field.derivative(x, z);
    return isSmall(x) ? direct(tabulate(derivative, x), f) : finiteOrZero(Gmres.solve(derivative, f.negate(), forcing));
  }

  private static boolean isSmall(Matrix x) {
    return x.rows * x.cols <= DIRECT_LIMIT;
  }

  /** Returns the matrix of a linear map on matrices shaped like X, with their entries taken row by row. */
  private static DMatrixRMaj tabulate(UnaryOperator<Matrix> map, Matrix x) {
    int size = x.rows * x.cols;
    DMatrixRMaj table = new DMatrixRMaj(size, size);
    DMatrixRMaj unit = new DMatrixRMaj(x.rows, x.cols);
    for (int j = 0; j < size; j++) {
      unit.data[j] = 1;
      Matrix image = map.apply(Matrix.of(unit));
      unit.data[j] = 0;
      Require.sameShape(x, image);
      System.arraycopy(image.toEjml().data, 0, table.data, j * size, size);
    }
    CommonOps_DDRM.transpose(table);
    return table;
  }

  private static Matrix direct(DMatrixRMaj system, Matrix residual) {
    DMatrixRMaj right = residual.negate().toEjml();
    right.reshape(system.numRows, 1, true);
    DMatrixRMaj solution = right.createLike();
    if (!CommonOps_DDRM.solve(system, right, solution)) {
      solution.zero();
    }
    solution.reshape(residual.rows, residual.cols, true);
    return finiteOrZero(solution);
  }

  private static Matrix finiteOrZero(DMatrixRMaj z) {
    return MatrixFeatures_DDRM.hasUncountable(z) ? Matrix.zero(z.numRows, z.numCols) : Matrix.of(z);
  }
}
