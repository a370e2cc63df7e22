package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Seeds;

/** Every copy of a repeated eigenvalue is found, though a Krylov space of one vector holds only one. */
class PlantedCopyProperties {

  private enum Plant { WITHIN, ACROSS_THE_EDGE, SEVERAL, CLUSTER, LOW_RANK }

  private enum Form { SPARSE, DENSE, OPERATOR }

  @TestFactory
  Stream<DynamicTest> everyCopyIsFound() {
    return Seeds.each(30, PlantedCopyProperties::check);
  }

  @TestFactory
  Stream<DynamicTest> everyCopyIsFoundThroughAFactor() {
    return Seeds.each(30, PlantedCopyProperties::checkParts);
  }

  /** The diagonal is nearly the inverse of these matrices, and the Newton step must still be horizontal. */
  @ParameterizedTest
  @ValueSource(longs = {390, 1848, 5808})
  void anUnevenPreconditionerBreaksNoLaw(long seed) {
    check(seed);
  }

  /** Equal parts that do not touch have each of their values once. Their stiffness may differ in its last digits. */
  private static void checkParts(long seed) {
    Random random = Seeds.random(seed);
    int[] sides = {random.nextInt(70, 200), random.nextInt(1, 5)};
    DMatrixSparseCSC part = Lattices.grid(sides);
    int parts = random.nextInt(2, 7);
    double spacing = random.nextBoolean() ? 0 : Math.pow(10, random.nextDouble(-13, -4));
    int n = part.numCols;
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(parts * n, parts * n, parts * part.nz_length);
    part.createCoordinateIterator().forEachRemaining(entry -> IntStream.range(0, parts)
        .forEach(k -> entries.addItem(k * n + entry.row, k * n + entry.col, entry.value * (1 + k * spacing))));
    double target = random.nextBoolean() ? 0 : random.nextDouble(0.5);
    int p = random.nextInt(1, 25);
    double[] values = Arrays.stream(Lattices.gridValues(sides)).boxed()
        .flatMap(value -> IntStream.range(0, parts).mapToObj(k -> value * (1 + k * spacing)))
        .sorted(Comparator.comparingDouble(value -> Math.abs(value - target))).limit(p).mapToDouble(v -> v).toArray();
    Eigensolver solver = Eigensolver.of(entries);
    Answers.assertValues(values, target == 0 ? solver.smallest(p) : solver.nearest(target, p), 1e-9, 1e-12);
  }

  private static void check(long seed) {
    Random random = Seeds.random(seed);
    Plant plant = Plant.values()[Math.floorMod(seed, 5)];
    Form form = Form.values()[Math.floorMod(seed, 3)];
    int n = random.nextInt(120, Integer.getInteger("order", form == Form.DENSE ? 300 : 900));
    int copies = random.nextInt(2, random.nextBoolean() ? 5 : 21);
    int first = random.nextInt(4);
    int p = first + (plant == Plant.ACROSS_THE_EDGE ? random.nextInt(1, copies) : copies + random.nextInt(4));
    double[] descending = spectrum(plant, n, first, copies, random);
    boolean largest = random.nextBoolean();
    double offset = largest || plant == Plant.LOW_RANK ? 0 : random.nextInt(3);
    double[] values = Arrays.stream(descending).map(value -> largest ? value : offset - value).toArray();
    DMatrixSparseCSC a = Matrices.planted(values, seed);
    Eigensolver solver = switch (form) {
      case SPARSE -> Eigensolver.of(a);
      case DENSE -> Eigensolver.of(Matrices.dense(a));
      case OPERATOR -> Eigensolver.of(Matrices.operator(a));
    };
    Eigenspace result = largest ? solver.largest(p) : solver.smallest(p);
    assertAll(plant + ", " + form + ", order " + n + ", " + copies + " copies from " + first + ", p " + p,
        () -> Answers.assertValues(Arrays.copyOf(values, p), result, 1e-9, 1e-12),
        () -> Answers.assertPairs(result, CommonOps_DSCC.mult(a, result.basis(), null), result.basis(), 2),
        () -> assertFalse(result.tied() && descending[p - 1] - descending[p] > 1e-6, "a false tie"));
  }

  /** Falls from 1, quickly so that a narrow search ends before rounding shows the copies, or slowly. */
  private static double[] spectrum(Plant plant, int n, int first, int copies, Random random) {
    double decay = Math.pow(10, random.nextDouble(-1.5, 0.3));
    double spacing = plant == Plant.CLUSTER ? Math.pow(10, random.nextDouble(-12, -4)) : 0;
    double[] values = new double[n];
    for (int k = 0, level = 1; k < n; level++) {
      int repeats = plant == Plant.SEVERAL && k < 30 ? random.nextInt(1, 5) : k == first ? copies : 1;
      double value = plant == Plant.LOW_RANK && k > first + 1 ? 0 : Math.pow(level, -decay);
      for (int copy = 0; copy < repeats; copy++) {
        values[k++] = value * (1 - copy * spacing);
      }
    }
    return values;
  }
}
