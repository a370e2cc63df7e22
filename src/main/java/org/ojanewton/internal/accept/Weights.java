package org.ojanewton.internal.accept;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;

/**
 * The sizes of the rows of A − θM, as a positive diagonal matrix D = D(A) + |θ|·D(M). A residual is measured in
 * D^(−1/2) and a vector in D^(1/2), so that a huge row cannot hide the error of a small one.
 */
public final class Weights {
  /** A sum of squares outside this range may have lost its terms to underflow or overflow. */
  private static final double SAFE = 1e280;
  private static final int CACHED_ROWS = 64;

  private final double rounding;
  private final double norm;
  private final double massNorm;
  private final double @Nullable [] rows;
  private final double @Nullable [] massRows;

  private Weights(double rounding, double norm, double massNorm, double @Nullable [] rows,
      double @Nullable [] massRows) {
    this.rounding = rounding;
    this.norm = norm;
    this.massNorm = massNorm;
    this.rows = rows;
    this.massRows = massRows;
  }

  /**
   * Returns D = (‖A‖ + |θ|·‖M‖)·I, with c·u given as {@code rounding}. All its norms come multiplied by the root of
   * that number, so that the residual is the plain ‖Ax − θMx‖. Its floor also allows for underflow.
   */
  public static Weights uniform(double rounding, double norm, double massNorm) {
    return new Weights(rounding, norm, massNorm, null, null);
  }

  /** Returns the weights with these diagonals of D(A) and D(M), which are not copied. */
  public static Weights byRow(double rounding, double[] rows, double[] massRows) {
    return new Weights(rounding, 0, 0, rows, massRows);
  }

  /** Measures pairs, given X, AX and MX. */
  public Norms norms(Matrix x, Matrix ax, Matrix mx, double[] values) {
    int n = x.rows;
    int count = Math.min(x.cols, values.length);
    Entries r = (i, j) -> ax.get(i, j) - values[j] * mx.get(i, j);
    double[] residuals = new double[count];
    double[] loads = new double[count];
    double[] floors = new double[count];
    for (int from = 0; from < n; from += CACHED_ROWS) {
      for (int j = 0; j < count; j++) {
        double residualSquares = 0;
        double loadSquares = 0;
        double squares = 0;
        for (int i = from; i < Math.min(n, from + CACHED_ROWS); i++) {
          double weight = weight(i, values[j]);
          double inverse = rows == null ? 1 : 1 / weight;
          double load = mx.get(i, j);
          double residual = ax.get(i, j) - values[j] * load;
          double entry = x.get(i, j);
          residualSquares += residual * inverse * residual;
          loadSquares += load * inverse * load;
          squares += entry * weight * entry;
        }
        residuals[j] += residualSquares;
        loads[j] += loadSquares;
        floors[j] += squares;
      }
    }
    for (int j = 0; j < count; j++) {
      double size = Math.abs(values[j]);
      residuals[j] = root(residuals[j], n, j, r, size, -1);
      loads[j] = size * root(loads[j], n, j, mx::get, size, -1);
      floors[j] = root(floors[j], n, j, x::get, size, 1)
          * (rows == null ? rounding * norm + rounding * size * massNorm + n * Double.MIN_VALUE : rounding);
    }
    return new Norms(residuals, loads, floors);
  }

  private double weight(int i, double value) {
    return rows == null || massRows == null ? 1 : rows[i] + Math.abs(value) * massRows[i];
  }

  /** Returns ‖D^(sign/2) y‖ for column j: the root of its sum of squares if that is safe, and otherwise afresh. */
  private double root(double squares, int n, int j, Entries y, double value, int sign) {
    if (squares < SAFE && squares > 1 / SAFE) {
      return Math.sqrt(squares);
    }
    double length = 0;
    for (int i = 0; i < n; i++) {
      double entry = y.get(i, j);
      if (entry != 0) {
        double scale = Math.sqrt(weight(i, value));
        length = Math.hypot(length, sign > 0 ? entry * scale : entry / scale);
      }
    }
    return length;
  }

  private interface Entries {
    double get(int i, int j);
  }
}
