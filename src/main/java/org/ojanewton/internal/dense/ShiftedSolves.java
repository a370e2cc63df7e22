package org.ojanewton.internal.dense;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Precision;

/**
 * Eigenvectors of a tridiagonal matrix T by inverse iteration at known values. A vector takes O(n) operations, where
 * undoing the rotations of QL takes O(n²). Each is tested, since a tight cluster can spoil it.
 */
final class ShiftedSolves {
  /** Vectors whose values lie within this share of ‖T‖ are made orthogonal. Others are so already. */
  private static final double NEAR = 0.02;
  private static final int LEAST_SOLVES = 2;
  private static final int MOST_SOLVES = 4;
  /** The part of a residual that is not along its vector may be this many roundings of ‖T‖. */
  private static final double ROUNDINGS = 32;
  /** The other part is the error of the value, for which QL is allowed this many times √n. */
  private static final double VALUE_ROUNDINGS = 8;

  private final double[] diagonal;
  private final double[] couplings;
  private final int n;
  private final double norm;
  /** The factors of T − λ with rows exchanged: U by its inverse diagonal and the two above, and L. */
  private final double[] inverses;
  private final double[] above;
  private final double[] farAbove;
  private final double[] multipliers;
  private final boolean[] exchanged;

  /** Takes a matrix with entries near 1. Its last coupling is zero. */
  ShiftedSolves(double[] diagonal, double[] couplings) {
    this.diagonal = diagonal;
    this.couplings = couplings;
    this.n = diagonal.length;
    this.norm = Math.max(1, SmallArrays.largestMagnitude(diagonal) + SmallArrays.largestMagnitude(couplings));
    this.inverses = new double[n];
    this.above = new double[n];
    this.farAbove = new double[n];
    this.multipliers = new double[n];
    this.exchanged = new boolean[n];
  }

  /** Returns orthonormal vectors for these eigenvalues, or null if one was not found to working precision. */
  double @Nullable [][] vectors(double[] values) {
    SplittableRandom random = new SplittableRandom(0);
    double[][] vectors = new double[values.length][];
    Deque<Integer> near = new ArrayDeque<>();
    for (int j : SmallArrays.ascending(values)) {
      Interrupts.check();
      while (!near.isEmpty() && values[j] - values[near.getFirst()] > NEAR * norm) {
        near.removeFirst();
      }
      factorise(values[j]);
      double[] z = new double[n];
      Arrays.setAll(z, i -> random.nextDouble() - 0.5);
      for (int solves = 0; solves < LEAST_SOLVES || !passes(z, values[j]); solves++) {
        if (solves == MOST_SOLVES) {
          return null;
        }
        solve(z);
        normalise(z);
        // The first solve has only to leave something of a new vector. A pass that cancels much needs another.
        for (double kept = 0; solves > 0 && kept < 0.5; kept = normalise(z)) {
          near.forEach(k -> SmallArrays.add(z, -SmallArrays.dot(z, vectors[k], n), vectors[k], n));
        }
      }
      vectors[j] = z;
      near.addLast(j);
    }
    return vectors;
  }

  private void factorise(double value) {
    double pivot = diagonal[0] - value;
    double beside = couplings[0];
    for (int i = 0; i < n - 1; i++) {
      double next = diagonal[i + 1] - value;
      exchanged[i] = Math.abs(couplings[i]) > Math.abs(pivot);
      inverses[i] = inverse(exchanged[i] ? couplings[i] : pivot);
      multipliers[i] = (exchanged[i] ? pivot : couplings[i]) * inverses[i];
      above[i] = exchanged[i] ? next : beside;
      farAbove[i] = exchanged[i] ? couplings[i + 1] : 0;
      pivot = (exchanged[i] ? beside : next) - multipliers[i] * above[i];
      beside = (exchanged[i] ? 0 : couplings[i + 1]) - multipliers[i] * farAbove[i];
    }
    inverses[n - 1] = inverse(pivot);
  }

  /** A pivot that vanishes is replaced, by so little that the small values of a graded matrix do not feel it. */
  private static double inverse(double pivot) {
    return 1 / Math.copySign(Math.max(Math.abs(pivot), Precision.U * Precision.U), pivot);
  }

  private void solve(double[] z) {
    double carried = z[0];
    for (int i = 0; i < n - 1; i++) {
      z[i] = exchanged[i] ? z[i + 1] : carried;
      carried = (exchanged[i] ? carried : z[i + 1]) - multipliers[i] * z[i];
    }
    z[n - 1] = carried;
    double next = 0;
    double afterNext = 0;
    for (int i = n - 1; i >= 0; i--) {
      z[i] = (z[i] - farAbove[i] * afterNext - above[i] * next) * inverses[i];
      afterNext = next;
      next = z[i];
    }
  }

  /** Returns the former length. If that was zero or infinite, the vector is left with NaN and fails the test. */
  private double normalise(double[] z) {
    double length = Math.sqrt(SmallArrays.dot(z, z, n));
    double factor = Double.isFinite(length) ? 1 / length : Double.NaN;
    for (int i = 0; i < n; i++) {
      z[i] *= factor;
    }
    return length;
  }

  private boolean passes(double[] z, double value) {
    double squares = 0;
    double along = 0;
    for (int i = 0; i < n; i++) {
      double entry = (diagonal[i] - value) * z[i] + (i > 0 ? couplings[i - 1] * z[i - 1] : 0)
          + (i < n - 1 ? couplings[i] * z[i + 1] : 0);
      squares += entry * entry;
      along += entry * z[i];
    }
    double unit = Precision.U * norm;
    return squares - along * along <= Math.pow(ROUNDINGS * unit, 2)
        && Math.abs(along) <= VALUE_ROUNDINGS * Math.sqrt(n) * unit;
  }
}
