package org.ojanewton.internal.problem;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.accept.Weights;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Sums;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.StoredMatrix;

/** The size of each row of A − θM in working units: the diagonal D(A) + |θ|·D(M) of the convergence test. */
public final class Scales {
  private final double[] rows;
  private final double[] massRows;
  private final double leastRatio;
  private final double largestRatio;
  private final double leastRow;
  private final double leastMass;
  private final double largestRow;
  private final double largestMass;
  /** A bound on the sums of the rows of A. D can be far larger where a small diagonal stands beside large entries. */
  private final double largestSum;

  Scales(WorkingMatrix matrix, @Nullable WorkingMatrix mass) {
    this.rows = matrix.rows().clone();
    this.massRows = mass == null ? SmallArrays.filled(rows.length, 1) : mass.rows();
    double least = Double.POSITIVE_INFINITY;
    double largest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.length; i++) {
      smallest = rows[i] > 0 ? Math.min(smallest, rows[i]) : smallest;
      if (rows[i] > 0 && massRows[i] > 0) {
        least = Math.min(least, rows[i] / massRows[i]);
        largest = Math.max(largest, rows[i] / massRows[i]);
      }
    }
    this.leastRatio = largest > 0 ? least : 1;
    this.largestRatio = largest > 0 ? largest : 1;
    // An empty row of A has the eigenvalue 0 exactly, so it is held to the accuracy of the softest other row.
    double fallback = Math.min(smallest, 1);
    Arrays.setAll(rows, i -> rows[i] > 0 ? rows[i] : massRows[i] > 0 ? leastRatio * massRows[i] : fallback);
    this.leastRow = Arrays.stream(rows).min().orElseThrow();
    this.leastMass = Arrays.stream(massRows).min().orElseThrow();
    this.largestRow = SmallArrays.largest(rows, rows.length);
    this.largestMass = SmallArrays.largest(massRows, rows.length);
    this.largestSum = largestSum(matrix);
  }

  private double largestSum(WorkingMatrix matrix) {
    StoredMatrix stored = matrix.stored;
    if (stored == null || largestRow <= stored.longestRow() * Math.abs(matrix.factor) * stored.largest()) {
      return largestRow;
    }
    double[] weights = SmallArrays.filled(rows.length, Math.abs(matrix.factor));
    return IntStream.range(0, rows.length).mapToDouble(i -> stored.sumOfRow(i, weights)).max().orElseThrow();
  }

  /** Returns the least ratio of a row of A to that of M, which is the scale of the low end. */
  public double leastRatio() {
    return leastRatio;
  }

  /** Returns the largest ratio of a row of A to that of M, among the rows with mass. */
  public double largestRatio() {
    return largestRatio;
  }

  /** Returns the size of row i of M. */
  public double mass(int i) {
    return massRows[i];
  }

  /** Whether the rows of A − θM are of one size: by D, or because θM alone is nearly as large as any row of A. */
  boolean isEvenAt(double value) {
    double size = Math.abs(value);
    return largestRow + size * largestMass <= RowSizes.EVEN * (leastRow + size * leastMass)
        || largestSum + size * largestMass <= RowSizes.EVEN * size * leastMass;
  }

  /** Returns the weights for the gate, given the powers of two that lead back to the caller's units. */
  Weights weights(double rounding, int exponent, int massExponent, IntUnaryOperator callersRow, Workers workers) {
    return Weights.byRow(rounding, callers(rows, exponent, callersRow), callers(massRows, massExponent, callersRow),
        workers);
  }

  private static double[] callers(double[] sizes, int exponent, IntUnaryOperator callersRow) {
    double[] callers = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      callers[callersRow.applyAsInt(i)] = Math.scalb(sizes[i], exponent);
    }
    return callers;
  }

  /** Returns the division of each column of a block by D at its value, which equilibrates a system with A − θM. */
  public BlockProduct<double[]> dividing(double[] values) {
    return (x, y, then) -> y.stream((slice, from, to) -> {
      int w = y.width();
      for (int i = from; i < to; i++) {
        for (int j = 0; j < w; j++) {
          y.data()[i * w + j] = j < values.length ? x.data()[i * w + j] / weight(i, values[j]) : 0;
        }
      }
      then.run(slice, from, to);
    });
  }

  /** Returns the size of row i at a value. */
  public double weight(int i, double value) {
    return rows[i] + Math.abs(value) * massRows[i];
  }

  /** Returns xᵀD(M)x for column j of a row-major array. Beside xᵀMx, it says how much of that product cancels. */
  public double massSquare(double[] data, int width, int j) {
    double sum = 0;
    for (int i = 0; i < massRows.length; i++) {
      double entry = data[i * width + j];
      sum += entry * massRows[i] * entry;
    }
    return sum;
  }

  /** Returns the norm of D^(1/2)·y at a value. */
  public double norm(double[] y, double value) {
    return Math.sqrt(IntStream.range(0, rows.length).mapToDouble(i -> y[i] * (y[i] * weight(i, value))).sum());
  }

  /** Returns the norm of D^(−1/2)·y at a value. */
  public double dualNorm(double[] y, double value) {
    return Math.sqrt(IntStream.range(0, rows.length).mapToDouble(i -> y[i] * (y[i] / weight(i, value))).sum());
  }

  /** Returns yᵀD⁻¹y if {@code dual}, and otherwise yᵀDy, for the first columns y of a block and their values. */
  public double[] squares(Block<double[]> block, double[] values, int count, boolean dual) {
    int w = block.width();
    double[] y = block.data();
    Sums<double[]> sums = new Sums<>(block.precision(), block.slices(), w);
    block.stream((slice, from, to) -> {
      double[] sum = sums.of(slice);
      for (int i = from; i < to; i++) {
        for (int j = 0; j < count; j++) {
          double weight = weight(i, values[j]);
          sum[j] += y[i * w + j] * (dual ? y[i * w + j] / weight : y[i * w + j] * weight);
        }
      }
    });
    return sums.collect();
  }
}
