package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.testing.Matrices.secondDifference;
import static org.ojanewton.testing.Matrices.secondDifferenceValue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.testing.Matrices;

/** Limits, interruption, listeners, threads and preconditioners. */
class SolveControlTest {
  private final Eigensolver solver = Eigensolver.of(secondDifference(500, 1));

  @Test
  void runningOutOfStepsGivesTheBestPairsSoFar() {
    Eigenspace early = solver.maxSteps(1).largest(3);
    Eigenspace later = solver.maxSteps(3).largest(3);
    assertEquals(Status.STEP_LIMIT, later.status());
    assertFalse(later.converged());
    assertEquals(4, later.history().size());
    assertTrue(later.eigenvalues()[2] > early.eigenvalues()[2]);
    assertEquals(0, later.orthogonality(), 1e-12);
  }

  @Test
  void anOperatorTooNoisyForTheToleranceStalls() {
    DMatrixRMaj a = Matrices.dense(secondDifference(100, 1));
    Random random = new Random(1);
    SymmetricOperator noisy = Matrices.operator(100, (block, result) -> {
      CommonOps_DDRM.mult(a, block, result);
      CommonOps_DDRM.apply(result, entry -> entry * (1 + 1e-10 * random.nextGaussian()));
    });
    Eigenspace result = Eigensolver.of(noisy).tolerance(1e-14).largest(2);
    assertEquals(Status.STALLED, result.status());
    assertEquals(secondDifferenceValue(100, 100), result.eigenvalues()[0], 1e-8);
  }

  @Test
  void anInterruptEndsTheSolveAndStaysSet() {
    Eigenspace result = solver.listener(step -> Thread.currentThread().interrupt()).smallest(3);
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, result.status());
    assertEquals(3, result.eigenvalues().length);
  }

  @Test
  void theListenerHearsTheHistory() {
    List<Step> heard = new ArrayList<>();
    Eigenspace result = solver.listener(heard::add).largest(3);
    assertEquals(result.history(), heard);
    assertEquals(Arrays.stream(result.residuals()).max().orElseThrow(), heard.get(heard.size() - 1).residual());
  }

  @Test
  void theBitsDependOnTheSeedButNotOnThreadsOrConcurrentSolves() {
    Eigensolver large = Eigensolver.of(secondDifference(9000, 1)).maxSteps(5);
    double[] alone = large.threads(1).largest(3).basis().data;
    IntStream.of(2, 3).parallel().forEach(k -> assertArrayEquals(alone, large.threads(k).largest(3).basis().data));
    assertNotEquals(alone[0], large.seed(7).largest(3).basis().data[0]);
  }

  @Test
  void resultsAndStartsAreCopies() {
    DMatrixRMaj start = Matrices.axes(500, 1);
    Eigensolver started = solver.start(start);
    start.fill(Double.NaN);
    Eigenspace result = started.largest(1);
    result.basis().zero();
    result.eigenvalues()[0] = 0;
    Answers.assertValues(new double[] {secondDifferenceValue(500, 500)}, result, 1e-12, 0);
    assertTrue(CommonOps_DDRM.elementMax(result.basis()) > 0);
  }

  @Test
  void aCallersPreconditionerSavesProducts() {
    DMatrixSparseCSC a = secondDifference(400, 1);
    DMatrixRMaj inverse = Matrices.dense(a);
    CommonOps_DDRM.invert(inverse);
    Eigensolver plain = Eigensolver.of(Matrices.operator(400, (x, y) -> CommonOps_DSCC.mult(a, x, y)));
    Eigenspace helped = plain.preconditioner(Matrices.operator(inverse)).smallest(2);
    Answers.assertValues(new double[] {secondDifferenceValue(400, 1), secondDifferenceValue(400, 2)}, helped, 1e-9, 0);
    assertTrue(5 * helped.products() < plain.smallest(2).products());
  }

  @Test
  void theDiagonalPreconditionsAGradedMatrixWhoseFactorIsTooDear() {
    int n = 6000;
    Random random = new Random(1);
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(n, n, 13 * n);
    for (int i = 0; i < n; i++) {
      entries.addItem(i, i, (i + 1.0) * (i + 1.0));
      for (int k = 0; i > 20 && k < 20; k++) {
        int j = 4 + k + 20 * random.nextInt(Math.max(1, (i - 4) / 20));
        if (j < i) {
          entries.addItem(i, j, 0.1);
          entries.addItem(j, i, 0.1);
        }
      }
    }
    Eigenspace result = Eigensolver.of(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null)).smallest(2);
    Answers.assertValues(new double[] {1, 4}, result, 1e-9, 0);
    assertTrue(result.products() < 1000, result.products() + " products");
  }

  @Test
  void refineOfALargeSparseMatrixStaysOnItsStartAtAnEndAndNextToIt() {
    int n = 20000;
    DMatrixSparseCSC a = CommonOps_DSCC.identity(n);
    double[] top = {100, 99.9, 99.8};
    for (int i = 0; i < n; i++) {
      a.nz_values[i] = i < top.length ? top[i] : i % 50;
    }
    for (int first = 0; first < 2; first++) {
      DMatrixRMaj start = RandomMatrices_DDRM.rectangle(n, 2, -1e-5, 1e-5, new Random(1));
      CommonOps_DDRM.addEquals(start, Matrices.axes(n, first + 1, first + 2));
      Answers.assertValues(Arrays.copyOfRange(top, first, first + 2), Eigensolver.of(a).refine(start), 1e-12, 0);
    }
  }

  @Test
  void bothEndsOfALongChainAreReachedThroughAFactorisation() {
    Eigensolver chain = Eigensolver.of(secondDifference(20000, 1));
    Eigenspace low = chain.smallest(2);
    Eigenspace high = chain.largest(1);
    Answers.assertValues(new double[] {secondDifferenceValue(20000, 1), secondDifferenceValue(20000, 2)}, low, 1e-8, 0);
    Answers.assertValues(new double[] {secondDifferenceValue(20000, 20000)}, high, 1e-12, 0);
    assertTrue(low.products() + high.products() < 1000, low.products() + " and " + high.products());
  }
}
