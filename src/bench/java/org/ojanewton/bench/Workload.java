package org.ojanewton.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.pca.Pca;

/**
 * One row of the comparison.
 *
 * @param matrix a symmetric matrix, or the table for {@link Job#PCA}
 * @param start the eigenvectors from before a change, for a warm row
 */
record Workload(Job job, int p, DMatrix matrix, @Nullable DMatrixRMaj start) {
  static final double TOLERANCE = 1e-10;
  static final int THREADS = 2;
  private static final int P = 12;
  private static final double CHANGE = 1e-4;
  private static final Path DATA = Path.of("..", "shared", "data");

  enum Job { LARGEST, SMALLEST, PCA }

  /** A workload that is built when its turn comes. The headline rows make up the geometric means. */
  record Row(String name, boolean headline, Supplier<Workload> workload) {}

  static List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    addColdAndWarm(rows, "dense 1/sqrt(k)", () -> Synthetic.dense(4000, k -> 1 / Math.sqrt(k)));
    addColdAndWarm(rows, "dense uniform", () -> Synthetic.dense(4000, k -> k / 4000.0));
    addColdAndWarm(rows, "Laplacian", () -> Synthetic.laplacian(40, 47, 53));
    for (String name : List.of("1138_bus", "jagmesh7", "ani4", "bcsstk13", "bcsstk15")) {
      Path file = DATA.resolve(name + ".mtx");
      if (Files.exists(file)) {
        rows.add(new Row(name + " largest", false, () -> new Workload(Job.LARGEST, P, read(file), null)));
        rows.add(new Row(name + " smallest", false, () -> new Workload(Job.SMALLEST, P, read(file), null)));
        if (name.equals("bcsstk15")) {
          rows.add(new Row(name + " 6 smallest", false, () -> new Workload(Job.SMALLEST, 6, read(file), null)));
        }
      }
    }
    rows.add(new Row("PCA 100000 x 500", false, () -> new Workload(Job.PCA, P, table(100_000, 500), null)));
    return rows;
  }

  private static void addColdAndWarm(List<Row> rows, String name, Supplier<DMatrix> build) {
    DMatrix[] before = new DMatrix[1];
    rows.add(new Row(name + " cold", true, () -> {
      before[0] = build.get();
      return new Workload(Job.LARGEST, P, before[0], null);
    }));
    rows.add(new Row(name + " warm", true, () -> {
      DMatrix a = before[0] == null ? build.get() : before[0];
      before[0] = null;
      DMatrix changed = a instanceof DMatrixRMaj dense ? Synthetic.changed(dense, CHANGE)
          : Synthetic.changed((DMatrixSparseCSC) a, CHANGE);
      return new Workload(Job.LARGEST, P, changed, solver(a).largest(P).basis());
    }));
  }

  private static DMatrix read(Path file) {
    try {
      return MatrixFiles.read(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Normal columns with mean 10 and variance 1/sqrt(k), each mixed with the one before it. */
  private static DMatrixRMaj table(int rows, int columns) {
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

  static Eigensolver solver(DMatrix a) {
    Eigensolver solver = a instanceof DMatrixRMaj dense ? Eigensolver.of(dense) : Eigensolver.of((DMatrixSparseCSC) a);
    return solver.tolerance(TOLERANCE).threads(THREADS);
  }

  /** Solves it with this library, input checks included. */
  Eigenspace solve() {
    if (job == Job.PCA) {
      return Pca.of(matrix).tolerance(TOLERANCE).threads(THREADS).fit(p).eigenspace();
    }
    if (start != null) {
      return solver(matrix).refine(start);
    }
    return job == Job.LARGEST ? solver(matrix).largest(p) : solver(matrix).smallest(p);
  }
}
