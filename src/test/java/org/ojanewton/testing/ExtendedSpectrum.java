package org.ojanewton.testing;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * The eigenvalues of a banded pencil in an interval, each to 11 digits whatever its size, by bisection on Sylvester's
 * inertia in extended arithmetic. It shares no code with the library. M must be semidefinite, or else A definite and
 * the interval positive. Ranks count upward from 0.
 */
public final class ExtendedSpectrum {
  private static final double WIDEST = 1e100;
  private static final double ZERO = 1e-100;
  private static final double ACCURACY = 1e-11;
  private static final int INVERSE_ITERATIONS = 4;

  private final DMatrixSparseCSC a;
  private final DMatrixSparseCSC m;
  /** The negative pivots at every shift tried so far. */
  private final TreeMap<Double, Integer> negatives = new TreeMap<>();
  private final int before;
  private final int size;

  /** Takes the whole spectrum of a pencil whose M is definite or diagonal. */
  public ExtendedSpectrum(DMatrixSparseCSC a, DMatrixSparseCSC m) {
    this(a, m, -WIDEST, WIDEST);
  }

  /** Takes the eigenvalues between two bounds, which leave out those that only rounding makes finite. */
  public ExtendedSpectrum(DMatrixSparseCSC a, DMatrixSparseCSC m, double from, double to) {
    this.a = a;
    this.m = m;
    before = negativesAt(from);
    size = negativesAt(to) - before;
  }

  /** Returns the number of eigenvalues. */
  public int size() {
    return size;
  }

  /** Returns the number of eigenvalues below a point of the interval. */
  public int below(double point) {
    return negativesAt(point) - before;
  }

  /** Returns the p lowest eigenvalues, ascending. */
  public double[] lowest(int p) {
    return IntStream.range(0, p).mapToDouble(this::value).toArray();
  }

  /** Returns the p highest eigenvalues, descending. */
  public double[] highest(int p) {
    return IntStream.range(0, p).mapToDouble(k -> value(size - 1 - k)).toArray();
  }

  public double value(int rank) {
    double high = negatives.entrySet().stream().filter(tried -> tried.getValue() > before + rank)
        .map(Map.Entry::getKey).findFirst().orElseThrow();
    double low = negatives.lowerKey(high);
    while (high - low > ACCURACY * Math.abs(high) + 2 * ZERO) {
      double middle = middle(low, high);
      if (below(middle) > rank) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return (low + high) / 2;
  }

  /** Halves the range of exponents, so that tiny and huge eigenvalues cost the same. */
  private static double middle(double low, double high) {
    if (low < 0 && high > 0) {
      return 0;
    }
    return Math.signum(low + high) * Math.sqrt(Math.max(Math.abs(low), ZERO) * Math.max(Math.abs(high), ZERO));
  }

  /** Returns the eigenvector, of unit M-norm, whose eigenvalue is by far the nearest to the shift. */
  public double[] vector(double shift, Random random) {
    ExtendedFactor factor = factor(shift);
    DMatrixRMaj x = new DMatrixRMaj(a.numRows, 1);
    Arrays.setAll(x.data, i -> m.get(i, i) > 0 ? random.nextGaussian() / Math.sqrt(m.get(i, i)) : 0);
    for (int iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
      x.data = factor.solve(CommonOps_DSCC.mult(m, x, null).data);
      CommonOps_DDRM.divide(x, Math.sqrt(CommonOps_DDRM.dot(x, CommonOps_DSCC.mult(m, x, null))));
    }
    return x.data;
  }

  private int negativesAt(double shift) {
    return negatives.computeIfAbsent(shift, tried -> factor(tried).negativePivots());
  }

  /** A shift at which a pivot vanishes is moved, by the least that helps. */
  private ExtendedFactor factor(double shift) {
    ExtendedFactor factor = new ExtendedFactor(a, m, shift);
    for (double move = Math.max(Math.ulp(shift), ZERO); factor.brokeDown(); move *= 16) {
      if (move > WIDEST) {
        throw new IllegalStateException("the pencil is singular at every shift from " + shift);
      }
      factor = new ExtendedFactor(a, m, shift + move);
    }
    return factor;
  }
}
