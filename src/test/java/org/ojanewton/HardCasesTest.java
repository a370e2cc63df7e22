package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Beams;
import org.ojanewton.testing.ExtendedSpectrum;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Meshes;
import org.ojanewton.testing.Structure;

/** Penalties, grading, singular masses and many pairs, with default options. The time limit only ends a hang. */
@Timeout(120)
class HardCasesTest {

  private static void assertRight(double[] expected, Eigenspace result) {
    Answers.assertValues(expected, result, Trial.ACCURACY, 0);
    assertFalse(result.tied());
  }

  private static Eigensolver solver(Structure structure) {
    return Eigensolver.of(structure.stiffness()).mass(structure.mass());
  }

  private static ExtendedSpectrum spectrum(Structure structure) {
    return new ExtendedSpectrum(structure.stiffness(), structure.mass());
  }

  private static double[] fallingTo(double last, int n) {
    return IntStream.range(0, n).mapToDouble(i -> Math.pow(last, i / (n - 1.0))).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {31, 32, 500})
  void aPenaltyHoldsTheEndOfAChain(int n) {
    DMatrixSparseCSC a = Lattices.grid(n);
    a.set(0, 0, 1e30);
    assertRight(new double[] {Matrices.secondDifferenceValue(n - 1, 1)}, Eigensolver.of(a).smallest(1));
  }

  @Test
  void penaltiesHoldTheRimOfAMembrane() {
    double[] rim = IntStream.range(0, 22 * 22).mapToDouble(i -> i % 22 % 21 == 0 || i / 22 % 21 == 0 ? 1e30 : 0)
        .toArray();
    DMatrixSparseCSC a = new Assembly(rim.length).add(1, Lattices.grid(22, 22)).add(1, Assembly.diagonal(rim)).matrix();
    assertRight(Arrays.copyOf(Lattices.gridValues(20, 20), 4), Eigensolver.of(a).smallest(4));
  }

  @Test
  void penaltiesClampABeam() {
    Structure free = Beams.free(50);
    DMatrixSparseCSC held = new Assembly(102).add(1, free.stiffness()).add(0, 0, 1e20).add(1, 1, 1e20).matrix();
    assertRight(spectrum(Beams.cantilever(50)).lowest(3), Eigensolver.of(held).mass(free.mass()).smallest(3));
  }

