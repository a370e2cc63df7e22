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

  /** Returns the 7-point Laplacian of a grid. */
  static DMatrixSparseCSC laplacian(int nx, int ny, int nz) {
    int n = nx * ny * nz;
    DMatrixSparseCSC a = new DMatrixSparseCSC(n, n, 7 * n);
    int[] offsets = {-nx * ny, -nx, -1, 0, 1, nx, nx * ny};
    for (int i = 0; i < n; i++) {
      int x = i % nx;
      int y = i / nx % ny;
      int z = i / (nx * ny);
      boolean[] inside = {z > 0, y > 0, x > 0, true, x < nx - 1, y < ny - 1, z < nz - 1};
      for (int k = 0; k < offsets.length; k++) {
        if (inside[k]) {
          a.nz_rows[a.nz_length] = i + offsets[k];
          a.nz_values[a.nz_length++] = offsets[k] == 0 ? 6 : -1;
        }
      }
      a.col_idx[i + 1] = a.nz_length;
    }
    a.indicesSorted = true;
    return a;
  }
}
