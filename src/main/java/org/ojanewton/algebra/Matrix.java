package org.ojanewton.algebra;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;
import org.ojanewton.internal.operator.ReadOnlyOperator;

/**
 * An immutable dense real matrix, safe to share between threads.
 *
 * <p>The proofs trust this class to meet {@code Matrix.jml}. Factories refuse NaN and infinity, but arithmetic may
 * overflow: see {@link #isFinite}. Shapes that do not fit raise {@link IllegalArgumentException}.
 */
public final class Matrix {
  /** From this many multiplications on, a product repays loading the tuned kernels. */
  private static final long LARGE_PRODUCT = 1 << 16;

  /** The number of rows, at least 1. */
  public final int rows;
  /** The number of columns, at least 1. */
  public final int cols;

  private final DMatrixRMaj entries;
  /** Computed on demand. A race only repeats the work, since the fields of a ThinQr are final. */
  private @Nullable ThinQr qr;

  /** Takes ownership of the entries. */
  Matrix(DMatrixRMaj entries) {
    this.rows = entries.numRows;
    this.cols = entries.numCols;
    this.entries = entries;
  }

  /** Returns a copy of an EJML matrix. */
  public static Matrix of(DMatrixRMaj source) {
    DMatrixRMaj copy = allocate(source.numRows, source.numCols);
    for (int k = 0; k < copy.data.length; k++) {
      copy.data[k] = source.data[k];
      if (!Double.isFinite(copy.data[k])) {
        throw new IllegalArgumentException("the entry in row " + (k / copy.numCols + 1) + ", column "
            + (k % copy.numCols + 1) + " is " + copy.data[k]);
      }
    }
    return new Matrix(copy);
  }

  /** Returns a copy of an array of rows. */
  public static Matrix of(double[][] source) {
    DMatrixRMaj copy = allocate(source.length, source.length == 0 ? 0 : source[0].length);
    for (int i = 0; i < source.length; i++) {
      if (source[i].length != copy.numCols) {
        throw new IllegalArgumentException(
            "row " + (i + 1) + " has " + source[i].length + " entries, but row 1 has " + copy.numCols);
      }
      System.arraycopy(source[i], 0, copy.data, i * copy.numCols, copy.numCols);
    }
    return of(copy);
  }

  /** Returns the zero matrix of a shape. */
  public static Matrix zero(int rows, int cols) {
    return new Matrix(allocate(rows, cols));
  }

  /** Returns the identity of an order. */
  public static Matrix identity(int order) {
    DMatrixRMaj result = allocate(order, order);
    CommonOps_DDRM.setIdentity(result);
    return new Matrix(result);
  }

  /** Returns a matrix of independent standard normal entries. */
  public static Matrix gaussian(int rows, int cols, Random random) {
    DMatrixRMaj result = allocate(rows, cols);
    RandomMatrices_DDRM.fillGaussian(result, 0, 1, random);
    return new Matrix(result);
  }

  /** Returns an entry; indices start at 0. */
  public double get(int row, int col) {
    if (row < 0 || row >= rows || col < 0 || col >= cols) {
      throw new IllegalArgumentException("a " + shape() + " matrix has no index (" + row + ", " + col + ")");
    }
    return entries.unsafe_get(row, col);
  }

  /** Returns a copy as an EJML matrix. */
  public DMatrixRMaj toEjml() {
    return entries.copy();
  }

  /** Returns this + B. */
  public Matrix plus(Matrix b) {
    requireFit(rows == b.rows && cols == b.cols, "add", b);
    return new Matrix(CommonOps_DDRM.add(entries, b.entries, entries.createLike()));
  }

  /** Returns this − B. */
  public Matrix minus(Matrix b) {
    requireFit(rows == b.rows && cols == b.cols, "subtract", b);
    return new Matrix(CommonOps_DDRM.subtract(entries, b.entries, entries.createLike()));
  }

  /** Returns −this. */
  public Matrix negate() {
    return scale(-1);
  }

  /** Returns this / 2. */
  public Matrix half() {
    return scale(0.5);
  }

  /** Returns this / divisor, for a positive divisor. */
  public Matrix over(int divisor) {
    if (divisor < 1) {
      throw new IllegalArgumentException("the divisor must be positive, not " + divisor);
    }
    DMatrixRMaj result = entries.createLike();
    CommonOps_DDRM.divide(entries, divisor, result);
    return new Matrix(result);
  }

  /** Returns factor · this. */
  public Matrix scale(double factor) {
    DMatrixRMaj result = entries.createLike();
    CommonOps_DDRM.scale(factor, entries, result);
    return new Matrix(result);
  }

  /** Returns this · B. */
  public Matrix times(Matrix b) {
    requireFit(cols == b.rows, "multiply", b);
    return new Matrix(CommonOps_DDRM.mult(entries, b.entries, allocate(rows, b.cols)));
  }

  /** Returns thisᵀ. */
  public Matrix transpose() {
    return new Matrix(CommonOps_DDRM.transpose(entries, allocate(cols, rows)));
  }

