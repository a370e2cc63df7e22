package org.ojanewton.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandsIT {
  private static final int ROWS = 200_000;
  private static final int COLUMNS = 40_000;

  /** The second band is empty, and the last is short. */
  @ParameterizedTest
  @CsvSource({"1, 18", "2, 18", "3, 18", "4, 18", "7, 18", "8, 18", "13, 18", "2, 1", "5, 1"})
  void theProductIsThatOfTheRows(int w, int distinctValues) {
    Random random = new Random(w);
    int[] starts = new int[ROWS + 1];
    for (int i = 0; i < ROWS; i++) {
      starts[i + 1] = starts[i] + (i > 65_000 && i < 132_000 ? 0 : random.nextInt(5));
    }
    int[] columns = random.ints(starts[ROWS], 0, COLUMNS).toArray();
    double[] values = random.ints(starts[ROWS], 1, 1 + distinctValues).asDoubleStream().toArray();
    double[] x = random.ints((long) COLUMNS * w, -9, 9).asDoubleStream().toArray();
    double[] expected = new double[ROWS * w];
    for (int at = 0; at < expected.length; at++) {
      for (int e = starts[at / w]; e < starts[at / w + 1]; e++) {
        expected[at] += values[e] * x[columns[e] * w + at % w];
      }
    }
    assertArrayEquals(expected, Parcels.values(new Bands(starts, columns, values, COLUMNS).times(Parcels.of(x, w))));
  }
}
