package org.ojanewton.complex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.bounds.Restated;
import org.ojanewton.internal.operator.Tiling;

/**
 * The real form [X −Y; Y X] of X + iY. It keeps sums and products, and takes a Hermitian matrix to a symmetric one
 * with each eigenvalue twice: for an eigenvector x + iy it has (x, y) and (−y, x).
 */
final class RealForm {
  private RealForm() {}

  /** Returns the real form of a square matrix. */
  static DMatrix of(DMatrix real, DMatrix imaginary) {
    int n = real.getNumRows();
    return new Tiling(2 * n).with(1, real, 0, 0).with(-1, imaginary, 0, n).with(1, imaginary, n, 0).with(1, real, n, n)
        .matrix();
  }

  /** Returns the real form of some columns; {@code name} is what an error calls them. */
  static DMatrixRMaj ofColumns(String name, ZMatrixRMaj z, int n) {
    int p = z.numCols;
    if (z.numRows != n || p < 1 || p > n) {
      throw new IllegalArgumentException(name + " must have " + n + " rows and from 1 to " + n + " columns, but is "
          + z.numRows + " x " + p);
    }
    Tiling.checked("the real part of " + name, part(z, 0));
    Tiling.checked("the imaginary part of " + name, part(z, 1));
    DMatrixRMaj form = new DMatrixRMaj(2 * n, 2 * p);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < p; j++) {
        form.set(i, j, z.getReal(i, j));
        form.set(i, p + j, -z.getImag(i, j));
        form.set(n + i, j, z.getImag(i, j));
        form.set(n + i, p + j, z.getReal(i, j));
      }
    }
    return form;
  }

  /** Returns the real part for 0, and the imaginary part for 1. */
  static DMatrixRMaj part(ZMatrixRMaj z, int which) {
    DMatrixRMaj part = new DMatrixRMaj(z.numRows, z.numCols);
    Arrays.setAll(part.data, e -> z.data[2 * e + which]);
    return part;
  }

  /**
   * Keeps every second centre of a certificate of the real form. Their eigenvalues are two ranks apart or more, and so
   * belong to different complex ones. Without ranks, only the largest radius allows a matching in order.
   */
  static Certificate halved(Certificate twice) {
    double[] radii = twice.radii();
    if (!twice.complete()) {
      Arrays.fill(radii, twice.radius());
    }
    return new Restated(everySecond(twice.eigenvalues()), everySecond(radii), twice.assumed(), twice.complete(),
        (twice.first() + 1) / 2, twice.extremal(), twice.angle(),
        twice.reason().isEmpty() ? "" : twice.reason() + " (in the real form, which has each eigenvalue twice)");
  }

  private static double[] everySecond(double[] values) {
    return IntStream.range(0, values.length / 2).mapToDouble(j -> values[2 * j]).toArray();
  }
}
