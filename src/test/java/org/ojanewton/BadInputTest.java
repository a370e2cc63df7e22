package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.testing.Matrices.axes;
import static org.ojanewton.testing.Matrices.counting;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.testing.Matrices;

/** Bad input is an exception that names the cause. */
class BadInputTest {
  private final Eigensolver solver = Eigensolver.of(counting(50));

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aMatrixThatIsNotSquare() {
    assertRefused("not square: it is 2 x 3", () -> Eigensolver.of(new DMatrixRMaj(2, 3)));
    assertRefused("not square: it is 3 x 2", () -> Eigensolver.of(new DMatrixSparseCSC(3, 2)));
    assertRefused("row 2 has 1 entries", () -> Eigensolver.of(new double[][] {{1, 2}, {2}}));
    assertRefused("empty", () -> Eigensolver.of(new double[0][]));
  }

  @Test
  void asymmetryIsJudgedBesideItsOwnRows() {
    DMatrixRMaj a = counting(300);
    a.set(0, 0, 1e30);
    a.set(200, 270, 0.5);
    assertRefused("entry (201, 271) is 0.5", () -> Eigensolver.of(a));
    assertRefused("entry (201, 271) is 0.5", () -> Eigensolver.of(Matrices.sparse(a)));
  }

  @Test
  void asymmetryFromRoundingIsAveragedAway() {
    DMatrixRMaj a = Matrices.dense(Matrices.secondDifference(60, 1));
    for (int i = 1; i < 60; i++) {
      a.add(i, i - 1, 4e-14);
      a.add(i - 1, i, -4e-14);
    }
    double[] expected = {Matrices.secondDifferenceValue(60, 1), Matrices.secondDifferenceValue(60, 2)};
    Answers.assertValues(expected, Eigensolver.of(a).tolerance(1e-30).smallest(2), 0, 1e-15);
    Answers.assertValues(expected, Eigensolver.of(Matrices.sparse(a)).tolerance(1e-30).smallest(2), 0, 1e-15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void anEntryThatIsNotFinite(double bad) {
    DMatrixRMaj a = counting(100);
    DMatrixSparseCSC sparse = Matrices.sparse(a);
    a.set(3, 80, bad);
    sparse.set(3, 80, bad);
    assertRefused("entry (4, 81) is " + bad, () -> Eigensolver.of(a));
    assertRefused("entry (4, 81) is " + bad, () -> Eigensolver.of(sparse));
    assertRefused("the operator is not finite", () -> Eigensolver.of(Matrices.operator(a)).largest(1));
    assertRefused("the start is not finite", () -> Eigensolver.of(counting(100)).refine(a));
    assertRefused("target", () -> solver.nearest(bad, 1));
    assertRefused("tolerance", () -> solver.tolerance(bad));
  }

  @Test
  void anEigenvalueThatOverflows() {
    assertRefused("beyond the range", () -> Eigensolver.of(new double[][] {{1e308, 1e308}, {1e308, 1e308}}).largest(1));
  }

  @Test
  void sparseColumnsMayBeUnsortedButNotRepeatARow() {
    DMatrixSparseCSC a = Matrices.secondDifference(2, 1);
    a.nz_rows = new int[] {1, 0, 1, 0};
    a.nz_values = new double[] {-1, 2, 2, -1};
    assertEquals(3, Eigensolver.of(a).largest(1).eigenvalues()[0], 1e-15);
    assertEquals(1, a.nz_rows[0]);
    a.nz_rows[0] = 0;
    assertRefused("stores an entry twice", () -> Eigensolver.of(a));
  }

  @Test
  void optionsOutOfRange() {
    assertRefused("from 1 to 50", () -> solver.largest(0));
    assertRefused("from 1 to 50", () -> solver.smallest(51));
    assertRefused("from 1 to 50", () -> solver.nearest(1, -1));
    assertRefused("tolerance", () -> solver.tolerance(0));
    assertRefused("steps", () -> solver.maxSteps(-1));
    assertRefused("threads", () -> solver.threads(0));
  }

  @Test
  void aStartOfTheWrongShapeOrRank() {
    assertRefused("50 rows", () -> solver.refine(axes(49, 1)));
    assertRefused("50 x 0", () -> solver.start(new DMatrixRMaj(50, 0)));
    assertRefused("column 1 is zero", () -> solver.refine(new DMatrixRMaj(50, 1)));
    assertRefused("full rank", () -> solver.refine(axes(50, 3, 7, 3)));
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(50, 3, new Random(1));
    for (int i = 0; i < 50; i++) {
      x.set(i, 2, 0.3 * x.get(i, 0) - 0.7 * x.get(i, 1));
    }
    assertRefused("full rank", () -> solver.start(x));
  }

  @Test
  void anIllConditionedStartIsStillAStart() {
    DMatrixRMaj x = axes(50, 10, 10);
    x.set(19, 1, 1e-10);
    CommonOps_DDRM.multCols(x, new double[] {1e200, 1e-200});
    Answers.assertValues(new double[] {20, 10}, solver.refine(x), 1e-12, 0);
  }

  @Test
  void aMassMatrixThatIsNotDefinite() {
    DMatrixRMaj m = counting(50);
    m.set(0, 1, 2);
    m.set(1, 0, 2);
    assertRefused("the mass matrix is not positive definite", () -> solver.mass(m));
    assertRefused("the mass matrix is not positive definite", () -> solver.mass(Matrices.sparse(m)));
    m.set(4, 4, -1);
    assertRefused("entry (5, 5) is -1.0", () -> solver.mass(m));
    assertRefused("the mass matrix has order 3", () -> solver.mass(counting(3)));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 200})
  void anOperatorThatIsNotSymmetricIsBlamedOnTheCaller(int n) {
    DMatrixRMaj a = counting(n);
    a.set(1, 3, 0.25);
    assertRefused("the operator is not symmetric", () -> Eigensolver.of(Matrices.operator(a)).largest(2));
  }

  @Test
  void anOperatorThatReshapesItsResult() {
    assertRefused("into a 1 x 1", () -> Eigensolver.of(Matrices.operator(9, (x, y) -> y.reshape(1, 1))).largest(1));
  }
}
