package org.ojanewton.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.ojanewton.internal.kernel.Strips.WIDTH;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class StripsProperties {
  @Property(seed = "1", tries = 40)
  void aProductOfStripsIsItsDefinitionAndTouchesNothingElse(@ForAll @IntRange(min = 1, max = 64) int rows,
      @ForAll @IntRange(min = 1, max = 64) int depth, @ForAll @IntRange(max = 24) int strips, @ForAll long seed) {
    Random random = new Random(seed);
    double[] a = random.doubles(3 + 64L * depth).toArray();
    double[] b = random.doubles(5 + (long) strips * depth * WIDTH).toArray();
    double[] c = random.doubles(100 + (long) strips * rows * WIDTH).toArray();
    double[] expected = c.clone();
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < strips * WIDTH; j++) {
        for (int k = 0; k < depth; k++) {
          expected[7 + at(i, j, rows)] += a[3 + at(k, i, depth)] * b[5 + at(k, j, depth)];
        }
      }
    }
    for (Strips kernels : List.of(PlainStrips.SQUARE, Strips.square(Integer.MAX_VALUE))) {
      double[] actual = c.clone();
      kernels.addProduct(rows, depth, strips, a, 3, b, 5, actual, 7);
      assertArrayEquals(expected, actual, 1e-12);
    }
  }

  private static int at(int row, int column, int height) {
    return (column / WIDTH * height + row) * WIDTH + column % WIDTH;
  }
}
