package org.ojanewton.internal.problem;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.testing.Assembly;

class RowSizesTest {
  @Test
  void theRowsOfAWeightedPathDifferNoMoreThanTheSquareOfItsWeights() {
    Assembly path = new Assembly(500);
    Random random = new Random(1);
    IntStream.range(1, 500).forEach(i -> path.add(i, i - 1, Math.pow(100, random.nextDouble())));
    StoredMatrix a = StoredMatrix.of("the path", path.matrix());
    DoubleSummaryStatistics sizes = DoubleStream.of(RowSizes.of(a, a.diagonal())).summaryStatistics();
    assertTrue(0.01 <= sizes.getMin() && sizes.getMax() <= 200, sizes::toString);
  }
}
