package org.ojanewton;

import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Seeds;

/**
 * A loose tolerance costs the values their digits, and not their rank, although any mixture from a crowded part of the
 * spectrum would pass it.
 */
class LooseToleranceProperties {

  /** Each has a block search of its own. */
  private enum Body { NETWORK, BOX, OPERATOR_WITH_MASS }

  @TestFactory
  Stream<DynamicTest> theEndIsStillFound() {
    return Seeds.each(12, LooseToleranceProperties::check);
  }

  /** The start of Lanczos is at times poorer in the best eigenvector than in the next, by more than the tolerance. */
  @Test
  void oneVectorDoesNotStopAtTheSecondValue() {
    double[] values = new Random(1).doubles(400, 3, 9).toArray();
    values[0] = 1;
    values[1] = 1.5;
    Eigensolver solver = Eigensolver.of(Matrices.operator(Assembly.diagonal(values))).tolerance(0.1);
    for (int seed = 0; seed < 40; seed++) {
      Answers.assertValues(new double[] {1}, solver.seed(seed).smallest(1), 0.1, 0);
    }
  }

  /** The default tolerance is then 0.1 in all, and the start is an exact but wrong pair. */
  @Test
  void aSpectrumFarFromZeroIsSearchedAsWell() {
    double[] values = new Random(1).doubles(3000, 1e9 - 1, 1e9 - 0.5).toArray();
    values[0] = 1e9 - 0.4;
    values[1] = 1e9;
    Eigensolver solver = Eigensolver.of(Assembly.diagonal(values)).start(CommonOps_DDRM.identity(values.length, 1));
    for (int seed = 0; seed < 10; seed++) {
      Answers.assertValues(new double[] {1e9}, solver.seed(seed).dominant(1), 0, 0.1);
    }
  }

  private static void check(long seed) {
    Random random = Seeds.random(seed);
    Body kind = Body.values()[Math.floorMod(seed, Body.values().length)];
    DMatrixSparseCSC body = kind == Body.BOX ? Lattices.grid(15, 16, 17)
        : Graphs.laplacian(Graphs.social(3000, 6, random.nextLong()));
    int n = body.numRows;
    DMatrixSparseCSC a = new Assembly(n).add(1, body).add(1, Assembly.diagonal(random.doubles(n).toArray())).matrix();
    Eigensolver solver = kind != Body.OPERATOR_WITH_MASS ? Eigensolver.of(a)
        : Eigensolver.of(Matrices.operator(a)).mass(Assembly.diagonal(random.doubles(n, 0.5, 2).toArray()));
    int p = random.nextInt(4, 9);
    double tolerance = random.nextBoolean() ? 0.1 : 0.03;
    double[] values = solver.smallest(p).requireConverged().eigenvalues();

    Answers.assertValues(values, solver.tolerance(tolerance).smallest(p), tolerance, 0);
  }
}