  @Test
  void theSmallestOfAGradedMatrix() {
    DMatrixSparseCSC identity = CommonOps_DSCC.identity(100);
    DMatrixSparseCSC a =
        Assembly.scaled(new Assembly(100).add(1, Lattices.grid(100)).add(2, identity).matrix(), fallingTo(1e-20, 100));
    assertRight(new ExtendedSpectrum(a, identity).lowest(3), Eigensolver.of(a).smallest(3));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 400})
  void theLargestWithAGradedMass(int n) {
    Structure chain = new Structure(Lattices.grid(n), Assembly.diagonal(fallingTo(1e-16, n)));
    assertRight(spectrum(chain).highest(2), solver(chain).largest(2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9})
  void rotationsHaveLittleOrNoInertia(double inertia) {
    Structure beam = Beams.lumpedCantilever(20, inertia);
    assertRight(spectrum(beam).lowest(4), solver(beam).smallest(4));
  }

  @Test
  void aLagrangeMultiplierTiesTwoNodes() {
    Structure tied = new Structure(new Assembly(101).add(1, Lattices.grid(100)).add(100, 20, 1).add(100, 70, -1)
        .matrix(), new Assembly(101).add(1, CommonOps_DSCC.identity(100)).matrix());
    assertRight(new ExtendedSpectrum(tied.stiffness(), tied.mass(), -5, 5).lowest(3), solver(tied).nearest(0, 3));
  }

  @Test
  void aColumnThatIsHalfStretchedBuckles() {
    Structure column = Beams.column(100, element -> element < 50 ? 1 : -1);
    assertRight(new ExtendedSpectrum(column.stiffness(), column.mass(), 0, 1e12).lowest(3),
        Eigensolver.of(column.stiffness()).buckling(column.mass(), 3));
  }

  @Test
  void manyPairsInsideTheSpectrum() {
    double[] expected = Arrays.stream(Lattices.gridValues(24, 25)).boxed()
        .sorted(Comparator.comparingDouble(value -> Math.abs(value - 3))).limit(40).mapToDouble(x -> x).toArray();
    assertRight(expected, Eigensolver.of(Lattices.grid(24, 25)).nearest(3, 40));
  }

  @Test
  void manyModesOfASolid() {
    Structure bar = Meshes.bar(14, 1);
    ExtendedSpectrum reference = spectrum(bar);
    Eigenspace modes = solver(bar).smallest(40);
    assertEquals(Status.CONVERGED, modes.status());
    for (int j = 0; j < 40; j++) {
      double value = modes.eigenvalues()[j];
      assertFalse(reference.below(value * (1 - Trial.ACCURACY)) > j, "value " + j + " is too large");
      assertFalse(reference.below(value * (1 + Trial.ACCURACY)) <= j, "value " + j + " is too small");
    }
  }

  /** The states on its zigzag edges split by amounts from 1e-30 up, where a factor without pivoting is at its worst. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void aSheetOfGrapheneHasEdgeStatesAtItsOnSiteEnergy(double energy) {
    int side = 40;
    Assembly sheet = new Assembly(side * side).add(energy, CommonOps_DSCC.identity(side * side));
    Assembly.forLower(Lattices.grid(side, side), (i, j, entry) -> {
      if (i - j == 1 || (i - j == side && (j % side + j / side) % 2 == 0)) {
        sheet.add(i, j, -1);
      }
    });
    Answers.assertValues(new double[] {energy, energy}, Eigensolver.of(sheet.matrix()).nearest(energy, 2), 0, 1e-13);
  }

  /** Equilibrating long paths of such weights can give rows sizes that differ far more than the weights do. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-6})
  void theTopOfAThinlyLinkedWeightedGraphTakesFewProducts(double diagonal) {
    int n = 600;
    Random random = new Random(3);
    Assembly a = new Assembly(n).add(diagonal, Assembly.diagonal(random.doubles(n, -1, 1).toArray()));
    IntStream.range(1, n).forEach(i -> a.add(i, Math.max(0, i - 1 - random.nextInt(3)), 1e4 / Math.pow(1e6,
        random.nextDouble())));
    Eigenspace top = Eigensolver.of(a.matrix()).largest(3);
    double[] all = Eigenpairs.of(DConvertMatrixStruct.convert(a.matrix(), (DMatrixRMaj) null)).values;
    Answers.assertValues(Arrays.stream(all).map(value -> -value).sorted().limit(3).map(value -> -value).toArray(), top,
        1e-10, 0);
    assertTrue(top.products() < 200, () -> top.products() + " products");
  }

  /** Its norm is hundreds of times its largest entry, and most of its values are rounding errors of that norm. */
  @Test
  void aSmoothKernelMatrixIsSingularAtItsLowEnd() {
    double[] points = new Random(1).doubles(1100).toArray();
    DMatrixRMaj kernel = new DMatrixRMaj(points.length, points.length);
    Arrays.setAll(kernel.data, e -> Math.exp(-Math.pow(points[e / points.length] - points[e % points.length], 2)));
    Answers.assertValues(new double[20], Eigensolver.of(kernel).smallest(20), 0, 1e-11);
    Answers.assertValues(new double[20], Eigensolver.of(kernel).nearest(0, 20), 0, 1e-11);
  }

  /** The wall is 1e83 times as high at its centre as beside it, and each pair is all but one entry of the diagonal. */
  @ParameterizedTest
  @CsvSource({"301, 0.0091, 2", "301, 0.0091, 4", "2229, 0.0083, 2"})
  void theDominantPairsOfASteepWallAreAllFound(int n, double h, int p) {
    double[] wall = IntStream.range(0, n).mapToDouble(i -> h * Math.abs(i - n / 2) + 1e-9)
        .map(r -> h * h * (Math.pow(r, -12) - 3 * Math.pow(r, -6))).toArray();
    DMatrixSparseCSC a = new Assembly(n).add(1, Lattices.grid(n)).add(1, Assembly.diagonal(wall)).matrix();
    Answers.assertValues(IntStream.range(0, p).mapToDouble(k -> wall[n / 2 + (k + 1) / 2]).toArray(),
        Eigensolver.of(a).dominant(p), 1e-9, 0);
  }

  @Test
  void oneValueStandsJustAboveAPlateau() {
    int half = 15_000;
    double[] values = IntStream.range(0, 2 * half).mapToDouble(k -> k < half ? 1 : 0.5 * (k - half) / (half - 1))
        .toArray();
    values[0] += 1e-7;
    assertRight(new double[] {values[0]}, Eigensolver.of(Matrices.planted(values, 1)).largest(1));
  }
}
