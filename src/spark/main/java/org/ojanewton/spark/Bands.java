package org.ojanewton.spark;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The entries of a stripe in the order of its products: band by band of rows, and within a band from left to right. A
 * product then reads the block in order, and scatters only within the band's rows, which stay in cache. Row by row, a
 * graph without locality would wait for memory at every entry.
 */
final class Bands implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int ROWS = 1 << 16;

  private final int height;
  private final int[] starts;
  /** The row of each entry within its band. */
  private final char[] rows;
  private final int[] columns;
  private final double[] values;

  /** Rearranges compressed rows. */
  Bands(int[] rowStarts, int[] rowColumns, double[] rowValues) {
    height = rowStarts.length - 1;
    starts = new int[(height + ROWS - 1) / ROWS + 1];
    Arrays.setAll(starts, band -> rowStarts[(int) Math.min(height, (long) band * ROWS)]);
    rows = new char[rowStarts[height]];
    columns = new int[rows.length];
    values = new double[rows.length];
    for (int band = 0; band < starts.length - 1; band++) {
      int first = starts[band];
      long[] keys = new long[starts[band + 1] - first];
      char[] owners = new char[keys.length];
      for (int i = band * ROWS, e = first; e < starts[band + 1]; i++) {
        for (; e < rowStarts[i + 1]; e++) {
          keys[e - first] = (long) rowColumns[e] << Integer.SIZE | (e - first);
          owners[e - first] = (char) (i % ROWS);
        }
      }
      Arrays.sort(keys);
      for (int k = 0; k < keys.length; k++) {
        rows[first + k] = owners[(int) keys[k]];
        columns[first + k] = (int) (keys[k] >> Integer.SIZE);
        values[first + k] = rowValues[first + (int) keys[k]];
      }
    }
  }

  /** Returns the product with a row-major block of width w. */
  double[] times(double[] x, int w) {
    double[] y = new double[height * w];
    for (int band = 0; band < starts.length - 1; band++) {
      int first = band * ROWS * w;
      if (w >= 4) {
        addFours(band, x, y, first, w);
      }
      if (w % 4 >= 2) {
        addTwo(band, x, w - w % 4, y, first, w);
      }
      if (w % 2 == 1) {
        addOne(band, x, w - 1, y, first, w);
      }
    }
    return y;
  }

  /** Adds a band times column j of X to the same column of Y, in which the band begins at {@code first}. */
  private void addOne(int band, double[] x, int j, double[] y, int first, int w) {
    for (int e = starts[band], end = starts[band + 1]; e < end; e++) {
      y[first + rows[e] * w + j] += values[e] * x[columns[e] * w + j];
    }
  }

  private void addTwo(int band, double[] x, int j, double[] y, int first, int w) {
    for (int e = starts[band], end = starts[band + 1]; e < end; e++) {
      int from = columns[e] * w + j;
      int to = first + rows[e] * w + j;
      // The second sum is read before the first is written, so that it need not wait for that.
      double second = y[to + 1] + values[e] * x[from + 1];
      y[to] += values[e] * x[from];
      y[to + 1] = second;
    }
  }

  private void addFours(int band, double[] x, double[] y, int first, int w) {
    for (int e = starts[band], end = starts[band + 1]; e < end; e++) {
      double value = values[e];
      for (int from = columns[e] * w, to = first + rows[e] * w, left = w / 4; left > 0; left--, from += 4, to += 4) {
        y[to] += value * x[from];
        y[to + 1] += value * x[from + 1];
        y[to + 2] += value * x[from + 2];
        y[to + 3] += value * x[from + 3];
      }
    }
  }
}
