package org.ojanewton.certificate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The eigenpairs of the five-point Laplacian on a grid, in closed form. */
final class Grids {
  private Grids() {}

  static double[] eigenvalues(int rows, int columns) {
    return IntStream.range(0, rows * columns)
        .mapToDouble(k -> 4 - 2 * Math.cos(phase(k / columns, rows)) - 2 * Math.cos(phase(k % columns, columns)))
        .toArray();
  }

  static DMatrixRMaj lowestVectors(int rows, int columns, int p) {
    double[] values = eigenvalues(rows, columns);
    int[] modes = IntStream.range(0, values.length).boxed().sorted(Comparator.comparingDouble(k -> values[k]))
        .limit(p).mapToInt(Integer::intValue).toArray();
    DMatrixRMaj x = new DMatrixRMaj(values.length, p);
    Arrays.setAll(x.data, at -> Math.sin((at / p / columns + 1) * phase(modes[at % p] / columns, rows))
        * Math.sin((at / p % columns + 1) * phase(modes[at % p] % columns, columns)));
    return x;
  }

  private static double phase(int mode, int length) {
    return (mode + 1) * Math.PI / (length + 1);
  }
}
