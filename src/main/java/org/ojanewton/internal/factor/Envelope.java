package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * The factorisation LDLᵀ of a sparse pencil in its own order, within the band from each row's first entry to the
 * diagonal. Where that is narrow, as along a chain or a beam, it takes less time than any ordering would. It reads one
 * triangle, and serves only definite matrices.
 */
public final class Envelope {
  /** The most multiplications for each stored entry of a narrow matrix. */
  private static final int NARROW = 16;
  /** With less, the band fits in an array. */
  private static final int MOST_WORK = 1 << 29;
  /** With longer rows, the vector kernels of an ordered factor solve faster. */
  private static final int SHORT_ROW = 8;

  private final List<DMatrixSparseCSC> parts;
  private final int[] first;
  private long entries;
  private double work;

  /** Takes symmetric matrices with sorted columns. M is the identity when absent. */
  public Envelope(DMatrixSparseCSC a, @Nullable DMatrixSparseCSC m) {
    this.parts = m == null ? List.of(a) : List.of(a, m);
    this.first = new int[a.numCols];
    Arrays.setAll(first, i -> i);
    for (DMatrixSparseCSC part : parts) {
      for (int i = 0; i < first.length; i++) {
        first[i] = part.col_idx[i] < part.col_idx[i + 1] ? Math.min(first[i], part.nz_rows[part.col_idx[i]]) : first[i];
      }
    }
    for (int i = 0; i < first.length; i++) {
      entries += i - first[i] + 1;
      // An entry of L is a sum over the shorter of two rows, so a few long ones, as in a ring, cost little. Counting
      // that is worth its time only while the band is thin.
      work += i - first[i] <= SHORT_ROW || entries > (long) SHORT_ROW * first.length
          ? 0.5 * (i - first[i]) * (i - first[i]) : overlaps(i);
    }
  }

  private long overlaps(int i) {
    long sum = 0;
    for (int j = first[i]; j < i; j++) {
      sum += j - Math.max(first[i], first[j]);
    }
    return sum;
  }

  /** Whether a factor costs about as much as a few products. */
  public boolean isNarrow() {
    return work <= (double) NARROW * parts.get(0).col_idx[first.length] && work + entries < MOST_WORK;
  }

  /** Whether a factor also solves as fast as an ordered one. */
  public boolean suitsSolves() {
    return isNarrow() && entries <= (long) SHORT_ROW * first.length;
  }

  /** Returns the entries of a factor. */
  public long entries() {
    return entries;
  }

  /** Returns the factor of αA + βM, or nothing if that is not positive definite beyond rounding. */
  public Optional<Factor> definite(double alpha, double beta) {
    int n = first.length;
    double[] weights = {alpha, beta};
    double noise = 2 * StaticPivoting.noise(n);
    int[] origins = new int[n];
    double[] data = new double[Math.toIntExact(entries)];
    for (int i = 0, length = 0; i < n; length += i - first[i] + 1, i++) {
      int row = length - first[i];
      origins[i] = row;
      data[row + i] = parts.size() == 1 ? beta : 0;
      double size = Math.abs(data[row + i]);
      for (int k = 0; k < parts.size(); k++) {
        DMatrixSparseCSC part = parts.get(k);
        for (int e = part.col_idx[i]; e < part.col_idx[i + 1] && part.nz_rows[e] <= i; e++) {
          data[row + part.nz_rows[e]] += weights[k] * part.nz_values[e];
          size += part.nz_rows[e] == i ? Math.abs(weights[k] * part.nz_values[e]) : 0;
        }
      }
      double pivot = eliminate(i, data, origins);
      if (!(pivot > Math.max(noise * size, Double.MIN_NORMAL) && pivot < Double.POSITIVE_INFINITY)) {
        return Optional.empty();
      }
      data[row + i] = 1 / pivot;
    }
    return Optional.of(new Band(first, origins, data));
  }

  /** Turns an assembled row into that of L, and returns its pivot. */
  private double eliminate(int i, double[] data, int[] origins) {
    int row = origins[i];
    for (int j = first[i] + 1; j < i; j++) {
      double sum = data[row + j];
      for (int k = Math.max(first[i], first[j]); k < j; k++) {
        sum -= data[row + k] * data[origins[j] + k];
      }
      data[row + j] = sum;
    }
    double pivot = data[row + i];
    for (int j = first[i]; j < i; j++) {
      double entry = data[row + j] * data[origins[j] + j];
      pivot -= entry * data[row + j];
      data[row + j] = entry;
    }
    return pivot;
  }

  /** Entry (i, j) of L is at {@code origins[i] + j}, and on the diagonal stands 1 over the pivot. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Band(int[] first, int[] origins, double[] data) implements Factor {
    @Override
    public void solve(double[] block, int width) {
      Objects.checkFromIndexSize(0, (long) first.length * width, block.length);
      for (int column = 0; column < width; column += 2) {
        Interrupts.check();
        solvePair(block, width, column, Math.min(column + 1, width - 1));
      }
    }

    /** A row waits for the one before it, so two columns take the time of one. They may be the same. */
    private void solvePair(double[] x, int w, int left, int right) {
      for (int i = 0; i < first.length; i++) {
        double a = x[i * w + left];
        double b = x[i * w + right];
        for (int j = first[i], row = origins[i]; j < i; j++) {
          a -= data[row + j] * x[j * w + left];
          b -= data[row + j] * x[j * w + right];
        }
        x[i * w + left] = a;
        x[i * w + right] = b;
      }
      for (int i = 0; i < first.length; i++) {
        double b = x[i * w + right] * data[origins[i] + i];
        x[i * w + left] *= data[origins[i] + i];
        x[i * w + right] = b;
      }
      for (int i = first.length - 1; i > 0; i--) {
        double a = x[i * w + left];
        double b = x[i * w + right];
        for (int j = first[i], row = origins[i]; j < i; j++) {
          double second = x[j * w + right] - data[row + j] * b;
          x[j * w + left] -= data[row + j] * a;
          x[j * w + right] = second;
        }
      }
    }

    @Override
    public int negatives() {
      return 0;
    }

    @Override
    public long entries() {
      return data.length;
    }

    @Override
    public double perturbation() {
      return Substitution.STABLE;
    }
  }
}
