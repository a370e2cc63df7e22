package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.testing.Matrices.axes;
import static org.ojanewton.testing.Matrices.counting;
import static org.ojanewton.testing.Matrices.secondDifference;
import static org.ojanewton.testing.Matrices.secondDifferenceValue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.testing.Matrices;

/** Inputs of the kinds that break eigensolvers: each as a dense matrix, a sparse one and an operator. */
class CasesTest {

  private static List<Eigensolver> forms(DMatrixRMaj a) {
    return List.of(Eigensolver.of(a), Eigensolver.of(Matrices.sparse(a)), Eigensolver.of(Matrices.operator(a)));
  }

  private static void assertValues(Eigenspace result, double... expected) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    Answers.assertValues(expected, result, 1e-9, 1e-14 * largest);
    assertEquals(0, result.orthogonality(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 300})
  void repeatedEigenvaluesAreAllFound(int n) {
    DMatrixRMaj cycle = CommonOps_DDRM.identity(n);
    for (int i = 0; i < n; i++) {
      cycle.set(i, (i + 1) % n, -0.5);
      cycle.set((i + 1) % n, i, -0.5);
    }
    double second = 1 + Math.cos(2 * Math.PI / n);
    double third = 1 + Math.cos(4 * Math.PI / n);
    for (Eigensolver solver : forms(cycle)) {
      Eigenspace five = solver.largest(5);
      assertValues(five, 2, second, second, third, third);
      assertFalse(five.tied());
      assertTrue(solver.largest(4).tied());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 300})
  void aTieAtTheEdgeIsReportedAndBrokenTheSameWayEachRun(int n) {
    for (Eigensolver solver : forms(CommonOps_DDRM.identity(n))) {
      Eigenspace result = solver.largest(1);
      assertValues(result, 1);
      assertTrue(result.tied());
      assertArrayEquals(result.basis().data, solver.largest(1).basis().data);
      assertFalse(solver.certifyLargest(result.basis()).extremal());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 300})
  void lowRank(int n) {
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    a.fill(0.0071);
    forms(a).forEach(solver -> assertValues(solver.largest(2), 0.0071 * n, 0));
  }

