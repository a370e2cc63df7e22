package org.ojanewton.spark;

import java.util.stream.IntStream;

/** The way between row-major arrays and parcels. */
final class Parcels {
  private Parcels() {}

  static Parcel of(double[] values, int width) {
    Parcel parcel = new Parcel(values.length / width, width);
    int length = Parcel.PIECE * width;
    for (int e = 0; e < values.length; e++) {
      Parcel.set(parcel.piece(e / length), e % length, values[e]);
    }
    return parcel;
  }

  static double[] values(Parcel parcel) {
    int length = Parcel.PIECE * parcel.width;
    return IntStream.range(0, parcel.rows * parcel.width)
        .mapToDouble(e -> Parcel.get(parcel.piece(e / length), e % length)).toArray();
  }
}
