package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Seeds;

/** A start hides no eigenvalue that has sunk below the last wanted one, by however little. */
class OvertakingProperties {

  /** Each has a search of its own. */
  private enum Body { NETWORK, NORMALISED, ADJACENCY, BOX, DISORDER, POINT_CLOUD }

  @TestFactory
  Stream<DynamicTest> aLoneRowIsFound() {
    return Seeds.each(12, OvertakingProperties::check);
  }

  /** In these the row ends so near the last wanted value that one Lanczos vector, or the filter, can miss it. */
  @ParameterizedTest
  @ValueSource(longs = {69, 70, 88})
  void aLoneRowIsFoundJustBeyondTheEdge(long seed) {
    check(seed);
  }

  @TestFactory
  Stream<DynamicTest> aPairThatOnlyHoldsItselfIsFoundBesideANetwork() {
    return Seeds.each(6, OvertakingProperties::checkStiffPair);
  }

  /** Here it emerges so slowly that the values stand still for some steps. */
  @ParameterizedTest
  @ValueSource(longs = {152, 30_042})
  void aPairOfMiddlingStiffnessIsWaitedFor(long seed) {
    checkStiffPair(seed);
  }

  @TestFactory
  Stream<DynamicTest> aLoneRowThatSinksInSmallStepsIsFoundThoughSomeAreNotProbed() {
    return Seeds.each(4, OvertakingProperties::checkSlowFall);
  }

  /** The row starts beyond the communities, which fill the tracker's block or leave a gap in it. */
  private static void checkSlowFall(long seed) {
    Random random = Seeds.random(seed);
    int communities = seed % 2 == 0 ? 8 : random.nextInt(4, 8);
    int p = random.nextInt(2, 5);
    DMatrixSparseCSC graph = Graphs.social(600 * communities, communities, random.nextLong());
    double lone = 3 * Eigensolver.of(Graphs.laplacian(graph)).smallest(communities).eigenvalues()[communities - 1];
    Tracker tracker = Eigensolver.of(beside(Graphs.laplacian(graph), lone)).trackSmallest(p);
    LongSummaryStatistics products = new LongSummaryStatistics();
    double fall = random.nextDouble(0.9, 0.97);
    for (int step = 0, below = 0; below < 2; step++) {
      graph = Graphs.reweighted(graph, 0.01, step);
      lone *= step < 2 ? 1 : fall;
      double[] values = Eigensolver.of(Graphs.laplacian(graph)).smallest(p).requireConverged().eigenvalues();
      Eigenspace result = tracker.update(beside(Graphs.laplacian(graph), lone));
      Answers.assertValues(DoubleStream.concat(Arrays.stream(values), DoubleStream.of(lone)).sorted().limit(p)
          .toArray(), result, 1e-9, 1e-11);
      products.accept(result.products());
      below += lone < values[p - 1] ? 1 : 0;
      // The first update probes, which takes more products than this, and the second need not.
      assertTrue(step != 1 || result.products() + 8 < products.getMax(), products::toString);
    }
  }

  /** To the diagonal the pair is stiff, although it moves at the cost of its lone value. Odd seeds have weights. */
  private static void checkStiffPair(long seed) {
    Random random = Seeds.random(seed);
    double[] weights = random.doubles(4000).map(u -> Math.pow(seed % 2 == 0 ? 1 : 100, u * u * u * u)).toArray();
    DMatrixSparseCSC body = Graphs.laplacian(Assembly.scaled(Graphs.social(4000, 4, random.nextLong()), weights));
    int p = random.nextInt(2, 7);
    double[] values = Eigensolver.of(body).tolerance(1e-13).smallest(p).requireConverged().eigenvalues();
    double tie = Math.pow(10, random.nextDouble(3, 7));
    double lone = values[p - 1] * (1 - Math.pow(10, -random.nextDouble(1, 7)));
    Tracker tracker = Eigensolver.of(besideAPair(body, 30 * values[p - 1], tie)).trackSmallest(p);
    Answers.assertValues(values, tracker.update(besideAPair(body, 31 * values[p - 1], tie)), 1e-9, 1e-15 * tie);
    double[] expected = DoubleStream.concat(Arrays.stream(values), DoubleStream.of(lone)).sorted().limit(p).toArray();
    Answers.assertValues(expected, tracker.update(besideAPair(body, lone, tie)), 1e-9, 1e-15 * tie);
    Answers.assertValues(expected, Eigensolver.of(besideAPair(body, lone, tie)).smallest(p), 1e-9, 1e-15 * tie);
  }

  private static DMatrixSparseCSC besideAPair(DMatrixSparseCSC body, double lone, double tie) {
    int n = body.numRows;
    return new Assembly(n + 2).add(1, body).add(n, n, tie + lone).add(n + 1, n + 1, tie + lone).add(n, n + 1, -tie)
        .matrix();
  }

  private static void check(long seed) {
    Random random = Seeds.random(seed);
    Body kind = Body.values()[Math.floorMod(seed, Body.values().length)];
    DMatrixSparseCSC body = body(kind, random);
    DMatrixSparseCSC changed =
        random.nextBoolean() ? body : Assembly.scaled(body, random.doubles(body.numRows, 0.999, 1.001).toArray());
    int p = random.nextInt(1, random.nextBoolean() ? 3 : 12);
    double[] values = Eigensolver.of(changed).tolerance(1e-13).smallest(p).requireConverged().eigenvalues();
    double lone = values[p - 1] - Math.pow(10, -random.nextDouble(9));
    double[] expected = DoubleStream.concat(Arrays.stream(values), DoubleStream.of(lone)).sorted().limit(p).toArray();
    double tolerance = Math.pow(10, -random.nextInt(8, 13));
    double before = values[p - 1] + 3 * Math.pow(10, -random.nextInt(4));
    Tracker tracker = Eigensolver.of(beside(body, before)).tolerance(tolerance).trackSmallest(p);
    DMatrixRMaj start = tracker.current().basis();
    DMatrixSparseCSC after = beside(changed, lone);
    assertAll(kind + ", p " + p + ", tolerance " + tolerance, Stream.of(tracker.update(after),
        Eigensolver.of(after).tolerance(tolerance).start(start).smallest(p),
        Eigensolver.of(Matrices.operator(after)).tolerance(tolerance).start(start).smallest(p))
        .map(result -> () -> assertAll(result.plan(),
            () -> Answers.assertValues(expected, result, 3 * tolerance, 1e-11))));
  }

  private static DMatrixSparseCSC body(Body kind, Random random) {
    int communities = random.nextInt(2, 12);
    DMatrixSparseCSC network = Graphs.social(6000 / communities * communities, communities, random.nextLong());
    return switch (kind) {
      case NETWORK -> Graphs.laplacian(network);
      case NORMALISED -> Graphs.normalisedLaplacian(network);
      case ADJACENCY -> new Assembly(network.numRows).add(-1, network).matrix();
      case BOX -> Lattices.grid(random.nextInt(15, 22), 19, 20);
      case DISORDER -> Lattices.anderson(16, random.nextLong());
      case POINT_CLOUD -> Graphs.normalisedLaplacian(Graphs.neighbours(1500, random.nextLong()));
    };
  }

  private static DMatrixSparseCSC beside(DMatrixSparseCSC body, double lone) {
    return new Assembly(body.numRows + 1).add(1, body).add(body.numRows, body.numRows, lone).matrix();
  }
}
