package org.ojanewton.complex;

import java.util.Arrays;
import org.ejml.data.Complex_F64;

/** Complex vectors, each held as its real parts followed by its imaginary parts. */
final class ComplexColumns {
  private ComplexColumns() {}

  /**
   * Makes p of 2p real orthonormal eigenvectors orthonormal as complex vectors, and returns their places in ascending
   * order. The others are spoilt.
   *
   * <p>This is Gram-Schmidt, with pivot k the longest remainder among the first 2k + 2 vectors. The k earlier pivots
   * span only 2k real dimensions, so its square is at least 1/(k + 1). And an eigenspace is used up just when the
   * window leaves it, so each eigenvalue gets its multiplicity with no threshold to say which values are equal.
   */
  static int[] chooseHalf(double[][] vectors) {
    int[] chosen = new int[vectors.length / 2];
    double[] squares = new double[vectors.length];
    Arrays.fill(squares, 1);
    for (int k = 0; k < chosen.length; k++) {
      int best = 2 * k + 1;
      for (int j = 2 * k; j >= 0; j--) {
        best = squares[j] >= squares[best] ? j : best;
      }
      double[] pivot = vectors[best];
      for (int earlier = 0; earlier < k; earlier++) {
        remove(vectors[chosen[earlier]], pivot);
      }
      normalise(pivot);
      chosen[k] = best;
      squares[best] = Double.NEGATIVE_INFINITY;
      for (int j = 0; j < vectors.length; j++) {
        squares[j] -= Double.isFinite(squares[j]) ? remove(pivot, vectors[j]) : 0;
      }
    }
    Arrays.sort(chosen);
    return chosen;
  }

  /** Returns ‖ZᴴZ − I‖ in the Frobenius norm. */
  static double obliquity(double[][] vectors) {
    double squares = 0;
    for (int j = 0; j < vectors.length; j++) {
      for (int k = 0; k <= j; k++) {
        Complex_F64 product = dot(vectors[j], vectors[k]);
        squares += j == k ? (product.real - 1) * (product.real - 1) : 2 * product.getMagnitude2();
      }
    }
    return Math.sqrt(squares);
  }

  private static Complex_F64 dot(double[] q, double[] z) {
    int n = z.length / 2;
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < n; i++) {
      real += q[i] * z[i] + q[n + i] * z[n + i];
      imaginary += q[i] * z[n + i] - q[n + i] * z[i];
    }
    return new Complex_F64(real, imaginary);
  }

  /** Takes from z its part along the unit vector q, and returns the square of that part's length. */
  private static double remove(double[] q, double[] z) {
    int n = z.length / 2;
    Complex_F64 c = dot(q, z);
    for (int i = 0; i < n; i++) {
      z[i] -= c.real * q[i] - c.imaginary * q[n + i];
      z[n + i] -= c.real * q[n + i] + c.imaginary * q[i];
    }
    return c.getMagnitude2();
  }

  /** Scales to length 1, with the entry of largest modulus real and positive. */
  private static void normalise(double[] z) {
    int n = z.length / 2;
    int peak = 0;
    for (int i = 1; i < n; i++) {
      peak = z[i] * z[i] + z[n + i] * z[n + i] > z[peak] * z[peak] + z[n + peak] * z[n + peak] ? i : peak;
    }
    double scale = Math.hypot(z[peak], z[n + peak]) * Math.sqrt(dot(z, z).real);
    double cosine = z[peak] / scale;
    double sine = z[n + peak] / scale;
    for (int i = 0; i < n; i++) {
      double real = cosine * z[i] + sine * z[n + i];
      z[n + i] = i == peak ? 0 : cosine * z[n + i] - sine * z[i];
      z[i] = real;
    }
  }
}
