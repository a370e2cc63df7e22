package org.ojanewton.internal.bounds;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.kernel.Workers;

class SpanProperties {
  /** The columns of X are nearly parallel integer vectors that sum to zero, so each vector of their span does. */
  @Property(seed = "1", tries = 100)
  void theWorkingBasisLeavesTheGivenSpanByNoMoreThanTheDrift(@ForAll @IntRange(min = 1, max = 5) int p,
      @ForAll @IntRange(max = 40) int conditionBits, @ForAll long seed) {
    Random random = new Random(seed);
    int n = 16;
    DMatrixRMaj x = new DMatrixRMaj(n, p);
    for (int i = 1; i < n; i++) {
      double common = Math.scalb(1.0 + random.nextInt(9), conditionBits);
      for (int j = 0; j < p; j++) {
        x.set(i, j, common + random.nextInt(19));
        x.add(0, j, -x.get(i, j));
      }
    }
    Span span = Span.of(x, new int[n]).orthonormalised(ScaledEntries.identity(n, Workers.of(1)));
    double drift = Blocks.norm(span.distance());
    assertTrue(drift < Math.scalb(1e-12, conditionBits - 2), "drift " + drift);
    for (int j = 0; j < p; j++) {
      int column = j;
      BigDecimal sum = IntStream.range(0, n).mapToObj(i -> new BigDecimal(span.y().get(i, column)))
          .reduce(BigDecimal.ZERO, BigDecimal::add);
      assertTrue(Math.abs(sum.doubleValue()) / Math.sqrt(n) <= drift);
    }
  }
}
