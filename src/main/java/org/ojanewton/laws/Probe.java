package org.ojanewton.laws;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.algebra.Matrix;

/**
 * Fixed vectors and matrices in general position, and the arithmetic to apply a law to them. Testing Dv = 0 in place
 * of D = 0 (Freivalds) takes O(np) operations, where the call under test takes O(np²).
 */
final class Probe {
  private static final double GOLDEN_RATIO = 1.618033988749895;
  /** For a few columns, making the probes would cost as much as using them. */
  private static final int TABULATED = 16;
  private static final double[][] VECTORS = new double[TABULATED][];
  private static final Matrix[] REFLECTIONS = new Matrix[TABULATED];

  static {
    for (int p = 1; p < TABULATED; p++) {
      VECTORS[p] = newVector(p);
      REFLECTIONS[p] = newReflection(p);
    }
  }

  private Probe() {}

  /**
   * Returns a vector, not to be changed, of norm below 1. Its entries differ, but by less than a factor of 2, so no
   * column can hide.
   */
  static double[] vector(int length) {
    return length < TABULATED ? VECTORS[length] : newVector(length);
  }

  private static double[] newVector(int length) {
    double[] v = new double[length];
    double scale = 0.5 / Math.sqrt(length);
    for (int j = 0; j < length; j++) {
      double turn = GOLDEN_RATIO * (j + 1) * (j + 1);
      v[j] = scale * (1 + turn - Math.floor(turn));
    }
    return v;
  }

  /** Returns the same pseudo-random matrix of norm 1 for each shape. */
  static Matrix matrix(int rows, int cols) {
    SplittableRandom random = new SplittableRandom(rows);
    DMatrixRMaj entries = new DMatrixRMaj(rows, cols);
    for (int k = 0; k < entries.data.length; k++) {
      entries.data[k] = random.nextInt();
    }
    Matrix m = Matrix.of(entries);
    return m.scale(1 / m.norm());
  }

  /** Returns an orthogonal Q that mixes all columns: the reflection along {@link #vector}. */
  static Matrix reflection(int order) {
    return order < TABULATED ? REFLECTIONS[order] : newReflection(order);
  }

  private static Matrix newReflection(int order) {
    Matrix v = Matrix.of(new double[][] {vector(order)});
    return Matrix.identity(order).minus(v.transposeTimes(v).scale(2 / v.dot(v)));
  }

  /** Returns Mv. */
  static double[] times(Matrix m, double[] v) {
    double[] result = new double[m.rows];
    addTimes(result, m, v);
    return result;
  }

  /** Adds Mv to a vector, and returns the sum of the squares of M, which takes no longer. */
  static double addTimes(double[] sum, Matrix m, double[] v) {
    double[] entries = Entries.of(m);
    double squares = 0;
    for (int j = 0; j < m.cols; j++) {
      double weight = v[j];
      for (int i = 0, e = j; i < m.rows; i++, e += m.cols) {
        double entry = entries[e];
        sum[i] += entry * weight;
        squares += entry * entry;
      }
    }
    return squares;
  }

  /** Returns Mᵀv. */
  static double[] transposeTimes(Matrix m, double[] v) {
    double[] entries = Entries.of(m);
    double[] result = new double[m.cols];
    for (int j = 0; j < m.cols; j++) {
      double sum = 0;
      for (int i = 0, e = j; i < m.rows; i++, e += m.cols) {
        sum += entries[e] * v[i];
      }
      result[j] = sum;
    }
    return result;
  }

  /** Overwrites a with a + sign·b, and returns it. */
  static double[] add(double[] a, double sign, double[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] += sign * b[i];
    }
    return a;
  }

  /** Returns the 2-norm, also where squares overflow or underflow. */
  static double norm(double[] v) {
    double square = 0;
    for (double entry : v) {
      square += entry * entry;
    }
    return isReliable(square) ? Math.sqrt(square) : NormOps_DDRM.normF(DMatrixRMaj.wrap(v.length, 1, v));
  }

  /** Returns ‖M‖, given the sum of its squares. */
  static double norm(double squares, Matrix m) {
    return isReliable(squares) ? Math.sqrt(squares) : m.norm();
  }

  /** Whether a sum of squares is so far within range that no square that matters has overflowed or underflowed. */
  static boolean isReliable(double squares) {
    return Double.isNaN(squares) || Math.abs(Math.getExponent(squares)) < 900;
  }
}
