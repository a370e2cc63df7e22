package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.ojanewton.Answers.distances;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Seeds;

/** Soft springs under constraints, of which some say nothing new. Each of those gives [K B; Bᵀ 0] a zero. */
class SaddlePointProperties {
  private static final int SPRINGS = 130;
  private static final int CONSTRAINTS = 30;

  @TestFactory
  Stream<DynamicTest> theZeroOfARedundantConstraintIsFound() {
    return Seeds.each(30, seed -> check(Seeds.random(seed)));
  }

  /** Here the factor below the zeros moves one of them past its shift. */
  @Test
  void aZeroThatLeavesItsSliceIsFound() {
    check(Seeds.random(372));
  }

  private static void check(Random random) {
    int p = random.nextInt(1, 5);
    double stiffness = Math.pow(10, -random.nextInt(5, 9));
    DMatrixSparseCSC a = saddle(stiffness, random);
    double target = random.nextBoolean() ? 0 : stiffness * random.nextDouble(-0.25, 0.25);
    double[] distances = distances(Eigenpairs.of(Matrices.dense(a)).values, target);
    Eigenspace result = Eigensolver.of(a).nearest(target, p).requireConverged();
    assertArrayEquals(Arrays.copyOf(distances, p), distances(result.eigenvalues(), target), 1e-13, result.plan());
  }

  /** The constraints balance flows at the nodes of a network, so they sum to zero. The last may be empty. */
  private static DMatrixSparseCSC saddle(double stiffness, Random random) {
    Assembly a = new Assembly(SPRINGS + CONSTRAINTS + random.nextInt(2));
    for (int i = 0; i < SPRINGS; i++) {
      a.add(i, i, stiffness * random.nextDouble(0.5, 1.5))
          .add(i, SPRINGS + i % CONSTRAINTS, 1).add(i, SPRINGS + random.nextInt(CONSTRAINTS), -1);
    }
    return a.matrix();
  }
}
