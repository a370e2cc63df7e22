package org.ojanewton.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Precision;

/**
 * The eigenvalues of a small symmetric matrix, by Householder's reduction and the implicit QL algorithm. The
 * reflections and rotations are kept, so that only the vectors that are asked for are ever formed. Each loop runs along
 * whole arrays, which the JIT vectorises; that makes it several times as fast as EJML's decomposition.
 */
public final class Tridiagonal {
  /** Beside entries near 1, a coupling this small is lost in rounding whatever its neighbours are. */
  private static final double NEGLIGIBLE = 0x1p-63;
  private static final double UNSAFE_SQUARE = 1e-280;
  private static final int MOST_SWEEPS = 300;
  private static final int TURNS_A_CHECK = 1024;

  private final int order;
  /** Row k ends as the vector v of the reflection I − vvᵀ on the first k coordinates. */
  private final double[][] rows;
  private final double[] values;
  private final double[] couplings;
  /** Rotation t turns coordinates {@code planes[t]} and the next, with its cosine and sine at 2t and 2t + 1. */
  private int[] planes;
  private double[] angles;
  private int turns;

  /** Decomposes the leading part of this order of a symmetric matrix. */
  public Tridiagonal(DMatrixRMaj a, int order) {
    this.order = order;
    this.rows = SmallArrays.zeros(order, order);
    this.values = new double[order];
    this.couplings = new double[order];
    this.planes = new int[Math.toIntExact(5L * order * order / 4 + order)];
    this.angles = new double[2 * planes.length];
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        double size = Math.abs(a.unsafe_get(i, j));
        largest = size > largest ? size : largest;
      }
    }
    double scale = Math.scalb(1.0, -Math.getExponent(largest));
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        rows[i][j] = scale * a.unsafe_get(i, j);
      }
    }
    reduce();
    for (int first = 0; first < order; first++) {
      Interrupts.check();
      int sweeps = 0;
      for (int last = split(first); last > first && sweeps++ < MOST_SWEEPS; last = split(first)) {
        sweep(first, last);
      }
      values[first] /= scale;
    }
  }

  /** Returns the eigenvalues, in no particular order. */
  public double[] values() {
    return values;
  }

  /** Returns the eigenvectors of the chosen values, as columns. */
  public DMatrixRMaj vectors(int[] chosen) {
    double[][] z = SmallArrays.zeros(order, chosen.length);
    for (int j = 0; j < chosen.length; j++) {
      z[chosen[j]][j] = 1;
    }
    for (int t = turns - 1; t >= 0; t--) {
      rotate(t, z, -1);
    }
    for (int k = 2; k < order; k++) {
      reflect(k, z);
    }
    return new DMatrixRMaj(z);
  }

  /** Returns the last {@code count} entries of every eigenvector, one row for each value. */
  public double[][] tails(int count) {
    double[][] z = SmallArrays.zeros(order, count);
    for (int j = 0; j < count; j++) {
      z[order - count + j][j] = 1;
    }
    for (int k = order - 1; k >= 2; k--) {
      reflect(k, z);
    }
    for (int t = 0; t < turns; t++) {
      rotate(t, z, 1);
    }
    return z;
  }

  private void reduce() {
    double[] image = new double[order];
    for (int k = order - 1; k > 0; k--) {
      Interrupts.check();
      double[] v = rows[k];
      values[k] = v[k];
      double rest = dot(v, v, k - 1);
      if (rest < UNSAFE_SQUARE) {
        couplings[k - 1] = v[k - 1];
        Arrays.fill(v, 0);
        continue;
      }
      double length = Math.copySign(Math.sqrt(rest + v[k - 1] * v[k - 1]), v[k - 1]);
      couplings[k - 1] = -length;
      v[k - 1] += length;
      double normaliser = 1 / Math.sqrt(length * v[k - 1]);
      for (int j = 0; j < k; j++) {
        v[j] *= normaliser;
      }
      combine(rows, v, k, image, k);
      add(image, -dot(v, image, k) / 2, v, k);
      for (int i = 0; i < k; i++) {
        subtractTwo(rows[i], v[i], image, image[i], v, k);
      }
    }
    values[0] = rows[0][0];
  }

  /** Returns the end of the unreduced part that begins at {@code first}. */
  private int split(int first) {
    int last = first;
    while (last < order - 1 && Math.abs(couplings[last])
        > Precision.U * (Math.abs(values[last]) + Math.abs(values[last + 1])) / 2 + NEGLIGIBLE) {
      last++;
    }
    return last;
  }

  /** Chases the bulge of Wilkinson's shift from the end of an unreduced part to its beginning. */
  private void sweep(int first, int last) {
    if (turns + order > planes.length) {
      planes = Arrays.copyOf(planes, planes.length + planes.length / 2 + order);
      angles = Arrays.copyOf(angles, 2 * planes.length);
    }
    double half = (values[first + 1] - values[first]) / (2 * couplings[first]);
    double pivot = values[last] - values[first]
        + couplings[first] / (half + Math.copySign(Math.sqrt(half * half + 1), half));
    double sine = 1;
    double cosine = 1;
    double moved = 0;
    for (int i = last - 1; i >= first; i--) {
      double bulge = sine * couplings[i];
      double coupling = cosine * couplings[i];
      double square = bulge * bulge + pivot * pivot;
      double length = square < UNSAFE_SQUARE ? Math.hypot(bulge, pivot) : Math.sqrt(square);
      couplings[i + 1] = length;
      if (length < Double.MIN_NORMAL) {
        values[i + 1] -= moved;
        couplings[last] = 0;
        return;
      }
      // The division then runs beside the root, and not after it.
      double inverse = square < UNSAFE_SQUARE ? 1 / length : length * (1 / square);
      sine = bulge * inverse;
      cosine = pivot * inverse;
      double lower = values[i + 1] - moved;
      double mixed = (values[i] - lower) * sine + 2 * cosine * coupling;
      moved = sine * mixed;
      values[i + 1] = lower + moved;
      pivot = cosine * mixed - coupling;
      planes[turns] = i;
      angles[2 * turns] = cosine;
      angles[2 * turns++ + 1] = sine;
    }
    values[first] -= moved;
    couplings[first] = pivot;
    couplings[last] = 0;
  }

  private void rotate(int t, double[][] z, int direction) {
    if (t % TURNS_A_CHECK == 0) {
      Interrupts.check();
    }
    Jacobi.rotate(z[planes[t]], z[planes[t] + 1], angles[2 * t], direction * angles[2 * t + 1]);
  }

  private void reflect(int k, double[][] z) {
    Interrupts.check();
    double[] parts = new double[z[0].length];
    combine(z, rows[k], k, parts, parts.length);
    for (int i = 0; i < k; i++) {
      add(z[i], -rows[k][i], parts, parts.length);
    }
  }

  /** Sets the first entries of a sum to the first rows, each times its weight. */
  private static void combine(double[][] rows, double[] weights, int count, double[] sum, int length) {
    Arrays.fill(sum, 0, length, 0);
    int i = 0;
    for (; i + 2 <= count; i += 2) {
      subtractTwo(sum, -weights[i], rows[i], -weights[i + 1], rows[i + 1], length);
    }
    if (i < count) {
      add(sum, weights[i], rows[i], length);
    }
  }

  static void add(double[] y, double a, double[] x, int length) {
    for (int j = 0; j < length; j++) {
      y[j] += a * x[j];
    }
  }

  private static void subtractTwo(double[] y, double a, double[] x, double b, double[] z, int length) {
    for (int j = 0; j < length; j++) {
      y[j] -= a * x[j] + b * z[j];
    }
  }

  static double dot(double[] x, double[] y, int length) {
    double sum = 0;
    for (int j = 0; j < length; j++) {
      sum += x[j] * y[j];
    }
    return sum;
  }
}
