package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.testing.Matrices;

/** Operators whose products are passes over remote data. */
class PassCostTest {
  private static final int N = 400;

  /** A diagonal matrix, which the solver knows only by its products and its outline. */
  private record Remote(IntToDoubleFunction entry) implements PassOperator, PassOperator.Outline {
    @Override
    public int size() {
      return N;
    }

    @Override
    public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
      Arrays.setAll(result.data, e -> e < N * block.numCols ? diagonal(e / block.numCols) * block.data[e] : 0);
    }

    @Override
    public Cost cost() {
      return new Cost(0, 1);
    }

    @Override
    public Outline outline() {
      return this;
    }

    @Override
    public double diagonal(int i) {
      return entry.applyAsDouble(i);
    }

    @Override
    public double sumOfRow(int i) {
      return Math.abs(diagonal(i));
    }

    @Override
    public double largest() {
      return IntStream.range(0, N).mapToDouble(this::sumOfRow).max().orElseThrow();
    }
  }

  @Test
  void aStatedCostTradesVectorsForPasses() {
    Eigensolver own = Eigensolver.of(Matrices.operator(N, new Remote(i -> 1 / Math.sqrt(i + 1))::multiply));
    Eigenspace dearPass = own.passCost(0.05).largest(4);
    Eigenspace dearVectors = own.passCost(0.05, 1).largest(4);
    for (Eigenspace result : new Eigenspace[] {dearPass, dearVectors}) {
      Answers.assertValues(new double[] {1, Math.sqrt(1 / 2.0), Math.sqrt(1 / 3.0), 0.5}, result, 1e-12, 0);
    }
    assertTrue(3 * dearPass.products() < 2 * dearVectors.products(), dearPass + " beside " + dearVectors);
    assertTrue(dearVectors.vectorProducts() < dearPass.vectorProducts());
  }

  @Test
  void aStoredMatrixIgnoresTheCostButABadOneIsRefused() {
    Eigensolver stored = Eigensolver.of(Matrices.counting(20));
    assertEquals("direct", stored.passCost(100).largest(2).plan());
    assertThrows(IllegalArgumentException.class, () -> stored.passCost(-1));
    assertThrows(IllegalArgumentException.class, () -> stored.passCost(1, Double.NaN));
  }

  @Test
  void anOutlineGivesTheDiagonalPreconditioner() {
    Eigenspace result = Eigensolver.of(new Remote(i -> 1e9 * (i + 1))).passCost(0.1).smallest(2);
    Answers.assertValues(new double[] {1e9, 2e9}, result, 1e-10, 0);
    assertTrue(result.plan().contains("diagonal preconditioner") && result.products() < 30, result.toString());
  }

  @Test
  void anOutlineKeepsOneHugeRowFromLooseningTheTest() {
    Eigenspace result = Eigensolver.of(new Remote(i -> i == 7 ? 1e20 : i + 1)).smallest(2);
    Answers.assertValues(new double[] {1, 2}, result, 1e-10, 0);
  }
}
