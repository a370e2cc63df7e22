package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Beams;
import org.ojanewton.testing.ExtendedSpectrum;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Meshes;
import org.ojanewton.testing.ScaledProblem;
import org.ojanewton.testing.Seeds;
import org.ojanewton.testing.Structure;

/** Structures as finite-element codes export them give their finite eigenvalues. */
class StructureProperties {
  private static final Trial.Query[] QUERIES = {Trial.Query.SMALLEST, Trial.Query.NEAREST, Trial.Query.REFINE};
  /** Above every eigenvalue of a pencil with entries near 1, and below those that only rounding makes finite. */
  private static final double FINITE = 1e10;

  /** Asks each query of small and of larger structures, which a family builds from a rough order. */
  private static Stream<DynamicTest> trials(BiFunction<Integer, Random, Trial> family) {
    return Seeds.each(6, seed -> {
      Random random = Seeds.random(seed);
      int order = seed % 2 == 0 ? random.nextInt(6, 32) : random.nextInt(32, Integer.getInteger("order", 150));
      family.apply(order, random).ask(QUERIES[Math.floorMod(seed, 3)], random);
    });
  }

  private static Trial trial(String name, Structure structure, ExtendedSpectrum reference, double floor) {
    return new Trial(name + ", order " + structure.order(), structure.stiffness(), structure.mass(), reference, floor);
  }

  private static Trial trial(String name, Structure structure, double finite) {
    return trial(name, structure, spectrum(structure, finite), 0);
  }

  private static ExtendedSpectrum spectrum(Structure structure, double finite) {
    return new ExtendedSpectrum(structure.stiffness(), structure.mass(), -finite, finite);
  }

  /** Beyond 40 elements, a rounding of the entries moves a beam's lowest eigenvalue by nearly the accuracy asked. */
  private static int elements(int order) {
    return Math.min(order / 2, 40);
  }

  /** A diagonal mass in which about a third of the rows are empty. */
  private static DMatrixSparseCSC patchyMass(int n, Random random) {
    double[] masses = random.doubles(n).map(t -> t < 0.33 ? 0 : t).toArray();
    masses[random.nextInt(n)] = 1;
    return Assembly.diagonal(masses);
  }

  /** The mass of a chain whose elements have two inner nodes and two integration points: its rank is about 2n/3. */
  private static DMatrixSparseCSC underintegratedMass(int n, Random random) {
    Assembly mass = new Assembly(n);
    for (int first = 0; first + 3 < n; first += 3) {
      for (int point = 1; point <= 2; point++) {
        double[] shape = random.doubles(4, -0.2, 0.4).toArray();
        shape[point] = 1;
        double[][] outer = Arrays.stream(shape).mapToObj(s -> Arrays.stream(shape).map(t -> s * t).toArray())
            .toArray(double[][]::new);
        mass.add(new int[] {first, first + 1, first + 2, first + 3}, 1, outer);
      }
    }
    return mass.matrix();
  }

  @TestFactory
  Stream<DynamicTest> rotationsMayHaveNoMass() {
    return trials((n, random) -> trial("massless rotations", Beams.lumpedCantilever(elements(n), 0), 1e20));
  }

  @TestFactory
  Stream<DynamicTest> rowsOfTheMassMayBeEmpty() {
    return trials((n, random) -> trial("empty rows", new Structure(Lattices.grid(n), patchyMass(n, random)), FINITE));
  }

  @TestFactory
  Stream<DynamicTest> aConsistentMassMayHaveLowRank() {
    return trials((n, random) ->
        trial("low-rank mass", new Structure(Lattices.grid(n), underintegratedMass(n, random)), FINITE));
  }

