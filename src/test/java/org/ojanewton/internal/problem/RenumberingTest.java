package org.ojanewton.internal.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.Tracker;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;

/** A mesh whose rows come in no order is solved on a renumbered copy, and answered in the caller's order. */
class RenumberingTest {
  private static final int[] SIDES = {160, 190};
  private static final DMatrixSparseCSC GRID = Lattices.grid(SIDES);
  private static final int N = GRID.numRows;
  private static final int[] PLACES = Matrices.shuffled(N, new Random(1));
  private static final DMatrixSparseCSC SHUFFLED = shuffled(N).matrix();
  private static final double[] LOWEST = Arrays.copyOf(Lattices.gridValues(SIDES), 3);

  private static Assembly shuffled(int order) {
    Assembly a = new Assembly(order);
    Assembly.forLower(GRID, (i, j, value) -> a.add(PLACES[i], PLACES[j], value));
    return a;
  }

  private static Eigenproblem posed(DMatrixSparseCSC a) {
    Setup setup = new Setup(SparseMatrix.of("a", a), null, null, 1e-10, 1, Workers.all(), new Ordering(), Past.NONE);
    return new Eigenproblem(Query.of(setup, new Selection(Selection.Kind.LOWEST, 0), 1, null));
  }

  private static boolean isRenumbered(DMatrixSparseCSC a) {
    Eigenproblem problem = posed(a);
    return IntStream.range(0, problem.order).anyMatch(i -> problem.callersRow(i) != i);
  }

  private static void assertPairsOf(DMatrixSparseCSC a, Eigenspace result) {
    DMatrixRMaj x = result.requireConverged().basis();
    DMatrixRMaj image = CommonOps_DSCC.mult(a, x, null);
    CommonOps_DDRM.multCols(x, result.eigenvalues());
    assertEquals(0, NormOps_DDRM.normF(CommonOps_DDRM.subtract(image, x, null)), 1e-12, result.plan());
  }

  @Test
  void onlyAMeshInNoOrderIsCopied() {
    assertTrue(isRenumbered(SHUFFLED));
    assertFalse(isRenumbered(GRID));
    assertFalse(isRenumbered(Graphs.social(N, 8, 0)));
    assertFalse(isRenumbered(Lattices.heisenberg(18)));
  }

  @Test
  void neighboursGetNearNumbersBesideAHubAndEmptyRows() {
    Assembly a = shuffled(N + 3);
    IntStream.range(0, N / 10).forEach(i -> a.add(N + 1, i, 1));
    Eigenproblem problem = posed(a.matrix());
    assertArrayEquals(IntStream.range(0, N + 3).toArray(),
        IntStream.range(0, N + 3).map(problem::callersRow).sorted().toArray());
    assertEquals(N + 1, problem.callersRow(N + 2));
    Assembly.forLower(((SparseMatrix) problem.query.setup().matrix()).entries(),
        (i, j, value) -> assertTrue(i == N + 2 || i - j < 4 * SIDES[1], () -> i + ", " + j));
  }

  @Test
  void vectorsAndStartsAreInTheCallersOrder() {
    Eigensolver solver = Eigensolver.of(SHUFFLED);
    Eigenspace lowest = solver.smallest(3);
    assertArrayEquals(LOWEST, lowest.eigenvalues(), 1e-14);
    assertPairsOf(SHUFFLED, lowest);
    Eigenspace second = solver.refine(CommonOps_DDRM.extractColumn(lowest.basis(), 1, null));
    assertEquals(LOWEST[1], second.eigenvalues()[0], 1e-14);
    assertPairsOf(SHUFFLED, second);
  }

  @Test
  void aScaledPencilKeepsItsValues() {
    double[] factors = new Random(2).doubles(N, -6, 6).map(power -> Math.pow(10, power)).toArray();
    DMatrixSparseCSC mass = Assembly.scaled(CommonOps_DSCC.identity(N), factors);
    Eigenspace result = Eigensolver.of(Assembly.scaled(SHUFFLED, factors)).mass(mass).smallest(3).requireConverged();
    assertArrayEquals(LOWEST, result.eigenvalues(), 1e-14);
  }

  @Test
  void aTrackerFollowsNewValuesAndANewPattern() {
    Tracker tracker = Eigensolver.of(SHUFFLED).trackSmallest(3);
    for (DMatrixSparseCSC changed : new DMatrixSparseCSC[] {shuffled(N).add(7, 7, 0.5).matrix(),
        shuffled(N).add(1, 1, 1).add(2, 2, 1).add(2, 1, -1).matrix()}) {
      Eigenspace result = tracker.update(changed);
      assertPairsOf(changed, result);
      assertArrayEquals(Eigensolver.of(changed).smallest(3).eigenvalues(), result.eigenvalues(), 1e-14);
    }
  }
}
