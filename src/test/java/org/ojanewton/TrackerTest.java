package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Beams;
import org.ojanewton.testing.ExtendedSpectrum;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Structure;

/** A tracker stays at its end of the spectrum, however the matrices change. */
class TrackerTest {

  private static void assertRight(double[] expected, Eigenspace result) {
    Answers.assertValues(expected, result, Trial.ACCURACY, 0);
  }

  private static DMatrixSparseCSC drifted(DMatrixSparseCSC a, double change, Random random) {
    return Assembly.scaled(a, random.doubles(a.numRows, 1 - change, 1 + change).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 60})
  void followsTheMatrixAndTheMassAtBothEnds(int length) {
    Random random = new Random(length);
    DMatrixSparseCSC a = Lattices.grid(3, length);
    DMatrixSparseCSC m = Assembly.diagonal(random.doubles(a.numRows, 1, 2).toArray());
    Tracker low = Eigensolver.of(a).mass(m).trackSmallest(3);
    Tracker high = Eigensolver.of(a).mass(m).trackLargest(2);
    assertRight(new ExtendedSpectrum(a, m).lowest(3), low.current());
    for (int step = 0; step < 4; step++) {
      a = drifted(a, 0.01, random);
      // After a change of the mass, an update of the matrix alone keeps the new one.
      boolean both = step % 2 == 0;
      m = both ? drifted(m, 0.01, random) : m;
      ExtendedSpectrum reference = new ExtendedSpectrum(a, m);
      assertRight(reference.lowest(3), both ? low.update(a, m) : low.update(a));
      assertRight(reference.highest(2), both ? high.update(a, m) : high.update(a));
      assertRight(reference.lowest(3), low.current());
    }
  }

  /** The top of a network stands apart, so its old vectors need no guards until a lone vertex comes near it. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.7, 0.97, 3})
  void aScreenedStartHidesNothing(double lone) {
    DMatrixSparseCSC graph = Graphs.social(20_000, 4, 1);
    Tracker tracker = Eigensolver.of(besideAVertex(graph, 0)).trackLargest(4);
    DMatrixSparseCSC changed = besideAVertex(Graphs.reweighted(graph, 0.01, 1), lone);
    double[] expected = Eigensolver.of(changed).largest(4).requireConverged().eigenvalues();
    Eigenspace result = tracker.update(changed);
    assertRight(expected, result);
    assertEquals(lone > 0.9, Arrays.stream(expected).anyMatch(value -> Math.abs(value - lone) < 1e-9));
    assertTrue(result.plan().startsWith("the screened start"), result::plan);
    assertEquals(lone > 0.9, result.plan().contains("then"), result::plan);
  }

  /** The block is large enough for each thread to fetch it before a product. */
  @Test
  void threadsDoNotChangeTheBitsOnANetwork() {
    DMatrixSparseCSC graph = Graphs.social(20_000, 4, 2);
    DMatrixSparseCSC changed = Graphs.reweighted(graph, 0.01, 1);
    assertArrayEquals(Eigensolver.of(graph).threads(1).trackLargest(4).update(changed).basis().data,
        Eigensolver.of(graph).threads(2).trackLargest(4).update(changed).basis().data);
  }

  /** The lone vertex creeps up in place, by steps that are each less than the gap. */
  @Test
  void aProbeServesUntilTheChangesMayHaveClosedTheGap() {
    DMatrixSparseCSC a = besideAVertex(Graphs.social(20_000, 4, 1), 0.7);
    Tracker tracker = Eigensolver.of(a).trackLargest(4);
    double[] top = tracker.current().eigenvalues();
    long[] products = new long[8];
    for (int step = 0; step < products.length; step++) {
      double lone = 0.7 + 0.001 * step * step * step;
      a.set(20_000, 20_000, lone);
      Eigenspace result = tracker.update(a);
      assertRight(DoubleStream.concat(Arrays.stream(top), DoubleStream.of(lone)).map(value -> -value).sorted().limit(4)
          .map(value -> -value).toArray(), result);
      products[step] = result.products();
    }
    assertTrue(products[1] + 10 < products[0], () -> Arrays.toString(products));
  }

  /** Single precision rounds the whole diagonal up by more than the spectrum is wide. */
  @Test
  void aScreenedStartHidesNothingBesideAHugeShift() {
    double shift = 0x1p27 - 3;
    DMatrixSparseCSC graph = Graphs.social(20_000, 4, 1);
    DoubleFunction<DMatrixSparseCSC> shifted = lone -> new Assembly(20_001).add(-1, besideAVertex(graph, lone))
        .add(shift, CommonOps_DSCC.identity(20_001)).matrix();
    Tracker tracker = Eigensolver.of(shifted.apply(0)).tolerance(1e-14).trackSmallest(4);
    assertEquals(shift - 1.01, tracker.update(shifted.apply(1.01)).requireConverged().eigenvalues()[0], 1e-5);
  }

