package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.dense.Tridiagonal;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.problem.Eigenproblem;

/**
 * Lanczos' recurrence from one random vector, on the complement of some orthonormal ones. It keeps no basis and works
 * in single precision, since each vector is a polynomial in the operator times the first, orthogonal to the others or
 * not.
 */
final class Probe {
  private static final int ROUNDINGS = 8;
  private static final int HALVINGS = 12;
  private static final double WIDENING = 1.25;

  private final Columns<float[]> columns;
  private final ColumnProduct<float[]> operator;
  private final List<float[]> deflated;
  private final double rounding;
  /** The last two vectors, the newer first. */
  private final List<float[]> last = new ArrayList<>();
  private final List<Row> tridiagonal = new ArrayList<>();
  private double norm;

  private record Row(double diagonal, double border) {}

  /** Takes an operator made of the problem's stored matrices, and about the norm of the terms that it adds up. */
  Probe(Eigenproblem problem, Columns<float[]> columns, ColumnProduct<float[]> operator, double norm,
      List<float[]> deflated) {
    this.columns = columns;
    this.operator = operator;
    this.norm = norm;
    this.deflated = deflated;
    this.rounding = ROUNDINGS * columns.precision().roundoff() * Math.sqrt(problem.longestRow());
    List<float[]> random = columns.take(1);
    for (int i = 0; i < problem.order; i++) {
      random.get(0)[i] = (float) problem.random();
    }
    append(random);
  }

  int steps() {
    return tridiagonal.size();
  }

  void step() {
    Interrupts.check();
    List<float[]> image = operator.apply(last.subList(0, 1));
    double diagonal = remove(last, image)[0];
    columns.release(last.subList(1, last.size()));
    double border = append(image);
    tridiagonal.add(new Row(diagonal, border));
    norm = Math.max(norm, Math.max(Math.abs(diagonal), border));
  }

  /**
   * Returns the logarithm of how much the newest vector magnifies any part of the first that lies below a value. That
   * is NaN if a Ritz value does, or lies within the rounding errors of single precision.
   */
  double gainAt(double value) {
    return gainBeyond(value, 1);
  }

  /** The same below a value for a sign of 1, and above it for −1. */
  private double gainBeyond(double value, int sign) {
    double gain = 0;
    double eliminated = 0;
    for (Row row : tridiagonal) {
      double pivot = sign * (row.diagonal - value) - rounding * norm - eliminated;
      gain += Math.log(pivot) - Math.log(row.border);
      eliminated = row.border * row.border / pivot;
    }
    return gain;
  }

  /** Returns about the highest value with more than this gain, between one that has it and one that has not. */
  double floor(double low, double high, double gain) {
    double floor = low;
    double step = high - low;
    for (int k = 0; k < HALVINGS; k++) {
      step /= 2;
      floor += gainAt(floor + step) > gain ? step : 0;
    }
    return floor;
  }

  /** Returns about the lowest value above the highest Ritz value with more than this gain beyond it. */
  double ceiling(double highest, double gain) {
    double distance = Math.max(rounding * norm, Double.MIN_NORMAL);
    while (!(gainBeyond(highest + distance, -1) > gain) && Double.isFinite(distance)) {
      distance *= WIDENING;
    }
    return highest + distance;
  }

  /** Returns the Ritz values in ascending order. */
  double[] values() {
    DMatrixRMaj t = new DMatrixRMaj(steps(), steps());
    for (int i = 0; i < steps(); i++) {
      t.set(i, i, tridiagonal.get(i).diagonal);
      if (i > 0) {
        t.set(i, i - 1, tridiagonal.get(i - 1).border);
        t.set(i - 1, i, tridiagonal.get(i - 1).border);
      }
    }
    double[] values = new Tridiagonal(t, Workers.of(1)).values();
    return SmallArrays.pick(values, SmallArrays.ascending(values));
  }

  /** Deflates a vector last of all, or the recurrence would magnify what rounding leaves, and returns its length. */
  private double append(List<float[]> vector) {
    remove(deflated, vector);
    double length = columns.norm(vector.get(0));
    columns.scale(vector.get(0), 1 / length);
    last.add(0, vector.get(0));
    return length;
  }

  private double[] remove(List<float[]> along, List<float[]> vector) {
    double[] parts = columns.dots(along, vector);
    columns.addProduct(vector, -1, along, parts);
    return parts;
  }
}
