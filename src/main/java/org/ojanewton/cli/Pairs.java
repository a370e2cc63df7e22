package org.ojanewton.cli;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.geometry.Parts;

/**
 * Approximate eigenpairs, as a command shows them.
 *
 * @param imaginary the imaginary part of the basis, if it is complex
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the command.
record Pairs(double[] values, double[] residuals, DMatrixRMaj basis, @Nullable DMatrixRMaj imaginary,
    double orthogonality) {

  Pairs(double[] values, double[] residuals, DMatrixRMaj basis, double orthogonality) {
    this(values, residuals, basis, null, orthogonality);
  }

  Pairs withValues(double[] others) {
    return new Pairs(others, residuals, basis, imaginary, orthogonality);
  }

  /** Returns the Ritz pairs of the span of any X of full rank, descending, with the orthogonality of X itself. */
  static Pairs ofSpan(SymmetricOperator a, Matrix x) {
    // The second pass removes the error that the condition of X leaves in the first.
    Matrix once = x.times(x.orthonormalizer());
    Matrix q = once.times(once.orthonormalizer());
    Matrix image = q.imageUnder(a);
    DMatrixRMaj projected = Parts.sym(q.transposeTimes(image)).toEjml();
    double scale = Math.scalb(1.0, Math.getExponent(CommonOps_DDRM.elementMaxAbs(projected)));
    CommonOps_DDRM.divide(projected, scale);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(x.cols, true, true);
    if (!Double.isFinite(scale) || !eigen.decompose(projected)) {
      throw new IllegalArgumentException("the entries are so large that the eigenvalues overflow");
    }
    Comparator<Integer> ascending = Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real);
    List<Integer> order =
        IntStream.range(0, x.cols).boxed().sorted(ascending.reversed()).toList();
    double[] values = new double[x.cols];
    double[] residuals = new double[x.cols];
    DMatrixRMaj basis = new DMatrixRMaj(x.rows, x.cols);
    for (int j = 0; j < x.cols; j++) {
      Matrix coefficients = Matrix.of(eigen.getEigenVector(order.get(j)));
      Matrix vector = q.times(coefficients);
      values[j] = scale * eigen.getEigenvalue(order.get(j)).real;
      residuals[j] = NormOps_DDRM.normF(image.times(coefficients).minus(vector.scale(values[j])).toEjml());
      DMatrixRMaj column = vector.toEjml();
      boolean flip = -CommonOps_DDRM.elementMin(column) > CommonOps_DDRM.elementMax(column);
      CommonOps_DDRM.insert(flip ? vector.negate().toEjml() : column, basis, 0, j);
    }
    return new Pairs(values, residuals, basis, x.transposeTimes(x).minus(Matrix.identity(x.cols)).norm());
  }
}