  @Test
  void aNumericalNullSpaceWiderThanTheBlock() {
    DMatrixRMaj kernel = new DMatrixRMaj(120, 120);
    Arrays.setAll(kernel.data, e -> Math.exp(-Math.pow((e / 120 - e % 120) / 8.0, 2)));
    Eigenspace result = Eigensolver.of(kernel).smallest(2);
    Answers.assertValues(new double[2], result, 0, 1e-13);
    assertTrue(result.tied() && result.products() < 1000, result.products() + " products");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 300})
  void zero(int n) {
    for (Eigensolver solver : forms(new DMatrixRMaj(n, n))) {
      assertValues(solver.largest(1), 0);
      assertValues(solver.nearest(1, 2), 0, 0);
      assertValues(solver.refine(axes(n, 2)), 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {24, 300})
  void emptyRows(int n) {
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    a.set(0, 16, 6.5);
    a.set(16, 0, 6.5);
    for (Eigensolver solver : forms(a)) {
      assertValues(solver.largest(1), 6.5);
      assertValues(solver.smallest(1), -6.5);
    }
  }

  @Test
  void largestIsAlgebraic() {
    forms(CommonOps_DDRM.diag(5, 3, 1, -10)).forEach(solver -> assertValues(solver.largest(2), 5, 3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-200, 1e200, 1e300})
  void eigenvaluesScaleWithTheMatrix(double scale) {
    for (Eigensolver solver : forms(Matrices.dense(secondDifference(100, scale)))) {
      assertValues(solver.largest(2), scale * secondDifferenceValue(100, 100), scale * secondDifferenceValue(100, 99));
      assertValues(solver.smallest(1), scale * secondDifferenceValue(100, 1));
      assertValues(solver.nearest(2.01 * scale, 1), scale * secondDifferenceValue(100, 51));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 70})
  void theWholeSpectrum(int n) {
    double[] all = IntStream.rangeClosed(1, n).mapToDouble(k -> secondDifferenceValue(n, k)).toArray();
    forms(Matrices.dense(secondDifference(n, 1))).forEach(solver -> assertValues(solver.smallest(n), all));
  }

  @Test
  void theInputCanBeUsedAgain() {
    DMatrixRMaj a = new DMatrixRMaj(new double[][] {{1, 0.2}, {0.2, 1}});
    for (int run = 0; run < 4; run++) {
      assertValues(Eigensolver.of(a).largest(2), 1.2, 0.8);
      assertArrayEquals(new double[] {1, 0.2, 0.2, 1}, a.data);
    }
  }

  @Test
  void aWarmStartIsRefinedByNewtonAlone() {
    DMatrixSparseCSC a = secondDifference(100, 1);
    DMatrixRMaj start = Eigensolver.of(a).smallest(4).basis();
    double[] before = start.data.clone();
    a.set(0, 0, 2.001);
    for (Eigensolver solver : forms(Matrices.dense(a))) {
      Eigenspace result = solver.refine(start);
      assertValues(result, 0.015460559936, 0.0087014758217, 0.0038688821935, 0.0009674545497);
      assertEquals(result.history().size() - 1, result.newtonSteps());
      assertArrayEquals(before, start.data);
    }
  }

  @Test
  void aPartialStartIsCompleted() {
    forms(counting(50)).forEach(solver -> assertValues(solver.start(axes(50, 50, 49)).largest(4), 50, 49, 48, 47));
  }

  @Test
  void aMisleadingStartMisleadsOnlyRefine() {
    for (Eigensolver solver : forms(counting(50))) {
      assertValues(solver.start(axes(50, 1, 2)).largest(2), 50, 49);
      assertValues(solver.refine(axes(50, 1, 2)), 2, 1);
    }
  }

  @Test
  void anExactStartThatSkipsTheBestPairIsNotBelieved() {
    for (Eigensolver solver : forms(counting(400))) {
      assertValues(solver.start(axes(400, 399, 398)).largest(2), 400, 399);
      assertValues(solver.start(axes(400, 399, 398, 397, 396, 395)).largest(1), 400);
      assertValues(solver.start(axes(400, 199, 198)).nearest(200.1, 2), 200, 201);
    }
  }

  @Test
  void aStartCannotHideMoreCopiesThanThereAreGuards() {
    DMatrixRMaj a = counting(200);
    for (int i = 188; i < 200; i++) {
      a.set(i, i, 189);
    }
    double[] expected = new double[12];
    Arrays.fill(expected, 189);
    DMatrixRMaj start = axes(200, IntStream.rangeClosed(177, 188).toArray());
    forms(a).forEach(solver -> assertValues(solver.start(start).largest(12), expected));
  }

  @Test
  void anImpossibleToleranceEndsAtRoundingLevelInAFewSteps() {
    for (Eigensolver solver : forms(Matrices.dense(secondDifference(100, 1)))) {
      Eigenspace result = solver.tolerance(1e-30).smallest(2);
      assertValues(result, 0.000967435416, 0.0038688057328);
      assertTrue(result.history().size() < 30);
    }
  }

  @Test
  void aTargetMidwayBetweenTwoManyFoldEigenvalues() {
    DMatrixRMaj a = new DMatrixRMaj(120, 120);
    for (int i = 0; i < 120; i++) {
      a.set(i, i, i / 12);
    }
    for (Eigensolver solver : forms(a)) {
      Eigenspace result = solver.nearest(4.5, 2);
      assertTrue(result.converged() && result.tied(), result::toString);
      Arrays.stream(result.eigenvalues()).forEach(value -> assertEquals(0.5, Math.abs(value - 4.5), 1e-12));
    }
  }

  @Test
  void theHighModesSitWhereTheMassIsSmall() {
    DMatrixRMaj m = CommonOps_DDRM.identity(100);
    for (int i = 0; i < 100; i++) {
      m.set(i, i, Math.pow(10, -0.03 * i));
    }
    forms(counting(100)).forEach(solver -> assertValues(solver.mass(m).largest(1), 100 / m.get(99, 99)));
  }

  @Test
  void aMassMatrix() {
    for (Eigensolver solver : forms(CommonOps_DDRM.diag(2, 6, 12))) {
      assertValues(solver.mass(counting(3)).smallest(3), 2, 3, 4);
    }
  }

  @Test
  void aBadlyScaledMassMatrixKeepsTheLowModes() {
    DMatrixRMaj m = CommonOps_DDRM.identity(20);
    DMatrixRMaj condensed = Matrices.dense(secondDifference(10, 0.5));
    for (int i = 0; i < 20; i += 2) {
      m.set(i, i, 1e-14);
    }
    // Without their masses, the even points only pass on forces: springs in series, except the single last one.
    condensed.set(9, 9, 1.5);
    assertValues(Eigensolver.of(secondDifference(20, 1)).mass(m).smallest(3),
        Eigensolver.of(condensed).smallest(3).eigenvalues());
  }
}
