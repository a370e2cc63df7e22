package org.ojanewton.bench;

import dev.ludovic.netlib.arpack.ARPACK;
import dev.ludovic.netlib.arpack.JavaARPACK;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.ops.DConvertMatrixStruct;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.ojanewton.internal.kernel.Workers;

/** The other eigensolvers on the JVM. Each returns the n x p eigenvectors; a failed solve returns zeros. */
final class JvmPeers {
  private static final int MOST_RESTARTS = 3000;
  /** Below this many entries, a second thread slows a product with one vector. */
  private static final int PARALLEL_ENTRIES = 200_000;
  private static final BLAS VECTOR_BLAS = JavaBLAS.getInstance();

  private JvmPeers() {}

  /** EJML's full decomposition, its only way to eigenvectors. */
  static DMatrixRMaj ejml(Workload workload) {
    DMatrix a = workload.job() == Workload.Job.PCA ? covariance((DMatrixRMaj) workload.matrix()) : workload.matrix();
    int n = a.getNumRows();
    EigenDecomposition_F64<DMatrixRMaj> all = DecompositionFactory_DDRM.eig(n, true, true);
    DMatrixRMaj basis = new DMatrixRMaj(n, workload.p());
    if (all.decompose(a instanceof DMatrixRMaj dense ? dense.copy()
        : DConvertMatrixStruct.convert((DMatrixSparseCSC) a, (DMatrixRMaj) null))) {
      double sign = workload.job() == Workload.Job.SMALLEST ? 1 : -1;
      Integer[] order = IntStream.range(0, n).boxed()
          .sorted(Comparator.comparingDouble(j -> sign * all.getEigenvalue(j).real)).toArray(Integer[]::new);
      for (int j = 0; j < basis.numCols; j++) {
        CommonOps_DDRM.insert(all.getEigenVector(order[j]), basis, 0, j);
      }
    }
    return basis;
  }

  private static DMatrixRMaj centred(DMatrixRMaj table) {
    double[] sums = CommonOps_DDRM.sumCols(table, null).data;
    DMatrixRMaj centred = table.createLike();
    Arrays.setAll(centred.data, e -> table.data[e] - sums[e % table.numCols] / table.numRows);
    return centred;
  }

  /** Returns the covariance of a table, by netlib's BLAS on the Vector API. */
  static DMatrixRMaj covariance(DMatrixRMaj table) {
    int m = table.numRows;
    int n = table.numCols;
    double[] centred = centred(table).data;
    DMatrixRMaj[] halves = {new DMatrixRMaj(n, n), new DMatrixRMaj(n, n)};
    Workers.of(Workload.THREADS).run(2, half -> {
      int from = half * (m / 2);
      VECTOR_BLAS.dgemm("N", "T", n, n, half == 0 ? m / 2 : m - from, 1.0 / (m - 1), centred, from * n, n,
          centred, from * n, n, 0, halves[half].data, 0, n);
    });
    return CommonOps_DDRM.add(halves[0], halves[1], null);
  }

  /**
   * ARPACK's Lanczos method with SciPy's basis size, given up after some seconds. A warm start is the sum of the old
   * eigenvectors.
   */
  static DMatrixRMaj arpack(Workload workload, double seconds) {
    double deadline = System.nanoTime() + 1e9 * seconds;
    boolean table = workload.job() == Workload.Job.PCA;
    DMatrix a = table ? centred((DMatrixRMaj) workload.matrix()) : workload.matrix();
    int n = a.getNumCols();
    int p = workload.p();
    int size = Math.max(2 * p + 1, 20);
    String which = workload.job() == Workload.Job.SMALLEST ? "SA" : "LA";
    DMatrixRMaj start = workload.start();
    double[] residual = start == null ? new double[n] : CommonOps_DDRM.sumRows(start, null).data;
    double[] v = new double[n * size];
    double[] work = new double[3 * n];
    double[] small = new double[size * (size + 8)];
    int[] parameters = {1, 0, MOST_RESTARTS, 0, 0, 0, 1, 0, 0, 0, 0};
    int[] pointers = new int[11];
    intW request = new intW(0);
    intW info = new intW(start == null ? 0 : 1);
    ARPACK arpack = JavaARPACK.getInstance();
    do {
      arpack.dsaupd(request, "I", n, which, p, new doubleW(Workload.TOLERANCE), residual, size, v, n, parameters,
          pointers, work, small, small.length, info);
      if (Math.abs(request.val) == 1 && table) {
        multiplyTwice((DMatrixRMaj) a, work, pointers[0] - 1, pointers[1] - 1);
      } else if (Math.abs(request.val) == 1) {
        multiply(a, work, pointers[0] - 1, pointers[1] - 1);
      }
    } while (Math.abs(request.val) == 1 && System.nanoTime() < deadline);
    DMatrixRMaj rows = new DMatrixRMaj(p, n);
    if (info.val == 0 && Math.abs(request.val) != 1) {
      arpack.dseupd(true, "A", new boolean[size], new double[p], rows.data, n, 0, "I", n, which, new intW(p),
          Workload.TOLERANCE, residual, size, v, n, parameters, pointers, work, small, small.length, info);
    }
    return CommonOps_DDRM.transpose(rows, null);
  }

  private static void multiply(DMatrix a, double[] work, int x, int y) {
    int n = a.getNumRows();
    if (a instanceof DMatrixRMaj dense) {
      inHalves(n, dense.getNumElements(), (from, to) ->
          VECTOR_BLAS.dgemv("T", n, to - from, 1, dense.data, from * n, n, work, x, 1, 0, work, y + from, 1));
      return;
    }
    DMatrixSparseCSC sparse = (DMatrixSparseCSC) a;
    inHalves(n, sparse.nz_length, (from, to) -> {
      for (int i = from, end = to; i < end; i++) {
        double sum = 0;
        for (int e = sparse.col_idx[i]; e < sparse.col_idx[i + 1]; e++) {
          sum += sparse.nz_values[e] * work[x + sparse.nz_rows[e]];
        }
        work[y + i] = sum;
      }
    });
  }

  /** Multiplies by a centred table and its transpose, which is faster here than forming the covariance. */
  private static void multiplyTwice(DMatrixRMaj table, double[] work, int x, int y) {
    int n = table.numCols;
    double[][] halves = new double[2][n];
    inHalves(table.numRows, table.getNumElements(), (from, to) -> {
      for (int i = from; i < to; i++) {
        double score = VECTOR_BLAS.ddot(n, table.data, i * n, 1, work, x, 1);
        VECTOR_BLAS.daxpy(n, score, table.data, i * n, 1, halves[from == 0 ? 0 : 1], 0, 1);
      }
    });
    for (int j = 0; j < n; j++) {
      work[y + j] = halves[0][j] + halves[1][j];
    }
  }

  private static void inHalves(int n, int entries, BiConsumer<Integer, Integer> rows) {
    Workers.of(entries < PARALLEL_ENTRIES ? 1 : Workload.THREADS)
        .run(2, half -> rows.accept(half * (n / 2), half == 0 ? n / 2 : n));
  }
}