  /** With zero far below the spectrum, the probe would magnify any trace of the start that it kept. */
  @ParameterizedTest
  @CsvSource({"0, 1e-10", "0, 1e-13", "20, 1e-13"})
  void aFilterAndOneNewtonStepFinishAScreenedStart(double shift, double tolerance) {
    DMatrixSparseCSC graph = Graphs.social(20_000, 5, 2);
    UnaryOperator<DMatrixSparseCSC> laplacian = links -> new Assembly(20_000).add(1, Graphs.normalisedLaplacian(links))
        .add(shift, CommonOps_DSCC.identity(20_000)).matrix();
    Tracker tracker = Eigensolver.of(laplacian.apply(graph)).tolerance(tolerance).trackSmallest(5);
    DMatrixSparseCSC changed = laplacian.apply(Graphs.reweighted(graph, 0.01, 1));
    Eigenspace result = tracker.update(changed);
    Answers.assertValues(Eigensolver.of(changed).smallest(5).eigenvalues(), result, Trial.ACCURACY, 1e-14);
    assertEquals("the screened start, width 8, single precision", result.plan());
    assertEquals(List.of(Phase.START, Phase.START, Phase.NEWTON), result.history().stream().map(Step::phase).toList());
  }

  /** Each update strengthens another community, whose value then passes those of the others. */
  @ParameterizedTest
  @CsvSource({"2, 6, 8", "3, 6, 8", "5, 6, 8", "5, 12, 16", "2, 20, 24"})
  void followsTheWholeClusterThatTheWantedPairsCut(int p, int communities, int width) {
    DMatrixSparseCSC graph = Graphs.social(18_000, communities, 3);
    Tracker tracker = Eigensolver.of(Graphs.normalisedLaplacian(graph)).trackSmallest(p);
    for (int step = 1; step <= 3; step++) {
      int community = step;
      Assembly changed = new Assembly(graph.numRows);
      Assembly.forLower(Graphs.reweighted(graph, 0.01, step), (i, j, weight) ->
          changed.add(i, j, i % communities == community && j % communities == community ? 1.1 * weight : weight));
      DMatrixSparseCSC laplacian = Graphs.normalisedLaplacian(changed.matrix());
      Eigenspace result = tracker.update(laplacian);
      Answers.assertValues(Eigensolver.of(laplacian).smallest(p).eigenvalues(), result, Trial.ACCURACY, 1e-14);
      assertEquals("the screened start, width " + width + ", single precision", result.plan());
    }
  }

  /** One link in a hundred moves, which leaves residuals of the order of the gap after the cluster. */
  @Test
  void followsTheCentralityOfARewiredNetwork() {
    Random random = new Random(1);
    DMatrixSparseCSC graph = Graphs.social(24_000, 4, 2);
    Tracker tracker = Eigensolver.of(graph).trackLargest(1);
    for (int step = 0; step < 3; step++) {
      Assembly moved = new Assembly(graph.numRows);
      Assembly.forLower(graph, (i, j, weight) -> moved.add(i, random.nextInt(100) > 0 ? j : random.nextInt(i), weight));
      graph = moved.matrix();
      Eigenspace result = tracker.update(graph);
      assertRight(Eigensolver.of(graph).largest(1).eigenvalues(), result);
      assertEquals("the screened start, width 8, single precision", result.plan());
    }
  }

  /** Later solves take over the arrays of earlier ones, and an interrupted solve leaves none. */
  @Test
  void goesOnAfterAnInterruptAndKeepsItsOldResults() {
    DMatrixSparseCSC graph = Graphs.social(18_000, 6, 3);
    Tracker tracker = Eigensolver.of(graph).trackLargest(2);
    Eigenspace first = tracker.current();
    double[] vectors = first.basis().data;
    Thread.currentThread().interrupt();
    Status status = tracker.update(graph).status();
    assertTrue(Thread.interrupted() && status == Status.INTERRUPTED);
    for (int step = 1; step <= 3; step++) {
      DMatrixSparseCSC changed = Graphs.reweighted(graph, 0.01, step);
      assertRight(Eigensolver.of(changed).largest(2).eigenvalues(), tracker.update(changed));
      assertEquals(step > 1, tracker.current().plan().startsWith("the screened start"), tracker.current()::plan);
    }
    assertArrayEquals(vectors, first.basis().data);
  }

