package org.ojanewton;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.ojanewton.testing.ScaledProblem;
import org.ojanewton.testing.Seeds;

/** Graded and penalised problems converge, to values that are right relative to their own size. */
class ScaledProblemProperties {

  @TestFactory
  Stream<DynamicTest> smallProblemsAreRight() {
    return Seeds.each(140, seed -> check(seed, 3, 32));
  }

  @TestFactory
  Stream<DynamicTest> largerProblemsAreRight() {
    return Seeds.each(40, seed -> check(seed, 33, Integer.getInteger("order", 150)));
  }

  private static void check(long seed, int leastOrder, int greatestOrder) {
    Random random = Seeds.random(~seed);
    ScaledProblem problem = ScaledProblem.of(seed, random.nextInt(leastOrder, greatestOrder + 1));
    new Trial(problem.recipe(), problem.matrix(), problem.mass(), problem.spectrum(), 0)
        .ask(Trial.Query.values()[Math.floorMod(seed, 4)], random);
  }
}
