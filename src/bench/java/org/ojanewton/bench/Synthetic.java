package org.ojanewton.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;

/** Seeded matrices for the benchmarks. */
final class Synthetic {
  private static final int REFLECTIONS_PER_SWEEP = 64;

  private Synthetic() {}

  /** Returns Q diag(eigenvalue(1), ..., eigenvalue(n)) Q' for a Q made of n random reflections. */
  static DMatrixRMaj dense(int n, IntToDoubleFunction eigenvalue) {
    DMatrixRMaj q = orthogonal(n, new Random(n));
    double[] scaled = q.data.clone();
    for (int k = 0; k < n; k++) {
      double value = eigenvalue.applyAsDouble(k + 1);
      for (int j = 0; j < n; j++) {
        scaled[k * n + j] *= value;
      }
    }
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    Products.transposedMultiplyAdd(n, n, n, new Panel(q.data, 0, n), new Panel(scaled, 0, n), new Panel(a.data, 0, n));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        a.set(i, j, a.get(j, i));
      }
    }
    return a;
  }

  /** Applies I - 2 V V' for one random orthonormal V after another. */
  private static DMatrixRMaj orthogonal(int n, Random random) {
    int k = REFLECTIONS_PER_SWEEP;
    DMatrixRMaj q = CommonOps_DDRM.identity(n);
    for (int done = 0; done < n; done += k) {
      Panel v = new Panel(RandomMatrices_DDRM.orthogonal(n, k, random).data, 0, k);
      double[] parts = new double[k * n];
      Products.transposedMultiplyAdd(k, n, n, v, new Panel(q.data, 0, n), new Panel(parts, 0, n));
      Arrays.setAll(parts, e -> -2 * parts[e]);
      Products.multiplyAdd(n, k, n, v, new Panel(parts, 0, n), new Panel(q.data, 0, n));
    }
    return q;
  }

  /** Adds a random symmetric matrix whose 2-norm is close to {@code norm}, by Wigner's law. */
  static DMatrixRMaj changed(DMatrixRMaj a, double norm) {
    Random random = new Random(1);
    DMatrixRMaj changed = a.copy();
    double deviation = norm / (2 * Math.sqrt(a.numRows));
    for (int i = 0; i < a.numRows; i++) {
      for (int j = i; j < a.numRows; j++) {
        changed.add(i, j, deviation * random.nextGaussian());
        changed.set(j, i, changed.get(i, j));
      }
    }
    return changed;
  }

  /** Adds normal random numbers of this deviation to the diagonal. */
  static DMatrixSparseCSC changed(DMatrixSparseCSC a, double deviation) {
    Random random = new Random(1);
    DMatrixSparseCSC changed = a.copy();
    for (int i = 0; i < a.numRows; i++) {
      changed.set(i, i, a.get(i, i) + deviation * random.nextGaussian());
    }
    return changed;
  }

  /** Returns the Gaussian kernel of n normal points, with the width of their typical distance. */
  static DMatrixRMaj kernel(int n, int dimensions, long seed) {
    double[] points = RandomMatrices_DDRM.rectangleGaussian(n, dimensions, 0, 1, new Random(seed)).data;
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double square = 0;
        for (int k = 0; k < dimensions; k++) {
          square += Math.pow(points[i * dimensions + k] - points[j * dimensions + k], 2);
        }
        a.set(i, j, Math.exp(-square / (2 * dimensions)));
        a.set(j, i, a.get(i, j));
      }
    }
    return a;
  }

  /** Returns normal columns with mean 10 and variance 1/sqrt(k), each mixed with the one before it. */
  static DMatrixRMaj table(int rows, int columns) {
    Random random = new Random(1);
    DMatrixRMaj table = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < rows; i++) {
      double value = 0;
      for (int j = 0; j < columns; j++) {
        value = 0.5 * value + random.nextGaussian() / Math.sqrt(Math.sqrt(j + 1));
        table.set(i, j, 10 + value);
      }
    }
    return table;
  }
}
