package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;

/** The low end of a squared chain takes products alone some hundred vectors for each row, and a copy takes one. */
class CopiedOperatorTest {
  private static final int N = 200;
  private static final DMatrixSparseCSC SQUARE = CommonOps_DSCC.mult(Lattices.grid(N), Lattices.grid(N), null);
  private static final double[] LOWEST =
      Arrays.stream(Lattices.gridValues(N)).sorted().limit(3).map(value -> value * value).toArray();

  @Test
  void aSlowSearchGivesWayToACopy() {
    AtomicLong vectors = new AtomicLong();
    SymmetricOperator counted = Matrices.operator(N, (block, result) -> {
      vectors.addAndGet(block.numCols);
      CommonOps_DSCC.mult(SQUARE, block, result);
    });
    Answers.assertValues(LOWEST, Eigensolver.of(counted).smallest(3), 0, 1e-13);
    assertTrue(vectors.get() < 5 * N, vectors::toString);
  }

  @Test
  void productsGoOnIfTheCopyIsInexact() {
    SymmetricOperator roughOnTheAxes = Matrices.operator(N, (block, result) -> {
      CommonOps_DSCC.mult(SQUARE, block, result);
      for (int i = 0; block.numCols == N && i < N; i++) {
        result.add(i, i, 1e-9 * Math.sin(i));
      }
    });
    Eigenspace result = Eigensolver.of(roughOnTheAxes).smallest(3);
    Answers.assertValues(LOWEST, result, 0, 1e-13);
    assertTrue(result.plan().contains("shift-and-invert"), result::plan);
  }
}