  @TestFactory
  Stream<DynamicTest> aBodyMayBeFree() {
    return trials((n, random) -> {
      boolean beam = random.nextBoolean();
      Structure body = beam ? Beams.free(Math.min(n / 2, 20)) : Meshes.freeSolid(Math.min(1 + n / 16, 6), 1, 1);
      body = !beam && random.nextBoolean() ? body.lumped() : body;
      ExtendedSpectrum reference = spectrum(body, 1e20);
      return trial(beam ? "free beam" : "free solid", body, reference, reference.value(beam ? 2 : 6));
    });
  }

  @TestFactory
  Stream<DynamicTest> aFreeBodyMayLackMassToo() {
    return trials((n, random) -> {
      Structure chain = new Structure(new Assembly(n).add(1, Lattices.grid(n)).add(0, 0, -1).add(n - 1, n - 1, -1)
          .matrix(), underintegratedMass(n, random));
      ExtendedSpectrum reference = spectrum(chain, FINITE);
      return trial("free chain of low-rank mass", chain, reference, reference.value(1));
    });
  }

  /** Each further unknown repeats a combination of two others, or nothing at all, in both matrices. */
  @TestFactory
  Stream<DynamicTest> stiffnessAndMassMayShareNullVectors() {
    return trials((n, random) -> {
      Structure regular = new Structure(Lattices.grid(n),
          random.nextBoolean() ? patchyMass(n, random) : ScaledProblem.dominant(n, 1, false, random));
      DMatrixSparseCSC map = CommonOps_DSCC.identity(n, n + 1 + random.nextInt(n / 3));
      for (int j = n; j < map.numCols; j++) {
        if (random.nextInt(3) > 0) {
          int i = random.nextInt(n - 1);
          map.set(i, j, random.nextDouble(-1, 1));
          map.set(i + 1, j, random.nextDouble(-1, 1));
        }
      }
      Structure redundant = new Structure(congruent(regular.stiffness(), map), congruent(regular.mass(), map));
      return trial("shared null vectors", redundant, spectrum(regular, FINITE), 0);
    });
  }

  private static DMatrixSparseCSC congruent(DMatrixSparseCSC a, DMatrixSparseCSC map) {
    DMatrixSparseCSC transposed = CommonOps_DSCC.transpose(map, null, null);
    return new Assembly(map.numCols).add(1, CommonOps_DSCC.mult(transposed, CommonOps_DSCC.mult(a, map, null), null))
        .matrix();
  }

  @TestFactory
  Stream<DynamicTest> constraintsMayHaveLagrangeMultipliers() {
    return trials((n, random) -> {
      int constraints = 1 + random.nextInt(Math.min(n / 3, 5));
      int[] nodes = Matrices.shuffled(n, random);
      double unit = Math.pow(10, random.nextInt(-6, 7));
      Assembly stiffness = new Assembly(n + constraints).add(1, Lattices.grid(n));
      for (int c = 0; c < constraints; c++) {
        stiffness.add(n + c, nodes[2 * c], unit).add(n + c, nodes[2 * c + 1], -unit * random.nextInt(3));
      }
      Assembly mass = new Assembly(n + constraints).add(1, ScaledProblem.dominant(n, random.nextInt(2), false, random));
      return trial(constraints + " multipliers of unit " + unit, new Structure(stiffness.matrix(), mass.matrix()),
          FINITE);
    });
  }

  @TestFactory
  Stream<DynamicTest> theStiffnessMayBeIndefinite() {
    return trials((n, random) -> {
      DMatrixSparseCSC mass = random.nextBoolean() ? patchyMass(n, random) : underintegratedMass(n, random);
      DMatrixSparseCSC stiffness = new Assembly(n).add(1, Lattices.grid(n)).add(-random.nextDouble(), mass).matrix();
      return trial("overloaded", new Structure(stiffness, mass), FINITE);
    });
  }

  @TestFactory
  Stream<DynamicTest> theStiffnessMayBeIndefiniteWhereThereIsNoMass() {
    return trials((n, random) -> trial("indefinite on massless rows",
        new Structure(ScaledProblem.dominant(n, 2, true, random), patchyMass(n, random)), FINITE));
  }