  /** Two pairs cut through the cluster of the communities, and six leave only the bulk for the guards. */
  @ParameterizedTest
  @ValueSource(ints = {2, 6})
  void anUpdateWithTheDiagonalTakesFewerProductsThanTheFirstSolve(int p) {
    DMatrixSparseCSC graph = Graphs.social(18_000, 6, 3);
    Tracker tracker = Eigensolver.of(Graphs.laplacian(graph)).trackSmallest(p);
    long first = tracker.current().products();
    Eigenspace result = tracker.update(Graphs.laplacian(Graphs.reweighted(graph, 0.01, 1))).requireConverged();
    assertTrue(result.plan().contains("diagonal") && result.products() < 0.75 * first,
        () -> result.plan() + ": " + result.products() + " after " + first);
  }

  /** The lone row holds no trace of the old vectors, and its mass alone brings it down. */
  @ParameterizedTest
  @ValueSource(doubles = {1.5, 40})
  void theDiagonalStartsAgainOnlyIfAValueHasOvertaken(double mass) {
    int n = 18_000;
    DMatrixSparseCSC a = new Assembly(n + 1).add(1, Graphs.laplacian(Graphs.social(n, 6, 3))).add(n, n, 8).matrix();
    double[] masses = new Random(1).doubles(n + 1, 1, 1.2).toArray();
    Tracker tracker = Eigensolver.of(a).mass(Assembly.diagonal(masses)).trackSmallest(2);
    double second = tracker.current().eigenvalues()[1];
    masses[n] = mass;
    Eigenspace result = tracker.update(a, Assembly.diagonal(masses));
    Answers.assertValues(new double[] {0, Math.min(second, 8 / mass)}, result, Trial.ACCURACY, 1e-13);
    assertEquals(8 / mass < second, result.plan().endsWith("without the start"), result::plan);
  }

  /** There are more zeros than the block has columns, which no probe could tell from lower values. */
  @Test
  void theDiagonalKeepsItsStartOnAGraphInManyPieces() {
    DMatrixSparseCSC graph = new Assembly(18_030).add(1, Graphs.social(18_000, 6, 3)).matrix();
    Tracker tracker = Eigensolver.of(Graphs.laplacian(graph)).trackSmallest(2);
    Eigenspace result = tracker.update(Graphs.laplacian(Graphs.reweighted(graph, 0.01, 1)));
    Answers.assertValues(new double[2], result, 0, 1e-13);
    assertEquals("LOBPCG, width 8, single precision, diagonal preconditioner", result.plan());
  }

