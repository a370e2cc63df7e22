package org.ojanewton.certificate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Matrices whose eigenpairs are known exactly. If entry (i, j) depends only on i xor j, the eigenvectors are the Walsh
 * functions, and the eigenvalues are the transform of the first row.
 */
final class Walsh {
  private Walsh() {}

  /** Takes the first row, whose length is a power of two. */
  static DMatrixRMaj matrix(DMatrixRMaj row) {
    int n = row.getNumElements();
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    Arrays.setAll(a.data, at -> row.get((at / n) ^ (at % n)));
    return a;
  }

  static int value(int mode, int i) {
    return 1 - 2 * (Integer.bitCount(mode & i) % 2);
  }

  static Dyadic transform(DMatrixRMaj x, int column, int mode) {
    return IntStream.range(0, x.numRows).mapToObj(i -> Dyadic.of(value(mode, i) * x.get(i, column)))
        .reduce(Dyadic.ZERO, Dyadic::plus);
  }
}