  @TestFactory
  Stream<DynamicTest> bucklingGivesTheSmallestPositiveLoadFactors() {
    return Seeds.each(8, seed -> {
      Random random = Seeds.random(seed);
      int elements = random.nextInt(6, 50);
      int compressed = random.nextInt(3, elements + 1);
      double tension = random.nextBoolean() ? 0 : Math.pow(10, random.nextDouble(-1, 2));
      Structure column = Beams.column(elements, e -> e < compressed ? 1 : -tension);
      int p = 1 + random.nextInt(4);
      Answers.assertValues(new ExtendedSpectrum(column.stiffness(), column.mass(), 0, 1e14).lowest(p),
          Eigensolver.of(column.stiffness()).buckling(
              seed % 2 == 0 ? column.mass() : Matrices.dense(column.mass()), p), Trial.ACCURACY, 0);
    });
  }

  @Test
  void aUniformColumnBucklesAtEulersLoads() {
    Structure column = Beams.column(80, e -> 1);
    Answers.assertValues(new double[] {Beams.eulerLoad(1), Beams.eulerLoad(2)},
        Eigensolver.of(column.stiffness()).buckling(column.mass(), 2), 1e-6, 0);
  }

  @Test
  void aColumnInTensionHasNoLoadFactor() {
    for (int elements : new int[] {5, 60}) {
      Structure column = Beams.column(elements, e -> -1);
      assertRefused("positive", () -> Eigensolver.of(column.stiffness()).buckling(column.mass(), 1));
    }
  }

  @Test
  void allFinitePairsMayBeAskedForButNoMore() {
    for (int n : new int[] {8, 200}) {
      DMatrixSparseCSC mass = new Assembly(n).add(0, 0, 1).add(3, 3, 2).add(n - 2, n - 2, 3).matrix();
      Eigensolver solver = Eigensolver.of(Lattices.grid(n)).mass(mass);
      Answers.assertValues(new ExtendedSpectrum(Lattices.grid(n), mass).lowest(3), solver.smallest(3), 1e-8, 0);
      assertRefused("\\b3\\b.*finite|finite.*\\b3\\b", () -> solver.smallest(4));
      assertRefused("\\b3\\b.*finite|finite.*\\b3\\b", () -> solver.nearest(0.5, 4));
    }
  }

  @Test
  void aMassOfLowRankLimitsThePairsThoughNoRowIsEmpty() {
    Structure chain = new Structure(Lattices.grid(31), underintegratedMass(31, new Random(1)));
    assertEquals(20, spectrum(chain, FINITE).size());
    assertRefused("finite", () -> Eigensolver.of(chain.stiffness()).mass(chain.mass()).smallest(21));
  }

  @Test
  void aSingularMassHasNoLargestEigenvalue() {
    for (Structure structure : new Structure[] {Beams.lumpedCantilever(4, 0), Beams.lumpedCantilever(60, 0),
        new Structure(Lattices.grid(100), underintegratedMass(100, new Random(1)))}) {
      assertRefused("singular", () -> Eigensolver.of(structure.stiffness()).mass(structure.mass()).largest(1));
    }
  }

  @Test
  void anIndefiniteMassIsRefusedWithAPointerToBuckling() {
    for (int elements : new int[] {6, 60}) {
      Structure column = Beams.column(elements, e -> 2 * e < elements ? 1 : -1);
      assertRefused("buckling", () -> Eigensolver.of(column.stiffness()).mass(column.mass()).smallest(2));
      // The diagonal of this one is positive.
      DMatrixSparseCSC hidden = new Assembly(elements).add(1, Lattices.grid(elements))
          .add(-1, CommonOps_DSCC.identity(elements)).matrix();
      assertRefused("buckling", () -> Eigensolver.of(Lattices.grid(elements)).mass(hidden).smallest(2));
    }
  }

  private static void assertRefused(String pattern, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(Pattern.compile(pattern).matcher(message).find(), message);
  }
}
