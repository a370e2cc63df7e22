package org.ojanewton.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** Doubles in transit. They travel as bytes, which either serialiser copies in bulk and not one number at a time. */
final class Parcel implements Serializable {
  private static final long serialVersionUID = 1;
  /** The doubles in a piece: few enough that the garbage collector treats it as a small object. */
  private static final int PIECE = 1 << 15;

  final int length;

  private final byte[][] pieces;

  /** Copies the first entries of an array. */
  Parcel(double[] values, int length) {
    this.length = length;
    this.pieces = new byte[(int) ((length + PIECE - 1L) / PIECE)][];
    for (int k = 0; k < pieces.length; k++) {
      int count = Math.min(PIECE, length - k * PIECE);
      pieces[k] = new byte[count * Double.BYTES];
      view(k).put(values, k * PIECE, count);
    }
  }

  /** Copies the doubles to an array, from this place on. */
  void copyTo(double[] target, int at) {
    for (int k = 0; k < pieces.length; k++) {
      view(k).get(target, at + k * PIECE, pieces[k].length / Double.BYTES);
    }
  }

  double[] values() {
    double[] values = new double[length];
    copyTo(values, 0);
    return values;
  }

  private DoubleBuffer view(int k) {
    return ByteBuffer.wrap(pieces[k]).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }
}
