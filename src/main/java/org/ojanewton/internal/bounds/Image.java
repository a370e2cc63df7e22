package org.ojanewton.internal.bounds;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.factor.Rounding;

/** A computed block, and for each entry a bound on its difference from the exact one. */
record Image(DMatrixRMaj value, DMatrixRMaj error) {
  /** Returns a bound on the magnitude of each exact entry. */
  DMatrixRMaj magnitude() {
    return Blocks.like(value, at -> Rounding.above(Math.abs(value.data[at]) + error.data[at]));
  }

  /** Returns YᵀZ, for this Z. Each sum is cut into about √n pieces, which shortens its error bound. */
  Image against(DMatrixRMaj y) {
    int piece = (int) Math.ceil(Math.sqrt(y.numRows));
    double gamma = Rounding.gamma(2L * piece + 1);
    DMatrixRMaj sizes = Blocks.transposedTimes(Blocks.absolute(y),
        Blocks.like(value, at -> gamma * Math.abs(value.data[at]) + error.data[at]), y.numRows);
    Arrays.setAll(sizes.data, at -> Rounding.above(sizes.data[at]));
    return new Image(Blocks.transposedTimes(y, value, piece), sizes);
  }
}
