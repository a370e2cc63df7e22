package org.ojanewton.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseTriplet;
import org.ojanewton.internal.operator.Canonical;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.svd.SingularTriplets;
import org.ojanewton.svd.Svd;
import org.ojanewton.testing.Processes;

/** Times the 20 largest triplets of sparse matrices beside SciPy's svds. {@code -Dsvd.rows} sets their size. */
public final class SvdBench {
  private static final int ROWS = Integer.getInteger("svd.rows", 200_000);
  private static final int COLUMNS = ROWS / 4;
  private static final int PER_ROW = 10;
  private static final int P = 20;

  private SvdBench() {}

  /** Prints one line for each matrix. */
  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.println("| Columns | Ours | svds | svds / ours | Values differ by | Vector products |");
    compare("power law", 3);
    compare("uniform", 1);
  }

  /** Uniform columns give a crowded spectrum. A higher power favours the first ones, as words in documents do. */
  private static DMatrix matrix(int power) {
    Random random = new Random(power);
    DMatrixSparseTriplet a = new DMatrixSparseTriplet(ROWS, COLUMNS, ROWS * PER_ROW);
    for (int e = 0; e < ROWS * PER_ROW; e++) {
      a.addItem(e / PER_ROW, (int) (COLUMNS * Math.pow(random.nextDouble(), power)), random.nextDouble());
    }
    return Canonical.of(a);
  }

  private static void compare(String name, int power) throws IOException, InterruptedException {
    DMatrix a = matrix(power);
    Timed<SingularTriplets> ours = Timed.best(() -> Svd.of(a).largest(P).requireConverged());
    double[] theirs = svds(a);
    double[] values = ours.result().singularValues();
    double difference = 0;
    for (int j = 0; j < P; j++) {
      difference = Math.max(difference, Math.abs(values[j] - theirs[j + 1]) / values[0]);
    }
    System.out.printf(Locale.ROOT, "| %s | %.2f s | %.2f s | %.2f | %.0e | %d |%n", name, ours.seconds(), theirs[0],
        theirs[0] / ours.seconds(), difference, ours.result().vectorProducts());
  }

  /** Returns the seconds, and then the values. */
  private static double[] svds(DMatrix a) throws IOException, InterruptedException {
    Path file = Files.createTempFile("oja-bench", ".mtx");
    try {
      MatrixFiles.write(file, a);
      String out = Processes.run(Path.of("").toAbsolutePath(), System.getProperty("scipy.python", "python3"),
          "src/bench/python/svds.py", file.toString(), Integer.toString(P), "" + Timed.BUDGET_SECONDS).success();
      return Arrays.stream(out.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    } finally {
      Files.delete(file);
    }
  }
}
