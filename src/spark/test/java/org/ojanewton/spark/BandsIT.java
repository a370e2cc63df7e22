package org.ojanewton.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandsIT {
  private static final int ROWS = 200_000;
  private static final int COLUMNS = 5000;

  /** The second band is empty, and the last is short. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 8, 13})
  void theProductIsThatOfTheRowsAndSurvivesTransit(int w) {
    Random random = new Random(w);
    int[] starts = new int[ROWS + 1];
    for (int i = 0; i < ROWS; i++) {
      starts[i + 1] = starts[i] + (i > 65_000 && i < 132_000 ? 0 : random.nextInt(5));
    }
    int[] columns = random.ints(starts[ROWS], 0, COLUMNS).toArray();
    double[] values = random.ints(starts[ROWS], -9, 9).asDoubleStream().toArray();
    double[] x = random.ints((long) COLUMNS * w, -9, 9).asDoubleStream().toArray();
    double[] expected = new double[ROWS * w];
    for (int at = 0; at < expected.length; at++) {
      for (int e = starts[at / w]; e < starts[at / w + 1]; e++) {
        expected[at] += values[e] * x[columns[e] * w + at % w];
      }
    }
    double[] y = new Bands(starts, columns, values).times(x, w);
    assertArrayEquals(expected, new Parcel(y, y.length).values());
  }
}