  /** No factor of the network is cheap, and the diagonal takes the pair for as stiff as its tie. */
  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e6, 1e8})
  void catchesAStiffPartThatComesLoose(double tie) {
    int n = 20_000;
    DMatrixSparseCSC network = Graphs.laplacian(Graphs.social(n, 4, 1));
    DoubleFunction<DMatrixSparseCSC> supported = spring -> new Assembly(n + 2).add(1, network)
        .add(n, n, tie + spring).add(n + 1, n + 1, tie + spring).add(n, n + 1, -tie).matrix();
    Tracker tracker = Eigensolver.of(supported.apply(50)).trackSmallest(3);
    Eigenspace result = tracker.update(supported.apply(0.01)).requireConverged();
    assertTrue(result.plan().contains("diagonal"), result::plan);
    assertEquals(0.01, result.eigenvalues()[1], 1e-6);
  }

  /** The old values place the shift, so the last update has all its pairs below the first one tried. */
  @Test
  void followsAZeroModeAndSeesItSink() {
    DMatrixSparseCSC graph = Graphs.neighbours(8000, 1);
    Tracker tracker = Eigensolver.of(Graphs.laplacian(graph)).trackSmallest(6);
    DMatrixSparseCSC changed = Graphs.laplacian(Graphs.reweighted(graph, 0.01, 1));
    double[] expected = Eigensolver.of(changed).smallest(6).requireConverged().eigenvalues();
    Answers.assertValues(expected, tracker.update(changed), Trial.ACCURACY, 1e-13);
    DMatrixSparseCSC sunk = new Assembly(8000).add(1, changed).add(-0.5, CommonOps_DSCC.identity(8000)).matrix();
    assertRight(Arrays.stream(expected).map(value -> value - 0.5).toArray(), tracker.update(sunk));
  }

  /** Returns the normalised adjacency matrix, with one more row that holds only a value. */
  private static DMatrixSparseCSC besideAVertex(DMatrixSparseCSC graph, double value) {
    Assembly a = new Assembly(graph.numRows + 1);
    Assembly.forLower(Graphs.normalisedLaplacian(graph), (i, j, entry) -> a.add(i, j, i == j ? 0 : -entry));
    a.add(graph.numRows, graph.numRows, value);
    return a.matrix();
  }

  /** The two bodies do not touch, so the old vectors stay exact and hold no trace of the one that overtakes. */
  @ParameterizedTest
  @ValueSource(ints = {6, 300})
  void catchesAnEigenvalueThatOvertakes(int n) {
    double[] chain = Lattices.gridValues(n);
    Tracker low = Eigensolver.of(besideAChain(n, 2)).trackSmallest(2);
    Tracker high = Eigensolver.of(besideAChain(n, 2)).trackLargest(2);
    double between = (chain[0] + chain[1]) / 2;
    assertRight(new double[] {chain[0], between}, low.update(besideAChain(n, between)));
    assertRight(new double[] {-1, chain[0]}, low.update(besideAChain(n, -1)));
    assertRight(Arrays.copyOf(chain, 2), low.update(besideAChain(n, 2)));
    assertRight(new double[] {4, chain[n - 1]}, high.update(besideAChain(n, 4)));
    assertRight(new double[] {chain[n - 1], chain[n - 2]}, high.update(besideAChain(n, 2)));
  }

  /** The old vectors outweigh the random ones as far as the old values allow, which other units make too far. */
  @ParameterizedTest
  @CsvSource({"3000, 1", "3000, 1e-9", "200000, 1", "200000, 1e-9"})
  void catchesACopyOfTheLastValueButOne(int n, double unit) {
    double[] chain = Lattices.gridValues(n);
    Tracker tracker = Eigensolver.of(besideAChain(n, 2)).trackSmallest(3);
    Eigenspace result = tracker.update(new Assembly(n + 1).add(unit, besideAChain(n, chain[1])).matrix());
    Answers.assertValues(new double[] {unit * chain[0], unit * chain[1], unit * chain[1]}, result, 1e-5, 0);
  }

  @Test
  void ordersAnewWhenAsManyEntriesAreInOtherPlaces() {
    DMatrixSparseCSC grid = Lattices.grid(30, 40);
    Tracker tracker = Eigensolver.of(grid).trackSmallest(3);
    Assembly renumbered = new Assembly(1200);
    Assembly.forLower(grid, (i, j, entry) -> renumbered.add(7 * i % 1200, 7 * j % 1200, entry));
    assertRight(tracker.current().eigenvalues(), tracker.update(renumbered.matrix()));
    assertTrue(tracker.current().plan().contains("shift-and-invert"), tracker.current()::plan);
  }

  private static DMatrixSparseCSC besideAChain(int n, double value) {
    return new Assembly(n + 1).add(1, Lattices.grid(n)).add(n, n, value).matrix();
  }

  @Test
  void catchesOneThatASmallChangeBringsFromBehindACrowd() {
    double[] values = new double[400];
    Arrays.setAll(values, k -> k < 30 ? 1 + 2e-4 * k : 1 + 0.01 * k);
    Tracker tracker = Eigensolver.of(Matrices.planted(values, 1)).trackSmallest(2);
    values[29] *= 0.99;
    assertRight(new double[] {values[29], 1}, tracker.update(Matrices.planted(values, 1)));
  }

  @Test
  void catchesOneThatAGrowingMassBrings() {
    DMatrixSparseCSC a = besideAChain(200, 2);
    DMatrixSparseCSC m = CommonOps_DSCC.identity(201);
    Tracker tracker = Eigensolver.of(a).mass(m).trackSmallest(1);
    assertRight(new double[] {2e-5}, tracker.update(a, new Assembly(201).add(1, m).add(200, 200, 1e5 - 1).matrix()));
  }

  @Test
  void followsASemidefiniteMassAndANewPattern() {
    Structure beam = Beams.lumpedCantilever(30, 0);
    Tracker tracker = Eigensolver.of(beam.stiffness()).mass(beam.mass()).trackSmallest(3);
    DMatrixSparseCSC braced = new Assembly(60).add(1, beam.stiffness())
        .add(new int[] {20, 58}, 1e5, new double[][] {{1, -1}, {-1, 1}}).matrix();
    assertRight(new ExtendedSpectrum(braced, beam.mass()).lowest(3), tracker.update(braced));
  }

  @Test
  void followsAMatrixThatIsChangedInPlace() {
    DMatrixSparseCSC a = Lattices.grid(200);
    Tracker tracker = Eigensolver.of(a).trackSmallest(2);
    a.set(70, 70, 2.02);
    assertRight(new ExtendedSpectrum(a, CommonOps_DSCC.identity(200)).lowest(2), tracker.update(a));
  }

  @Test
  void aRefusedUpdateLosesNothing() {
    Tracker tracker = Eigensolver.of(Lattices.grid(50)).trackSmallest(2);
    double[] before = tracker.current().eigenvalues();
    assertThrows(IllegalArgumentException.class, () -> tracker.update(Lattices.grid(51)));
    assertArrayEquals(before, tracker.current().eigenvalues());
    assertRight(before, tracker.update(Matrices.dense(Lattices.grid(50))));
  }
}
