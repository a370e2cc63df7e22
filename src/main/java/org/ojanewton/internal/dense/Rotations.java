package org.ojanewton.internal.dense;

import java.util.Arrays;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Precision;

/** The implicit QL algorithm on a tridiagonal matrix. If its rotations are recorded, they give any eigenvector. */
final class Rotations {
  /** Beside entries near 1, a coupling this small is lost in rounding whatever its neighbours are. */
  private static final double NEGLIGIBLE = 0x1p-63;
  private static final int MOST_SWEEPS = 300;
  private static final int TURNS_A_CHECK = 1024;

  /** The eigenvalues, in no particular order. */
  final double[] values;
  /** The border times each vector of the present basis, in rows of this height. */
  final double[] bordered;
  final int height;

  private final int order;
  private final double[] couplings;
  private final boolean recording;
  /** Rotation t turns coordinates {@code planes[t]} and the next, with its cosine and sine at 2t and 2t + 1. */
  private int[] planes;
  private double[] angles;
  private int turns;

  /** Diagonalises the result of a reduction, and turns this many rows of its border along. */
  Rotations(Householder reduction, int height, boolean recording) {
    this.values = reduction.diagonal.clone();
    this.couplings = reduction.couplings.clone();
    this.order = values.length;
    this.height = height;
    this.bordered = reduction.border(height);
    this.recording = recording;
    this.planes = new int[recording ? Math.toIntExact(5L * order * order / 4 + order) : 0];
    this.angles = new double[2 * planes.length];
    for (int first = 0; first < order; first++) {
      Interrupts.check();
      int sweeps = 0;
      for (int last = split(first); last > first && sweeps++ < MOST_SWEEPS; last = split(first)) {
        sweep(first, last);
      }
      values[first] /= reduction.scale;
    }
  }

  /** Returns the rows of the chosen eigenvectors. The rotations must have been recorded. */
  double[][] vectors(int[] chosen) {
    double[][] z = SmallArrays.zeros(order, chosen.length);
    for (int j = 0; j < chosen.length; j++) {
      z[chosen[j]][j] = 1;
    }
    for (int t = turns - 1; t >= 0; t--) {
      if (t % TURNS_A_CHECK < 2) {
        Interrupts.check();
      }
      int i = planes[t];
      if (t > 0 && planes[t - 1] == i + 1) {
        undoTwo(z[i], z[i + 1], z[i + 2], t--);
      } else {
        Jacobi.rotate(z[i], z[i + 1], angles[2 * t], -angles[2 * t + 1]);
      }
    }
    return z;
  }

  /** Undoes rotation t and the one before it, which share the middle row, in one pass. */
  private void undoTwo(double[] upper, double[] middle, double[] lower, int t) {
    double firstCosine = angles[2 * t];
    double firstSine = angles[2 * t + 1];
    double cosine = angles[2 * t - 2];
    double sine = angles[2 * t - 1];
    for (int k = 0; k < upper.length; k++) {
      double u = upper[k];
      double m = middle[k];
      double l = lower[k];
      double passed = firstCosine * m - firstSine * u;
      upper[k] = firstCosine * u + firstSine * m;
      middle[k] = cosine * passed + sine * l;
      lower[k] = cosine * l - sine * passed;
    }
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
    if (recording && turns + order > planes.length) {
      planes = Arrays.copyOf(planes, planes.length + planes.length / 2 + order);
      angles = Arrays.copyOf(angles, 2 * planes.length);
    }
    double half = (values[first + 1] - values[first]) / (2 * couplings[first]);
    double pivot = values[last] - values[first]
        + couplings[first] / (half + Math.copySign(Math.sqrt(half * half + 1), half));
    double sineOverLength = 1;
    double length = 1;
    double cosine = 1;
    double moved = 0;
    for (int i = last - 1; i >= first; i--) {
      double bulge = sineOverLength * couplings[i] * length;
      double coupling = cosine * couplings[i];
      double square = bulge * bulge + pivot * pivot;
      length = square < Householder.UNSAFE_SQUARE ? Math.hypot(bulge, pivot) : Math.sqrt(square);
      couplings[i + 1] = length;
      if (length < Double.MIN_NORMAL) {
        values[i + 1] -= moved;
        couplings[last] = 0;
        return;
      }
      if (square < Householder.UNSAFE_SQUARE) {
        bulge /= length;
        pivot /= length;
        square = 1;
        length = 1;
      }
      // The next pivot then waits for the division alone, and the root runs beside both.
      double inverse = 1 / square;
      sineOverLength = bulge * inverse;
      double lower = values[i + 1] - moved;
      double mixed = (values[i] - lower) * bulge + 2 * pivot * coupling;
      double sine = sineOverLength * length;
      cosine = pivot * inverse * length;
      moved = sineOverLength * mixed;
      values[i + 1] = lower + moved;
      pivot = pivot * mixed * inverse - coupling;
      if (recording) {
        planes[turns] = i;
        angles[2 * turns] = cosine;
        angles[2 * turns++ + 1] = sine;
      }
      // This costs little here, where the processor waits for the next root.
      for (int e = i * height; e < (i + 1) * height; e++) {
        double upper = bordered[e];
        bordered[e] = cosine * upper - sine * bordered[e + height];
        bordered[e + height] = sine * upper + cosine * bordered[e + height];
      }
    }
    values[first] -= moved;
    couplings[first] = pivot;
    couplings[last] = 0;
  }
}
