package org.ojanewton.propositions.model;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldDecompositionSolver;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.ojanewton.algebra.Matrix;

/** What a {@code \bigint} of the specs stands for: an exact matrix, padded with zeros to a fixed square size. */
public record Rational(FieldMatrix<BigFraction> entries) {
  /** The padded size. */
  public static final int ORDER = 5;

  static Rational of(int rows, int cols, BiFunction<Integer, Integer, BigFraction> entry) {
    BigFraction[][] data = new BigFraction[ORDER][ORDER];
    for (int i = 0; i < ORDER; i++) {
      for (int j = 0; j < ORDER; j++) {
        data[i][j] = i < rows && j < cols ? entry.apply(i, j) : BigFraction.ZERO;
      }
    }
    return new Rational(new Array2DRowFieldMatrix<>(data, false));
  }

  /** Returns the exact value of a matrix of doubles. */
  public static Rational of(Matrix m) {
    if (m.rows > ORDER || m.cols > ORDER) {
      throw new IllegalArgumentException("too large for the model: " + m);
    }
    return of(m.rows, m.cols, (i, j) -> new BigFraction(m.get(i, j)));
  }

  static Rational identity(int order) {
    return of(order, order, (i, j) -> i.equals(j) ? BigFraction.ONE : BigFraction.ZERO);
  }

  /** Returns the leading block, rounded to doubles. */
  public Matrix round(int rows, int cols) {
    double[][] data = new double[rows][cols];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        data[i][j] = entries.getEntry(i, j).doubleValue();
      }
    }
    return Matrix.of(data);
  }

  Rational plus(Rational b) {
    return new Rational(entries.add(b.entries));
  }

  Rational minus(Rational b) {
    return new Rational(entries.subtract(b.entries));
  }

  Rational times(Rational b) {
    return new Rational(entries.multiply(b.entries));
  }

  Rational scale(BigFraction factor) {
    return new Rational(entries.scalarMultiply(factor));
  }

  Rational transpose() {
    return new Rational(entries.transpose());
  }

  Rational trace() {
    return of(1, 1, (i, j) -> entries.getTrace());
  }

  BigFraction squaredNorm() {
    return transpose().times(this).entries.getTrace();
  }

  boolean hasFullRank(int p) {
    return columns() == p && gram().isNonSingular();
  }

  /** Sylvester's criterion: every leading minor is positive. */
  boolean isDefinite(int p) {
    return equals(transpose()) && columns() == p && IntStream.range(0, p).allMatch(k ->
        new FieldLUDecomposition<>(entries.getSubMatrix(0, k, 0, k)).getDeterminant().compareTo(BigFraction.ZERO) > 0);
  }

  boolean isNonNegativeScalar() {
    return equals(trace()) && entries.getEntry(0, 0).compareTo(BigFraction.ZERO) >= 0;
  }

  /** Returns (XᵀX)⁻¹Xᵀ, or zero where the specs leave it open. */
  Rational pseudoInverse() {
    FieldDecompositionSolver<BigFraction> gram = gram();
    return gram.isNonSingular() ? new Rational(gram.solve(entries.transpose())) : identity(0);
  }

  /** Factorises XᵀX, completed by the identity on the padding. */
  private FieldDecompositionSolver<BigFraction> gram() {
    Rational padding = identity(ORDER).minus(identity(columns()));
    return new FieldLUDecomposition<>(transpose().times(this).plus(padding).entries).getSolver();
  }

  private int columns() {
    int count = 0;
    for (int k = 0; k < ORDER * ORDER; k++) {
      if (!entries.getEntry(k % ORDER, k / ORDER).equals(BigFraction.ZERO)) {
        count = k / ORDER + 1;
      }
    }
    return count;
  }
}
