package org.ojanewton.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.OjaField;

/** The paper's test problem: A = WΛWᵀ of order 6, with W a random orthogonal matrix and Λ uniform in [0, 1]. */
final class Problem {
  static final int N = 6;
  static final int P = 3;
  static final int ITERATIONS = 50;
  /** What {@link #classify} gives a point that lies in no eigenspace. */
  static final String NONE = "none";

  private static final double NEGLIGIBLE = 1e-10;

  private final double[] eigenvalues;
  private final Matrix eigenvectors;
  private final OjaField field;

  Problem(Random random) {
    eigenvalues = random.doubles(N).map(value -> -value).sorted().map(value -> -value).toArray();
    eigenvectors = Matrix.gaussian(N, N, random).polarFactor();
    Matrix a = eigenvectors.times(Matrix.of(CommonOps_DDRM.diag(eigenvalues))).times(eigenvectors.transpose());
    field = new OjaField(SymmetricOperator.of(a.plus(a.transpose()).half().toEjml()));
  }

  /** The names of the 20 eigenspaces, from the dominant "123" to "456". */
  static List<String> eigenspaces() {
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= N; i++) {
      for (int j = i + 1; j <= N; j++) {
        for (int k = j + 1; k <= N; k++) {
          names.add("" + i + j + k);
        }
      }
    }
    return names;
  }

  OjaField field() {
    return field;
  }

  /** In descending order. */
  double[] eigenvalues() {
    return eigenvalues.clone();
  }

  /** The distance from the dominant eigenvalues to the others. */
  double gap() {
    return eigenvalues[P - 1] - eigenvalues[P];
  }

  /** The orthonormal eigenvectors that a name such as "124" lists. */
  Matrix basis(String eigenspace) {
    DMatrixRMaj choice = new DMatrixRMaj(N, P);
    IntStream.range(0, P).forEach(j -> choice.set(eigenspace.charAt(j) - '1', j, 1));
    return eigenvectors.times(Matrix.of(choice));
  }

  /** The dominant eigenvectors plus a multiple of a Gaussian matrix. */
  Matrix nearSolution(double size, Random random) {
    return basis("123").plus(Matrix.gaussian(N, P, random).scale(size));
  }

  /** The paper's rule: X is in "ijk" if columns i, j and k of XᵀW, and no others, have a norm above 1e-10. */
  String classify(Matrix x) {
    Matrix overlap = x.transposeTimes(eigenvectors);
    Matrix squares = overlap.transposeTimes(overlap);
    StringBuilder name = new StringBuilder();
    IntStream.range(0, N).filter(j -> Math.sqrt(squares.get(j, j)) > NEGLIGIBLE).forEach(j -> name.append(j + 1));
    return name.length() == P ? name.toString() : NONE;
  }
}
