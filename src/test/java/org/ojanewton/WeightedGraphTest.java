package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.ExtendedSpectrum;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;

/** Laplacians whose weights span many orders of magnitude, as Gaussian affinities do where there are outliers. */
class WeightedGraphTest {
  private static final int NETWORK = 8000;

  /** Returns the Laplacian of a graph whose last nodes each get an outlier, tied by a multiple of this weight. */
  private static DMatrixSparseCSC withOutliers(DMatrixSparseCSC adjacency, int outliers, double weight) {
    int n = adjacency.numRows;
    Assembly graph = new Assembly(n + outliers).add(1, adjacency);
    for (int k = 1; k <= outliers; k++) {
      graph.add(n - k, n + k - 1, k * weight);
    }
    return Graphs.laplacian(graph.matrix());
  }

  /** Each value is held to the documented accuracy, u·|x|ᵀ|A||x|. Within that, the zero mode may take any rank. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e-12, 1e-20, 1e-30})
  void outliersKeepTheirDigitsBesideTheZeroMode(double weight) {
    Assembly mesh = new Assembly(12 * 40);
    Assembly.forLower(Lattices.grid(12, 40), (i, j, entry) -> mesh.add(i, j, i == j ? 0 : 1.1 + Math.sin(i + 3 * j)));
    DMatrixSparseCSC a = withOutliers(mesh.matrix(), 5, weight);
    double[] expected = new ExtendedSpectrum(a, CommonOps_DSCC.identity(a.numRows)).lowest(8);
    for (DMatrix form : List.of(a, DConvertMatrixStruct.convert(a, (DMatrixRMaj) null))) {
      Eigenspace result = Eigensolver.of(form).smallest(8).requireConverged();
      DMatrixRMaj x = result.basis();
      int zero = IntStream.range(0, 8).boxed().max(Comparator.comparingDouble(
          j -> Math.abs(IntStream.range(0, x.numRows).mapToDouble(i -> x.get(i, j)).sum()))).orElseThrow();
      for (int j = 0; j < 8; j++) {
        double value = expected[j == zero ? 0 : j < zero ? j + 1 : j];
        assertEquals(value, result.eigenvalues()[j], 1e-10 * Math.abs(value) + 1e-15 * size(a, x, j), "value " + j);
      }
    }
  }

  /** The factor ranks the zero mode behind them all. With whole weights it is about their sum, negated, over n. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-16, 1e-18, 1e-20, 1e-22})
  void moreOutliersThanABlockHoldsLieWithinTheZeroModesRounding(double weight) {
    DMatrixSparseCSC a = withOutliers(Graphs.neighbours(400, 1), 30, weight);
    double[] expected = new ExtendedSpectrum(a, CommonOps_DSCC.identity(a.numRows)).lowest(3);
    Answers.assertValues(expected, Eigensolver.of(a).smallest(3), 1e-4, 0);
  }

  private static double size(DMatrixSparseCSC a, DMatrixRMaj x, int column) {
    double[] sum = {0};
    a.createCoordinateIterator().forEachRemaining(
        entry -> sum[0] += Math.abs(x.get(entry.row, column) * entry.value * x.get(entry.col, column)));
    return sum[0];
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  void onlyManyHubsCallForTheDiagonal(int hubs) {
    Random random = new Random(hubs);
    Assembly graph = new Assembly(NETWORK);
    for (int i = hubs; i < NETWORK; i++) {
      graph.add(i, i % hubs, 1);
      for (int link = 0; link < 4; link++) {
        graph.add(i, (i + random.nextInt(1, NETWORK)) % NETWORK, 1);
      }
    }
    Eigenspace result = Eigensolver.of(Graphs.laplacian(graph.matrix())).smallest(2).requireConverged();
    assertEquals(hubs > 2, result.plan().contains("diagonal"), result::plan);
  }

  /** No factor of a network is cheap, and to the diagonal the second one is all stiff beside the outliers. */
  @ParameterizedTest
  @ValueSource(longs = {0, 1, 3, 4})
  void aComponentWithoutOutliersHasItsZeroModeFound(long seed) {
    Assembly both = new Assembly(2 * NETWORK).add(1, Graphs.social(NETWORK, 2, 1));
    Assembly.forLower(Graphs.social(NETWORK, 2, 2), (i, j, weight) -> both.add(NETWORK + i, NETWORK + j, weight));
    Eigenspace result = Eigensolver.of(withOutliers(both.matrix(), 20, 1e-11)).seed(seed).smallest(3);
    assertTrue(result.plan().endsWith("diagonal preconditioner"), result::plan);
    Answers.assertValues(new double[] {0, 0, 1e-11}, result, 1e-3, 1e-14);
  }

  /** Only some rows of the tree count as stiff, and it moves at a cost just below the second value of the network. */
  @ParameterizedTest
  @ValueSource(longs = {3, 12})
  void aPartOfMixedStiffnessIsFoundJustBeforeTheLastValue(long seed) {
    DMatrixSparseCSC body = Graphs.laplacian(Graphs.social(NETWORK, 4, seed));
    double lone = (1 - 1e-5) * Eigensolver.of(body).smallest(2).requireConverged().eigenvalues()[1];
    Random random = new Random(seed);
    Assembly a = new Assembly(NETWORK + 20).add(1, body).add(NETWORK, NETWORK, lone);
    for (int i = NETWORK + 1; i < NETWORK + 20; i++) {
      int j = random.nextInt(NETWORK, i);
      double tie = i % 2 == 0 ? 1000 : 10_000;
      a.add(i, i, lone + tie).add(j, j, tie).add(i, j, -tie);
    }
    Answers.assertValues(new double[] {0, lone}, Eigensolver.of(a.matrix()).smallest(2), 1e-9, 1e-11);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e5, 1e9, 1e13})
  void aPairThatOnlyHoldsItselfMovesFreely(double tie) {
    DMatrixSparseCSC a = new Assembly(NETWORK + 2).add(1, Graphs.laplacian(Graphs.social(NETWORK, 4, 1)))
        .add(1, CommonOps_DSCC.identity(NETWORK)).add(NETWORK, NETWORK, tie).add(NETWORK + 1, NETWORK + 1, tie)
        .add(NETWORK, NETWORK + 1, -tie).matrix();
    Eigenspace result = Eigensolver.of(a).smallest(2).requireConverged();
    assertTrue(result.plan().endsWith("diagonal preconditioner"), result::plan);
    assertEquals(0, result.eigenvalues()[0], 1e-15 * tie);
    assertEquals(1, result.eigenvalues()[1], 1e-9);
  }
}