  /** Returns thisᵀ · B. */
  public Matrix transposeTimes(Matrix b) {
    requireFit(rows == b.rows, "multiply, after transposing the first,", b);
    DMatrixRMaj result = allocate(cols, b.cols);
    if ((long) rows * cols * b.cols < LARGE_PRODUCT) {
      CommonOps_DDRM.multTransA(entries, b.entries, result);
    } else {
      Products.transposedMultiplyAdd(cols, rows, b.cols, panel(entries), panel(b.entries), panel(result));
    }
    return new Matrix(result);
  }

  /** Returns A · this, by one block product. */
  public Matrix imageUnder(SymmetricOperator a) {
    if (a.size() != rows) {
      throw new IllegalArgumentException("the matrix has order " + a.size() + ", but the block has " + rows + " rows");
    }
    DMatrixRMaj result = entries.createLike();
    a.multiply(a instanceof ReadOnlyOperator own && own.onlyReads() ? entries : entries.copy(), result);
    if (result.numRows != rows || result.numCols != cols) {
      throw new IllegalArgumentException("the operator reshaped its result");
    }
    return new Matrix(result);
  }

  /** Returns trace(thisᵀ · B). */
  public double dot(Matrix b) {
    requireFit(rows == b.rows && cols == b.cols, "take the inner product of", b);
    double sum = 0;
    for (int k = 0; k < rows * cols; k++) {
      sum += entries.data[k] * b.entries.data[k];
    }
    return sum;
  }

  /** Returns the Frobenius norm, also where the squares of the entries overflow or underflow. */
  public double norm() {
    double square = dot(this);
    if (square > 1e-280 && square < 1e280) {
      return Math.sqrt(square);
    }
    return isFinite() ? NormOps_DDRM.normF(entries) : square;
  }

  /** Tells whether ‖this‖ ≤ factor · ‖reference‖ and the reference's norm is finite. */
  public boolean isWithin(double factor, Matrix reference) {
    double size = reference.norm();
    return Double.isFinite(size) && norm() <= factor * size;
  }

  /** Tells whether no entry is NaN or infinite. */
  public boolean isFinite() {
    return !MatrixFeatures_DDRM.hasUncountable(entries);
  }

  /** Tells whether the columns are finite and independent to working precision: cond(X) &lt; 2⁴⁹/√rows. */
  public boolean hasFullRank() {
    return qr().hasFullRank();
  }

  /**
   * Tells whether this is a symmetric positive-definite matrix to working precision: its asymmetry is at most 1e-12
   * of its norm, and its least eigenvalue more than 2⁻⁵⁰ · rows of it.
   */
  public boolean isPositiveDefinite() {
    if (rows != cols || !minus(transpose()).isWithin(1e-12, this)) {
      return false;
    }
    DMatrixRMaj shifted = half().plus(transpose().half()).entries;
    CommonOps_DDRM.divide(shifted, Math.max(norm(), Double.MIN_NORMAL));
    for (int i = 0; i < rows; i++) {
      shifted.add(i, i, -0x1p-50 * rows);
    }
    return new CholeskyDecompositionInner_DDRM(true).decompose(shifted);
  }

  /** Returns (XᵀX)⁻¹Xᵀ for this X of full rank. It comes from a QR factorisation, once, so XᵀX is never formed. */
  public Matrix pseudoInverse() {
    return qr().pseudoInverse();
  }

  /** Returns R⁻¹, where X = QR is this matrix of full rank: X · R⁻¹ has orthonormal columns. */
  public Matrix orthonormalizer() {
    return qr().inverseFactor();
  }

  /** Returns an orthogonal matrix nearest to this square one: UVᵀ, where this = UΣVᵀ. */
  public Matrix polarFactor() {
    return identity(rows).rotationTo(this);
  }

  /** Returns an orthogonal Q that makes ‖this · Q − B‖ least: the polar factor of thisᵀ · B. */
  public Matrix rotationTo(Matrix b) {
    requireFit(rows == b.rows && cols == b.cols, "align", b);
    if (!isFinite() || !b.isFinite()) {
      throw new IllegalArgumentException("cannot align matrices that hold NaN or infinity");
    }
    return new Matrix(Procrustes.rotation(entries, b.entries));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("[");
    for (int k = 0; k < rows * cols; k++) {
      text.append(k == 0 ? "" : k % cols == 0 ? "; " : ", ").append(entries.data[k]);
    }
    return text.append(']').toString();
  }

  private ThinQr qr() {
    ThinQr known = qr;
    if (known == null) {
      known = ThinQr.of(entries);
      qr = known;
    }
    return known;
  }

  private String shape() {
    return rows + " x " + cols;
  }

  private void requireFit(boolean fits, String verb, Matrix b) {
    if (!fits) {
      throw new IllegalArgumentException("cannot " + verb + " matrices of shapes " + shape() + " and " + b.shape());
    }
  }

  private static Panel panel(DMatrixRMaj m) {
    return new Panel(m.data, 0, m.numCols);
  }

  private static DMatrixRMaj allocate(int rows, int cols) {
    if (rows < 1 || cols < 1 || (long) rows * cols > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          "a matrix needs at least one row and column and fewer than 2^31 entries, not " + rows + " x " + cols);
    }
    return new DMatrixRMaj(rows, cols);
  }
}
