package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.bounds.Census;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Beams;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Seeds;
import org.ojanewton.testing.Structure;

class IntervalTest {
  private static final DMatrixSparseCSC RAMP =
      Assembly.diagonal(IntStream.rangeClosed(1, 50).asDoubleStream().toArray());

  /** K = LᵀDL and M = LᵀEL are exact, with the small integer eigenvalues dᵢ/eᵢ. Many repeat, and many are ends. */
  @TestFactory
  Stream<DynamicTest> everyEigenvalueOfTheClosedIntervalIsFoundOnce() {
    return Seeds.each(25, IntervalTest::checkWholeValues);
  }

  /** The inverse at the middle of these intervals puts the value at an end just outside. */
  @ParameterizedTest
  @ValueSource(longs = {20_103, 20_175, 20_724, 21_477})
  void aValueAtAnEndIsKept(long seed) {
    checkWholeValues(seed);
  }

  private static void checkWholeValues(long seed) {
    Random random = Seeds.random(seed);
    int n = 10 + random.nextInt(140);
    int[] values = random.ints(n, -3, 1 + random.nextInt(2 * n)).toArray();
    int[] masses = random.ints(n, random.nextInt(2), 5).toArray();
    Assembly stiffness = new Assembly(n);
    Assembly mass = new Assembly(n);
    for (int i = 0; i < n; i++) {
      int[] places = {i, i / 2};
      double[][] element = i == 0 ? new double[][] {{1, 0}, {0, 0}} : new double[][] {{4, 2}, {2, 1}};
      stiffness.add(places, masses[i] == 0 ? 1 : values[i] * masses[i], element);
      mass.add(places, masses[i], element);
    }
    int from = values[random.nextInt(n)] - random.nextInt(2);
    int to = from + random.nextInt(n);
    Eigenspace found = Eigensolver.of(stiffness.matrix()).mass(mass.matrix()).between(from, to).requireConverged();
    assertArrayEquals(IntStream.range(0, n).filter(i -> masses[i] > 0).mapToDouble(i -> values[i])
        .filter(value -> from <= value && value <= to).sorted().toArray(), found.eigenvalues(), 1e-8);
  }

  @Test
  void manyPairsComeInSlicesAndCertifyAsOne() {
    Eigensolver solver = Eigensolver.of(Lattices.grid(16, 16));
    double[] all = Lattices.gridValues(16, 16);
    Eigenspace found = solver.between(2.5, 4).requireConverged();
    assertArrayEquals(Arrays.stream(all).filter(value -> 2.5 <= value && value <= 4 + 1e-12).toArray(),
        found.eigenvalues(), 1e-10);
    assertTrue(found.eigenvalues().length > 64 && found.orthogonality() < 1e-11);
    Certificate proof = solver.certify(found.basis());
    assertEquals("", proof.reason());
    assertEquals(Arrays.stream(all).filter(value -> value < 2.5).count() + 1, proof.first());
  }

  @Test
  void anEndMayBeFarAwayOrTheOtherEnd() {
    assertArrayEquals(new double[] {1, 2}, Eigensolver.of(RAMP).between(-1e308, 2).eigenvalues(), 1e-12);
    assertArrayEquals(new double[] {7}, Eigensolver.of(RAMP).between(7, 7).eigenvalues(), 1e-12);
    Structure beam = Beams.lumpedCantilever(20, 0);
    Eigensolver solver = Eigensolver.of(beam.stiffness()).mass(beam.mass());
    assertEquals(20, solver.between(0, 1e300).requireConverged().eigenvalues().length);
    assertArrayEquals(solver.smallest(2).eigenvalues(), solver.between(-1e300, 3000).eigenvalues(), 1e-5);
  }

  @Test
  void rigidModesLieInAnIntervalThatStartsAtZero() {
    Structure beam = Beams.free(50);
    assertEquals(3, Eigensolver.of(beam.stiffness()).mass(beam.mass()).between(0, 3000).eigenvalues().length);
  }

  @Test
  void soDoesTheZeroOfAnEmptyRow() {
    Assembly graph = new Assembly(120).add(1, Lattices.grid(119));
    assertArrayEquals(new double[] {0}, Eigensolver.of(graph.matrix()).between(0, 0).eigenvalues(), 1e-15);
  }

  @Test
  void anEmptyIntervalIsAnEmptyResult() {
    for (double from : new double[] {-9, 3.25, 60}) {
      Eigenspace none = Eigensolver.of(RAMP).between(from, from + 0.5);
      assertTrue(none.converged());
      assertEquals(0, none.eigenvalues().length);
      assertEquals(0, none.basis().numCols);
    }
  }

  @Test
  void theZeroMatrixHasAllItsValuesAtAnEnd() {
    assertArrayEquals(new double[3], Eigensolver.of(new Assembly(3).matrix()).between(0, 1).eigenvalues());
  }

  @Test
  void aSolveThatMissesAnEigenvalueIsNoticed() {
    StoredMatrix ramp = (StoredMatrix) SymmetricOperator.of(RAMP);
    Census census = new Census(ramp, null, () -> Pencil.of(RAMP, null, Workers.of(1)), Workers.of(1));
    assertFalse(Interval.solve(census, 2.5, 6.5, (target, p) -> Eigensolver.of(RAMP).nearest(target + 1, p)).whole());
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    assertRefused("holds 100000 eigenvalues", Eigensolver.of(Lattices.grid(100_000)), 0, 4);
    assertRefused("ascending order", Eigensolver.of(RAMP), 2, 1);
    assertRefused("finite", Eigensolver.of(RAMP), 0, Double.NaN);
    assertRefused("operator", Eigensolver.of(Matrices.operator(RAMP)), 0, 1);
  }

  private static void assertRefused(String cause, Eigensolver solver, double from, double to) {
    String message = assertThrows(IllegalArgumentException.class, () -> solver.between(from, to)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
