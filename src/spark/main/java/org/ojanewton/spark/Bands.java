package org.ojanewton.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The entries of a stripe in the order of its products: band by band of rows, and within a band from left to right. A
 * product then reads the block in order, and scatters only within the band's rows, which stay in cache. Row by row, a
 * graph without locality would wait for memory at every entry.
 *
 * <p>A tile is the part of a band that meets one piece of a {@link Parcel}.
 */
final class Bands implements Serializable {
  private static final long serialVersionUID = 3;
  private static final int PIECES = 4;
  private static final int ROWS = PIECES * Parcel.PIECE;

  private final int height;
  private final int columns;
  private final int across;
  private final int[] tileStarts;
  /** The row and the column of each entry within its tile, as one row-major index. */
  private final int[] places;
  /** Empty if all are 1, as in a graph without weights. */
  private final double[] values;

  /** Rearranges compressed rows of this many columns. */
  Bands(int[] rowStarts, int[] rowColumns, double[] rowValues, int columns) {
    height = rowStarts.length - 1;
    this.columns = columns;
    across = Parcel.pieces(columns);
    places = new int[rowStarts[height]];
    values = new double[Arrays.stream(rowValues, 0, places.length).allMatch(value -> value == 1) ? 0 : places.length];
    int bands = (Parcel.pieces(height) + PIECES - 1) / PIECES;
    tileStarts = new int[bands * across + 1];
    for (int band = 0; band < bands; band++) {
      arrange(band, rowStarts, rowColumns, rowValues);
    }
    Arrays.parallelPrefix(tileStarts, Integer::sum);
  }

  private void arrange(int band, int[] rowStarts, int[] rowColumns, double[] rowValues) {
    int top = band * ROWS;
    int rows = Math.min(ROWS, height - top);
    int first = rowStarts[top];
    long[] keys = new long[rowStarts[top + rows] - first];
    int[] owners = new int[keys.length];
    for (int i = 0; i < rows; i++) {
      for (int e = rowStarts[top + i]; e < rowStarts[top + i + 1]; e++) {
        keys[e - first] = (long) rowColumns[e] << Integer.SIZE | (e - first);
        owners[e - first] = i;
      }
    }
    Arrays.sort(keys);
    for (int k = 0; k < keys.length; k++) {
      int column = (int) (keys[k] >> Integer.SIZE);
      tileStarts[band * across + column / Parcel.PIECE + 1]++;
      places[first + k] = owners[(int) keys[k]] * Parcel.PIECE + column % Parcel.PIECE;
      if (values.length > 0) {
        values[first + k] = rowValues[first + (int) keys[k]];
      }
    }
  }

  long bytes() {
    return (long) Integer.BYTES * (tileStarts.length + (long) places.length) + (long) Double.BYTES * values.length;
  }

  /** Returns its own rows of the product with a block, given the rows of that block which it needs. */
  Parcel times(Parcel x) {
    if (x.rows != columns) {
      throw new IllegalStateException("the data changed between passes");
    }
    int w = x.width;
    Parcel product = new Parcel(height, w);
    double[] y = new double[Math.min(ROWS, height) * w];
    for (int k = 0; k < Parcel.pieces(height); k++) {
      if (k % PIECES == 0) {
        Arrays.fill(y, 0);
        for (int piece = 0, tile = k / PIECES * across; piece < across; piece++, tile++) {
          add(tileStarts[tile], tileStarts[tile + 1], x.piece(piece), w, y);
        }
      }
      ByteBuffer.wrap(product.piece(k)).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer()
          .put(y, k % PIECES * Parcel.PIECE * w, product.rowsIn(k) * w);
    }
    return product;
  }

  /** Adds a tile times a piece of width w to the band's rows. */
  private void add(int from, int to, byte[] x, int w, double[] y) {
    if (w == 2) {
      addPair(from, to, x, y);
      return;
    }
    if (w >= 4) {
      addFours(from, to, x, w, y);
    }
    for (int j = w - w % 4; j < w; j++) {
      addOne(from, to, x, w, j, y);
    }
  }

  private void addOne(int from, int to, byte[] x, int w, int j, double[] y) {
    for (int e = from; e < to; e++) {
      y[row(e) * w + j] += value(e) * Parcel.get(x, column(e) * w + j);
    }
  }

  private void addPair(int from, int to, byte[] x, double[] y) {
    for (int e = from; e < to; e++) {
      double value = value(e);
      int source = 2 * column(e);
      int target = 2 * row(e);
      // The second sum is read before the first is written, so that it need not wait for that.
      double second = y[target + 1] + value * Parcel.get(x, source + 1);
      y[target] += value * Parcel.get(x, source);
      y[target + 1] = second;
    }
  }

  private void addFours(int from, int to, byte[] x, int w, double[] y) {
    for (int e = from; e < to; e++) {
      double value = value(e);
      for (int source = column(e) * w, target = row(e) * w, left = w / 4; left > 0; left--, source += 4, target += 4) {
        y[target] += value * Parcel.get(x, source);
        y[target + 1] += value * Parcel.get(x, source + 1);
        y[target + 2] += value * Parcel.get(x, source + 2);
        y[target + 3] += value * Parcel.get(x, source + 3);
      }
    }
  }

  private double value(int e) {
    return values.length == 0 ? 1 : values[e];
  }

  private int row(int e) {
    return places[e] >>> Parcel.PIECE_BITS;
  }

  private int column(int e) {
    return places[e] & (Parcel.PIECE - 1);
  }
}
