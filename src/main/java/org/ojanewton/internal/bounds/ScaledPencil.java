package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.Canonical;
import org.ojanewton.internal.operator.StoredMatrix;

/** The problem Ax = λMx that the proofs are about, and the way back to the caller's units. */
final class ScaledPencil {
  /** Rows whose sizes differ by more powers of two than this come too near the allowance for underflow. */
  private static final int WIDEST_SPREAD = 100;

  final Scaled a;
  /** The identity if there is no mass matrix. */
  final ScaledEntries m;
  final boolean hasMass;
  final boolean negated;
  /** Row i of a vector here is the caller's times 2 to this. */
  final int[] rowExponents;
  /** The rows that are zero in both matrices, and so no part of the problem. */
  final BitSet absent = new BitSet();

  ScaledPencil(SymmetricOperator matrix, @Nullable StoredMatrix mass, boolean negated, OptionalDouble productError,
      Workers workers) {
    int n = matrix.size();
    this.hasMass = mass != null;
    this.negated = negated;
    this.rowExponents = matrix instanceof StoredMatrix stored && mass != null ? balance(stored, mass) : new int[n];
    this.a = matrix instanceof StoredMatrix stored ? balanced(stored, negated, workers)
        : ScaledOperator.of(matrix, negated, productError);
    this.m = mass == null ? ScaledEntries.identity(n, workers) : balanced(mass, false, workers);
    if (a instanceof ScaledEntries entries) {
      absent.set(0, n);
      absent.andNot(entries.occupied);
      absent.andNot(m.occupied);
    }
  }

  /**
   * Returns exponents that bring the diagonal of |A| + |λM| near one, for a typical λ. They are zeros if the rows are
   * near enough in size.
   */
  private static int[] balance(StoredMatrix a, StoredMatrix m) {
    int n = a.size();
    double[] stiffness = diagonalExponents(a);
    double[] mass = diagonalExponents(m);
    double[] ratios = Arrays.stream(Blocks.vector(n, i -> stiffness[i] - mass[i])).filter(Double::isFinite).sorted()
        .toArray();
    double typical = ratios.length == 0 ? 0 : ratios[ratios.length / 2];
    double[] sizes = Blocks.vector(n, i -> Math.max(stiffness[i], mass[i] + typical));
    DoubleSummaryStatistics seen = Arrays.stream(sizes).filter(Double::isFinite).summaryStatistics();
    return seen.getMax() - seen.getMin() > WIDEST_SPREAD
        ? Arrays.stream(sizes).mapToInt(size -> (int) (Double.isFinite(size) ? size : seen.getAverage()) / 2).toArray()
        : new int[n];
  }

  private static double[] diagonalExponents(StoredMatrix matrix) {
    DMatrix entries = Canonical.of(matrix.original());
    return Blocks.vector(matrix.size(),
        i -> entries.get(i, i) == 0 ? Double.NEGATIVE_INFINITY : exponent(entries.get(i, i)));
  }

  /** A balanced copy has its largest entry near one, so that what underflows in it is negligible. */
  private ScaledEntries balanced(StoredMatrix matrix, boolean negate, Workers workers) {
    DMatrix entries = Canonical.of(matrix.original());
    if (Arrays.stream(rowExponents).allMatch(exponent -> exponent == 0)) {
      return new ScaledEntries(entries, 0, negate, workers);
    }
    IntSummaryStatistics seen = new IntSummaryStatistics();
    Canonical.forEach(entries, (i, k, value) -> {
      if (value != 0) {
        seen.accept(exponent(value) - rowExponents[i] - rowExponents[k]);
      }
    });
    int removed = seen.getCount() == 0 ? 0 : seen.getMax() & ~1;
    DMatrix copy = entries.copy();
    double[] values = copy instanceof DMatrixSparseCSC sparse ? sparse.nz_values : ((DMatrixRMaj) copy).data;
    int[] at = {0};
    Canonical.forEach(entries, (i, k, value) -> {
      double scaled = Math.scalb(value, -removed - rowExponents[i] - rowExponents[k]);
      // An entry must not vanish, or its row could pass for absent.
      values[at[0]++] = scaled == 0 && value != 0 ? Math.copySign(Double.MIN_VALUE, value) : scaled;
    });
    return new ScaledEntries(copy, removed, negate, workers);
  }

  /** Returns ⌊log₂|x|⌋, for a subnormal x too. */
  static int exponent(double x) {
    return Math.abs(x) < Double.MIN_NORMAL ? Math.getExponent(x * 0x1p64) - 64 : Math.getExponent(x);
  }

  /** Returns the number of rows that are not absent. */
  int order() {
    return m.size() - absent.cardinality();
  }

  /** Returns a diagonal above |weight·A| + |shift·M|. An operator needs a weight of zero. */
  double[] diagonalBound(double weight, double shift) {
    double[] own = a instanceof ScaledEntries entries ? entries.diagonalBound : new double[m.size()];
    return Blocks.vector(m.size(), i -> Rounding.above(weight * own[i] + Math.abs(shift) * m.diagonalBound[i]));
  }

  /** Returns the size of A over that of M, for each row that has entries in both. */
  DoubleStream rowRatios() {
    return a instanceof ScaledEntries entries
        ? IntStream.range(0, m.size()).filter(i -> entries.occupied.get(i) && m.occupied.get(i))
            .mapToDouble(i -> entries.diagonalBound[i] / m.diagonalBound[i])
        : DoubleStream.empty();
  }

  /** Tells whether a row is that of a Lagrange multiplier, with no diagonal entry at any shift. */
  boolean isMultiplier(int i) {
    return !m.occupied.get(i) && a instanceof ScaledEntries entries && entries.entries.unsafe_get(i, i) == 0;
  }

  /** Returns a distance between eigenvalues in the caller's units, rounded to the nearest. */
  double distance(double scaled) {
    return Math.scalb(scaled, a.exponent() - m.exponent());
  }

  /** Returns an eigenvalue in the caller's units, rounded to the nearest. */
  double value(double scaled) {
    return distance(negated ? -scaled : scaled) + 0.0;
  }

  /** Returns vectors in the caller's units, with their length in M unchanged. */
  DMatrixRMaj vectors(DMatrixRMaj y) {
    return Blocks.like(y, at -> Math.scalb(y.data[at], -rowExponents[at / y.numCols] - m.exponent() / 2));
  }
}
