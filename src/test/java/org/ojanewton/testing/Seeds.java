package org.ojanewton.testing;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Runs a check on consecutive seeds. {@code -Dseeds=5000} takes more of them, and {@code -Dseed=17} starts there. */
public final class Seeds {
  private Seeds() {}

  /** Returns one test for each seed, so that a run reports every failure. */
  public static Stream<DynamicTest> each(int count, LongConsumer check) {
    long first = Long.getLong("seed", 0);
    return LongStream.range(first, first + Integer.getInteger("seeds", count))
        .mapToObj(seed -> dynamicTest("seed " + seed, () -> check.accept(seed)));
  }

  /** Returns a generator. The first draws of {@code new Random(seed)} hardly differ between neighbouring seeds. */
  public static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  public static <T> T pick(T[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }
}
