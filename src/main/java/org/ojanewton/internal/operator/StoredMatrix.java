package org.ojanewton.internal.operator;

import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/**
 * A matrix with known entries that was found square, finite and symmetric up to rounding. It equals
 * 2^{@link #exponent()} times {@link #entries()}. The entries are the caller's own, not a copy, unless they are
 * noticeably asymmetric or so extreme that products would overflow or underflow.
 */
public abstract sealed class StoredMatrix implements ReadOnlyOperator permits DenseMatrix, SparseMatrix {
  /** The multiplications that take as long as one term of a compensated sum. */
  private static final int COMPENSATED_COST = 32;

  private final DMatrix original;
  private final Survey survey;

  StoredMatrix(DMatrix original, Survey survey) {
    this.original = original;
    this.survey = survey;
  }

  StoredMatrix(StoredMatrix source) {
    this(source.original, source.survey);
  }

  /** Checks any of EJML's matrices; {@code name} is what an error calls it. A sparse one stays sparse. */
  public static StoredMatrix of(String name, DMatrix a) {
    DMatrix form = a instanceof DMatrixSparseCSC ? a : Canonical.of(a);
    return form instanceof DMatrixSparseCSC sparse ? SparseMatrix.of(name, sparse)
        : DenseMatrix.of(name, (DMatrixRMaj) form);
  }

  /** Returns the matrix as the caller gave it. */
  public final DMatrix original() {
    return original;
  }

  /** Returns the matrix that products use. */
  public abstract DMatrix entries();

  /** Returns the power of two that was taken out of the entries. */
  public final int exponent() {
    return survey.exponent();
  }

  /** Returns the largest magnitude among {@link #entries()}, which is at most their 2-norm. */
  public final double largest() {
    return Math.scalb(survey.largest(), -exponent());
  }

  /** Returns the number of stored entries. */
  public abstract long stored();

  /** Returns the most entries in a row. */
  public abstract int longestRow();

  /** Returns how many vectors a product takes for little more than reading the entries. */
  public int freeWidth() {
    return 2;
  }

  /** Returns the number of which the width of a block must be a multiple, for a product in double precision. */
  public int granule() {
    return Precision.GRANULE;
  }

  /** Returns the diagonal of {@link #entries()}. */
  public abstract double[] diagonal();

  /** Whether some |a(i,j)| in row i of {@link #entries()} is at least this size. */
  public abstract boolean rowReaches(int i, double size);

  /** Returns the largest |a(i,j)|·weights(j) in row i of {@link #entries()}. */
  public abstract double largestInRow(int i, double[] weights);

  /** Returns the sum of |a(i,j)|·weights(j) over row i of {@link #entries()}. */
  public abstract double sumOfRow(int i, double[] weights);

  /** Returns the product with {@code factor} times {@link #entries()}. */
  public final BlockProduct<double[]> doubles(double factor) {
    BlockProduct<double[]> product = unscaled();
    if (factor == 1) {
      return product;
    }
    return (x, y, then) -> {
      double[] factors = y.precision().filled(y.width(), factor);
      double[] zeros = new double[y.width()];
      product.apply(x, y, (slice, from, to) -> {
        y.combine(factors, y, zeros, from, to);
        then.run(slice, from, to);
      });
    };
  }

  /** The same at several times the cost, with errors that are small beside the result however much in it cancels. */
  public final BlockProduct<double[]> compensated(double factor) {
    long perRow = COMPENSATED_COST * (1 + stored() / size());
    return (x, y, then) -> x.slices().forEach(perRow * x.width(), (slice, from, to) -> {
      for (int i = from, w = x.width(); i < to; i++) {
        for (int j = 0; j < w; j++) {
          y.data()[i * w + j] = factor * compensatedRow(i, x.data(), w, j);
        }
      }
      then.run(slice, from, to);
    });
  }

  /** Returns the product with a borrowed single-precision copy of {@code factor} times {@link #entries()}. */
  public abstract BlockProduct<float[]> singles(double factor, Workers workers, Loans loans);

  /** Returns the product of {@code factor} times {@link #entries()} with vectors, which it takes two at a time. */
  public final ColumnProduct<double[]> inPairs(double factor, Columns<double[]> columns, Workers workers) {
    PairProduct product = pairs(columns, workers);
    return x -> {
      List<double[]> y = columns.take((x.size() + 1) & ~1);
      for (int j = 0; j < x.size(); j += 2) {
        List<double[]> images = y.subList(j, Math.min(j + 2, x.size()));
        product.apply(x.get(j), x.get(Math.min(j + 1, x.size() - 1)), y.get(j), y.get(j + 1),
            factor == 1 ? Slices.Task.NONE : columns.scaling(images, factor));
      }
      columns.release(y.subList(x.size(), y.size()));
      return y;
    };
  }

  static boolean reaches(double[] values, int from, int to, double size) {
    int e = from;
    while (e < to && Math.abs(values[e]) < size) {
      e++;
    }
    return e < to;
  }

  /** Returns row i of {@link #entries()} times column j of a row-major array of this width. */
  abstract double compensatedRow(int i, double[] x, int width, int j);

  abstract BlockProduct<double[]> unscaled();

  abstract PairProduct pairs(Columns<double[]> columns, Workers workers);

  @Override
  public final int size() {
    return original.getNumRows();
  }

  @Override
  public final void multiply(DMatrixRMaj block, DMatrixRMaj result) {
    multiply(block, result, Workers.all());
  }

  /** Multiplies by the caller's matrix on these threads. */
  public final void multiply(DMatrixRMaj block, DMatrixRMaj result, Workers workers) {
    int n = size();
    int k = block.numCols;
    if (block.numRows != n || result.numRows != n || result.numCols != k) {
      throw new IllegalArgumentException("a matrix of order " + n + " cannot take a " + block.numRows + " x " + k
          + " block to a " + result.numRows + " x " + result.numCols + " result");
    }
    Precision<double[]> precision = Engine.forOrder(n).doubles();
    if (k == 1 && block != result && !Engine.isSmall(n)) {
      pairs(new Columns<>(precision, n, workers), workers)
          .apply(block.data, block.data, result.data, new double[n], Slices.Task.NONE);
    } else if (block != result && Engine.isSmall(n) && entries() instanceof DMatrixRMaj dense) {
      result.zero();
      precision.gemm().symmetricRows(dense.data, n, block.data, result.data, k, 0, n);
    } else if (k % granule() == 0 && block.data != result.data) {
      Slices slices = new Slices(n, k, workers);
      unscaled().apply(new Block<>(precision, slices, k, block.data), new Block<>(precision, slices, k, result.data),
          Slices.Task.NONE);
    } else {
      int width = Precision.padded(k, granule());
      Slices slices = new Slices(n, width, workers);
      Loans loans = new Loans();
      Block<double[]> x = Block.lent(precision, slices, width, loans);
      Block<double[]> y = Block.lent(precision, slices, width, loans);
      x.stream((slice, from, to) -> {
        x.clear(from, to);
        x.read(block.data, k, from, to);
      });
      unscaled().apply(x, y, (slice, from, to) -> y.write(result.data, k, from, to));
      loans.repay();
    }
    for (int e = 0; exponent() != 0 && e < n * k; e++) {
      result.data[e] = Math.scalb(result.data[e], exponent());
    }
  }
}
