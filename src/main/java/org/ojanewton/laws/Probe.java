package org.ojanewton.laws;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.algebra.Matrix;

/**
 * Fixed vectors and matrices in general position, and the arithmetic to apply a law to them. Testing Dv = 0 in place
 * of D = 0 (Freivalds) takes O(np) operations, where the call under test takes O(np²).
 */
final class Probe {
  private static final double GOLDEN_RATIO = 1.618033988749895;

  private Probe() {}

  /** Returns a vector of norm at most 1 whose entries differ, and by less than a factor of 2: no column can hide. */
  static double[] vector(int length) {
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
    Random random = new Random(rows);
    DMatrixRMaj entries = new DMatrixRMaj(rows, cols);
    for (int k = 0; k < entries.data.length; k++) {
      entries.data[k] = random.nextFloat() - 0.5;
    }
    Matrix m = Matrix.of(entries);
    return m.scale(1 / m.norm());
  }

  /** Returns an orthogonal Q that mixes all columns: the reflection along {@link #vector}. */
  static Matrix reflection(int order) {
    Matrix v = Matrix.of(new double[][] {vector(order)});
    return Matrix.identity(order).minus(v.transposeTimes(v).scale(2 / v.dot(v)));
  }

  /** Returns Mv. */
  static double[] times(Matrix m, double[] v) {
    double[] result = new double[m.rows];
    for (int i = 0; i < m.rows; i++) {
      double sum = 0;
      for (int j = 0; j < m.cols; j++) {
        sum += m.get(i, j) * v[j];
      }
      result[i] = sum;
    }
    return result;
  }

  /** Returns Mᵀv. */
  static double[] transposeTimes(Matrix m, double[] v) {
    double[] result = new double[m.cols];
    for (int i = 0; i < m.rows; i++) {
      for (int j = 0; j < m.cols; j++) {
        result[j] += m.get(i, j) * v[i];
      }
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
    if (Double.isNaN(square) || Math.abs(Math.getExponent(square)) < 900) {
      return Math.sqrt(square);
    }
    return NormOps_DDRM.normF(DMatrixRMaj.wrap(v.length, 1, v));
  }
}
