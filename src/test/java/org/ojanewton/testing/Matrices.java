package org.ojanewton.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.algebra.SymmetricOperator;

/** Matrices with known spectra. */
public final class Matrices {
  private Matrices() {}

  /** Returns scale times tridiag(-1, 2, -1). */
  public static DMatrixSparseCSC secondDifference(int n, double scale) {
    DMatrixSparseTriplet a = new DMatrixSparseTriplet(n, n, 3 * n);
    for (int i = 0; i < n; i++) {
      a.addItem(i, i, 2 * scale);
      if (i > 0) {
        a.addItem(i, i - 1, -scale);
        a.addItem(i - 1, i, -scale);
      }
    }
    return DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null);
  }

  /** Returns eigenvalue k of tridiag(-1, 2, -1), counting up from 1. */
  public static double secondDifferenceValue(int n, int k) {
    return Math.pow(2 * Math.sin(k * Math.PI / (2 * (n + 1))), 2);
  }

  /** Returns diag(1, ..., n). */
  public static DMatrixRMaj counting(int n) {
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      a.set(i, i, i + 1);
    }
    return a;
  }

  /** Returns the given coordinate vectors, counting from 1, as columns. */
  public static DMatrixRMaj axes(int n, int... which) {
    DMatrixRMaj x = new DMatrixRMaj(n, which.length);
    for (int j = 0; j < which.length; j++) {
      x.set(which[j] - 1, j, 1);
    }
    return x;
  }

  /** Returns Q diag(values) Q'. */
  public static DMatrixRMaj withSpectrum(DMatrixRMaj q, double[] values) {
    DMatrixRMaj scaled = q.copy();
    CommonOps_DDRM.multCols(scaled, values);
    return CommonOps_DDRM.multTransB(scaled, q, null);
  }

  /** Returns H diag(values) H for the reflection H along a seeded vector: dense, and made in O(n^2). */
  public static DMatrixRMaj reflected(double[] values) {
    int n = values.length;
    double[] v = new Random(n).doubles(n, -1, 1).toArray();
    double squares = Arrays.stream(v).map(entry -> entry * entry).sum();
    double mean = IntStream.range(0, n).mapToDouble(i -> v[i] * v[i] * values[i]).sum() / squares;
    DMatrixRMaj a = CommonOps_DDRM.diag(values);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        a.add(i, j, v[i] * v[j] * (4 * mean - 2 * (values[i] + values[j])) / squares);
      }
    }
    return a;
  }

  /** Returns a sparse Q diag(values) Q', for a Q made of three layers of seeded plane rotations. */
  public static DMatrixSparseCSC planted(double[] values, long seed) {
    Random random = new Random(seed);
    int n = values.length;
    DMatrixSparseCSC a = Assembly.diagonal(values);
    for (int layer = 0; layer < 3; layer++) {
      int[] pairs = shuffled(n, random);
      // Each 2 x 2 block is a rotation with one column negated, so the layer is its own transpose.
      Assembly blocks = new Assembly(n).add(pairs[n - 1], pairs[n - 1], n % 2);
      for (int k = 1; k < n; k += 2) {
        double angle = random.nextDouble(2 * Math.PI);
        blocks.add(new int[] {pairs[k - 1], pairs[k]}, 1,
            new double[][] {{Math.cos(angle), Math.sin(angle)}, {Math.sin(angle), -Math.cos(angle)}});
      }
      DMatrixSparseCSC q = blocks.matrix();
      a = CommonOps_DSCC.mult(q, CommonOps_DSCC.mult(a, q, null), null);
    }
    return new Assembly(n).add(1, a).matrix();
  }

  /** Returns 0 to n - 1 in a random order. */
  public static int[] shuffled(int n, Random random) {
    int[] order = new int[n];
    for (int i = 0; i < n; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  /** Returns the given columns of Q, counting from 0, plus normal noise of this norm in each. */
  public static DMatrixRMaj near(DMatrixRMaj q, int[] columns, double noise, Random random) {
    DMatrixRMaj x = RandomMatrices_DDRM.rectangleGaussian(q.numRows, columns.length, 0,
        noise / Math.sqrt(q.numRows), random);
    CommonOps_DDRM.addEquals(x, CommonOps_DDRM.extract(q, IntStream.range(0, q.numRows).toArray(),
        q.numRows, columns, columns.length, null));
    return x;
  }

  /** Returns the nonzero entries of a matrix. */
  public static DMatrixSparseCSC sparse(DMatrixRMaj a) {
    return DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0);
  }

  /** Returns a matrix with its zeros stored. */
  public static DMatrixRMaj dense(DMatrixSparseCSC a) {
    return DConvertMatrixStruct.convert(a, (DMatrixRMaj) null);
  }

  /** Returns an operator of a user's own making, with the given product. */
  public static SymmetricOperator operator(int n, BiConsumer<DMatrixRMaj, DMatrixRMaj> product) {
    return new SymmetricOperator() {
      @Override
      public int size() {
        return n;
      }

      @Override
      public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
        product.accept(block, result);
      }
    };
  }

  /** Returns an operator that hides the entries of a matrix. */
  public static SymmetricOperator operator(DMatrixRMaj a) {
    return operator(a.numRows, (block, result) -> CommonOps_DDRM.mult(a, block, result));
  }

  /** Returns an operator that hides the entries of a sparse matrix. */
  public static SymmetricOperator operator(DMatrixSparseCSC a) {
    return operator(a.numRows, (block, result) -> CommonOps_DSCC.mult(a, block, result));
  }
}
