package org.ojanewton.internal.pca;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Engine;

/**
 * Sums over the rows of slabs, which are matrices of {@link #WIDTH} columns. A running sum of a million equal terms,
 * as an indicator column gives, is off by some 30,000 roundings, which is more than the solver can converge through.
 * So terms are added in short runs, and the runs with compensation.
 */
final class Slabs {
  /** One cache line a row. */
  static final int WIDTH = 8;

  private static final int RUN = 128;
  private static final int LINES_A_TASK = 2048;

  private Slabs() {}

  /** Sets y to the transpose of a times x. */
  static void gather(DMatrixSparseCSC a, DMatrixRMaj x, DMatrixRMaj y, Crew crew) {
    crew.tile(a.numCols, LINES_A_TASK, (part, from, to) -> {
      crew.check();
      int runs = 0;
      for (int j = from; j < to; j++) {
        runs += runs(a, j);
      }
      if (runs == to - from) {
        sparse(a.col_idx, a, x, y.data, from, to);
      } else {
        gatherInRuns(a, x, y, from, to, runs, crew);
      }
    });
  }

  /** Returns the sum of each column. */
  static double[] totals(DMatrixRMaj slab) {
    double[] runs = new double[Crew.count(slab.numRows, RUN) * WIDTH];
    for (int i = 0; i < slab.numRows; i++) {
      for (int c = 0; c < WIDTH; c++) {
        runs[i / RUN * WIDTH + c] += slab.data[i * WIDTH + c];
      }
    }
    double[] totals = new double[WIDTH];
    join(runs, 0, runs.length / WIDTH, totals, 0);
    return totals;
  }

  /** The kernel sees each run as a line of its own. */
  private static void gatherInRuns(DMatrixSparseCSC a, DMatrixRMaj x, DMatrixRMaj y, int from, int to, int runs,
      Crew crew) {
    int[] starts = new int[runs + 1];
    for (int j = from, run = 0; j < to; j++) {
      for (int r = 0; r < runs(a, j); r++) {
        starts[run++] = a.col_idx[j] + r * RUN;
      }
    }
    starts[runs] = a.col_idx[to];
    double[] sums = new double[runs * WIDTH];
    for (int run = 0; run < runs; run += LINES_A_TASK) {
      crew.check();
      sparse(starts, a, x, sums, run, Math.min(runs, run + LINES_A_TASK));
    }
    for (int j = from, run = 0; j < to; run += runs(a, j), j++) {
      join(sums, run, runs(a, j), y.data, j);
    }
  }

  /** Sets one row of the result to the sum of some rows, by Kahan's method. */
  private static void join(double[] rows, int first, int count, double[] result, int row) {
    if (count == 1) {
      System.arraycopy(rows, first * WIDTH, result, row * WIDTH, WIDTH);
      return;
    }
    for (int c = 0; c < WIDTH; c++) {
      double sum = 0;
      double excess = 0;
      for (int i = first; i < first + count; i++) {
        double term = rows[i * WIDTH + c] - excess;
        double next = sum + term;
        excess = (next - sum) - term;
        sum = next;
      }
      result[row * WIDTH + c] = sum;
    }
  }

  private static int runs(DMatrixSparseCSC a, int j) {
    return Math.max(1, Crew.count(a.col_idx[j + 1] - a.col_idx[j], RUN));
  }

  private static void sparse(int[] starts, DMatrixSparseCSC a, DMatrixRMaj x, double[] y, int from, int to) {
    Engine.best().doubles().rows().sparse(starts, a.nz_rows, a.nz_values, x.data, y, WIDTH, from, to);
  }
}
