package org.ojanewton;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Seeds;

/**
 * The low end of a shifted matrix of low rank is all copies of the shift. Beside a graded spectrum, those that one
 * block of Lanczos finds do not arrive together, and the first few must not pass for all.
 */
class NullSpaceProperties {

  @TestFactory
  Stream<DynamicTest> everyWantedValueIsTheShift() {
    return Seeds.each(80, seed -> {
      Random random = Seeds.random(seed);
      int n = random.nextInt(200, 400);
      int p = random.nextInt(3, 20);
      int rank = random.nextInt(3, 20);
      double decades = random.nextDouble(3, 16);
      double shift = Seeds.pick(new Double[] {0.0, 1e-3, -0.5}, random);
      double[] values = Arrays.stream(Matrices.shuffled(n, random))
          .mapToDouble(k -> shift + (k < rank ? Math.pow(10, -decades * k / rank) : 0)).toArray();
      Eigensolver solver = random.nextBoolean() ? Eigensolver.of(Matrices.reflected(values))
          : Eigensolver.of(Matrices.operator(Matrices.planted(values, seed)));
      double[] expected = new double[p];
      Arrays.fill(expected, shift);
      Answers.assertValues(expected, solver.smallest(p), 1e-9, 1e-12);
    });
  }
}
