package org.ojanewton.internal.accept;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Sums;
import org.ojanewton.internal.kernel.Workers;

/**
 * The sizes of the rows of A − θM, as a positive diagonal matrix D = D(A) + |θ|·D(M). A residual is measured in
 * D^(−1/2) and a vector in D^(1/2), so that a huge row cannot hide the error of a small one.
 */
public final class Weights {
  /** A sum of squares outside this range may have lost its terms to underflow or overflow. */
  private static final double SAFE = 1e280;
  /** The multiplications that take as long as the terms of one entry. */
  private static final long ENTRY_COST = 16;

  private final double rounding;
  private final double norm;
  private final double massNorm;
  private final double @Nullable [] rows;
  private final double @Nullable [] massRows;
  private final Workers workers;

  private Weights(double rounding, double norm, double massNorm, double @Nullable [] rows,
      double @Nullable [] massRows, Workers workers) {
    this.rounding = rounding;
    this.norm = norm;
    this.massNorm = massNorm;
    this.rows = rows;
    this.massRows = massRows;
    this.workers = workers;
  }

  /**
   * Returns D = (‖A‖ + |θ|·‖M‖)·I, with c·u given as {@code rounding}. All its norms come multiplied by the root of
   * that number, so that the residual is the plain ‖Ax − θMx‖. Its floor also allows for underflow.
   */
  public static Weights uniform(double rounding, double norm, double massNorm, Workers workers) {
    return new Weights(rounding, norm, massNorm, null, null, workers);
  }

  /** Returns the weights with these diagonals of D(A) and D(M), which are not copied. */
  public static Weights byRow(double rounding, double[] rows, double[] massRows, Workers workers) {
    return new Weights(rounding, 0, 0, rows, massRows, workers);
  }

  /** Measures pairs, given X, AX and MX. */
  public Norms norms(Matrix x, Matrix ax, Matrix mx, double[] values) {
    int n = x.rows;
    int count = Math.min(x.cols, values.length);
    Entries r = (i, j) -> ax.get(i, j) - values[j] * mx.get(i, j);
    Slices slices = new Slices(n, count, workers);
    Sums<double[]> sums = new Sums<>(Engine.PLAIN.doubles(), slices, 3 * count);
    slices.forEach(ENTRY_COST * count, (slice, from, to) -> addSquares(x, ax, mx, values, sums.of(slice), from, to));
    double[] squares = sums.collect();
    double[] residuals = new double[count];
    double[] loads = new double[count];
    double[] floors = new double[count];
    for (int j = 0; j < count; j++) {
      double size = Math.abs(values[j]);
      residuals[j] = root(squares[3 * j], n, j, r, size, -1);
      loads[j] = size * root(squares[3 * j + 1], n, j, mx::get, size, -1);
      floors[j] = root(squares[3 * j + 2], n, j, x::get, size, 1)
          * (rows == null ? rounding * norm + rounding * size * massNorm + n * Double.MIN_VALUE : rounding);
    }
    return new Norms(residuals, loads, floors);
  }

  /** Adds these rows' weighted squares of r, Mx and x to the three sums of each pair. */
  private void addSquares(Matrix x, Matrix ax, Matrix mx, double[] values, double[] sums, int from, int to) {
    for (int j = 0; j < sums.length / 3; j++) {
      double residualSquares = 0;
      double loadSquares = 0;
      double squares = 0;
      for (int i = from; i < to; i++) {
        double weight = weight(i, values[j]);
        double inverse = rows == null ? 1 : 1 / weight;
        double load = mx.get(i, j);
        double residual = ax.get(i, j) - values[j] * load;
        double entry = x.get(i, j);
        residualSquares += residual * inverse * residual;
        loadSquares += load * inverse * load;
        squares += entry * weight * entry;
      }
      sums[3 * j] += residualSquares;
      sums[3 * j + 1] += loadSquares;
      sums[3 * j + 2] += squares;
    }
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
