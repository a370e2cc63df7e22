package org.ojanewton.spark;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Rows of a block in transit. They are written and read in place as bytes, which either serialiser copies in bulk and
 * not one number at a time.
 */
final class Parcel implements Serializable {
  static final int PIECE_BITS = 14;
  /** The rows in a piece: few enough that the garbage collector treats one of a narrow block as a small object. */
  static final int PIECE = 1 << PIECE_BITS;

  private static final long serialVersionUID = 2;
  private static final VarHandle DOUBLES =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

  final int rows;
  final int width;

  private final byte[][] pieces;

  /** Makes rows of zeros. Each piece is allocated by the first to ask for it, and is then still in its cache. */
  Parcel(int rows, int width) {
    this.rows = rows;
    this.width = width;
    this.pieces = new byte[pieces(rows)][];
  }

  static int pieces(int rows) {
    return (int) ((rows + PIECE - 1L) / PIECE);
  }

  /** Returns the number of rows in piece k. */
  int rowsIn(int k) {
    return Math.min(PIECE, rows - k * PIECE);
  }

  /** Returns piece k, whose entries are row-major. */
  byte[] piece(int k) {
    if (pieces[k] == null) {
      pieces[k] = new byte[rowsIn(k) * width * Double.BYTES];
    }
    return pieces[k];
  }

  static double get(byte[] piece, int entry) {
    return (double) DOUBLES.get(piece, entry * Double.BYTES);
  }

  static void set(byte[] piece, int entry, double value) {
    DOUBLES.set(piece, entry * Double.BYTES, value);
  }
}
