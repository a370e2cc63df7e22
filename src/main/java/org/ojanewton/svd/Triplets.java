package org.ojanewton.svd;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;

/** Approximate singular triplets of B, in descending order, with orthonormal vectors on both sides. */
@SuppressWarnings("ArrayRecordComponent") // never leaves the package
record Triplets(DMatrixRMaj left, double[] values, DMatrixRMaj right) {
  private static final double NEARLY_ORTHOGONAL = 0.9;
  private static final double SAFE_SQUARE = 1e-200;

  private record Factors(DMatrixRMaj q, DMatrixRMaj r) {}

  /**
   * Returns the best triplets with right vectors in a span: the SVD of BV. A value that is lost in BᵀB keeps its
   * digits there.
   */
  static Triplets fromRight(Forms b, DMatrixRMaj span) {
    DMatrixRMaj v = orthonormal(span);
    Factors image = factors(b.times(v));
    return rotated(image.q, image.r, v);
  }

  /** Returns the best triplets within two spans: the SVD of UᵀBV. */
  static Triplets fromBoth(Forms b, DMatrixRMaj leftSpan, DMatrixRMaj rightSpan) {
    DMatrixRMaj u = orthonormal(leftSpan);
    DMatrixRMaj v = orthonormal(rightSpan);
    return rotated(u, CommonOps_DDRM.multTransA(b.transposedTimes(u), v, null), v);
  }

  /** Returns orthonormal columns whose span holds the given ones. Reflections make up for any that are dependent. */
  static DMatrixRMaj orthonormal(DMatrixRMaj columns) {
    return factors(columns).q;
  }

  /** Columns that are nearly orthogonal, as converged ones are, lose nothing to Cholesky's faster way to QR. */
  private static Factors factors(DMatrixRMaj columns) {
    int p = columns.numCols;
    DMatrixRMaj gram = new DMatrixRMaj(p, p);
    Panel panel = new Panel(columns.data, 0, p);
    Products.transposedMultiplyAdd(p, columns.numRows, p, panel, panel, new Panel(gram.data, 0, p));
    if (IntStream.range(0, p).allMatch(j -> gram.get(j, j) > SAFE_SQUARE && gram.get(j, j) < 1 / SAFE_SQUARE)) {
      try {
        InverseRoot root = new InverseRoot(gram);
        if (root.least() > NEARLY_ORTHOGONAL) {
          return new Factors(SmallArrays.times(columns, root.matrix(false)), root.root());
        }
      } catch (CancellationException interrupted) {
        // An interrupted solve still shows its triplets.
        return byReflections(columns);
      }
    }
    return byReflections(columns);
  }

  private static Factors byReflections(DMatrixRMaj columns) {
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(columns.numRows, columns.numCols);
    // It reports a zero column as a failure, but the factors are right all the same.
    qr.decompose(columns);
    return new Factors(qr.getQ(null, true), qr.getR(null, true));
  }

  private static Triplets rotated(DMatrixRMaj u, DMatrixRMaj core, DMatrixRMaj v) {
    int p = core.numRows;
    double scale = Math.max(CommonOps_DDRM.elementMaxAbs(core), Double.MIN_NORMAL);
    CommonOps_DDRM.divide(core, scale);
    SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(p, p, true, true, true);
    if (!svd.decompose(core)) {
      throw new IllegalStateException("EJML's SVD of the " + p + " x " + p + " projected matrix did not converge");
    }
    DMatrixRMaj left = svd.getU(null, false);
    DMatrixRMaj right = svd.getV(null, false);
    double[] values = Arrays.stream(svd.getSingularValues(), 0, p).map(value -> Math.abs(value) * scale).toArray();
    SingularOps_DDRM.descendingOrder(left, false, values, p, right, false);
    return new Triplets(SmallArrays.times(u, left), values, SmallArrays.times(v, right));
  }

  double largest() {
    return values[0];
  }

  double least() {
    return values[values.length - 1];
  }

  /** Returns the larger of ‖Bv − σu‖ and ‖Bᵀu − σv‖ for each triplet. */
  double[] residuals(Forms b) {
    double[] residuals = distances(b.times(right), left);
    double[] backward = distances(b.transposedTimes(left), right);
    Arrays.setAll(residuals, j -> Math.max(residuals[j], backward[j]));
    return residuals;
  }

  private double[] distances(DMatrixRMaj images, DMatrixRMaj vectors) {
    int p = values.length;
    double[] squares = new double[p];
    for (int i = 0; i < images.numRows; i++) {
      for (int j = 0; j < p; j++) {
        double miss = images.data[i * p + j] - values[j] * vectors.data[i * p + j];
        squares[j] += miss * miss;
      }
    }
    return SmallArrays.roots(squares);
  }

  /** Returns the larger of ‖UᵀU − I‖ and ‖VᵀV − I‖ in the Frobenius norm. */
  double orthogonality() {
    return Math.max(obliquity(left), obliquity(right));
  }

  private static double obliquity(DMatrixRMaj x) {
    return NormOps_DDRM.normF(CommonOps_DDRM.subtract(CommonOps_DDRM.multTransA(x, x, null),
        CommonOps_DDRM.identity(x.numCols), null));
  }
}
