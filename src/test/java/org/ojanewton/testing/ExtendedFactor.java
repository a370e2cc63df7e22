package org.ojanewton.testing;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A - σM = L D L' within its envelope, in pairs of doubles that carry 32 digits. There is no pivoting, so a scaling of
 * rows and columns does not change the relative errors, and the spare digits pay for the growth.
 */
final class ExtendedFactor {
  private final int[] first;
  /** Row i of L from column first[i], with D in the place of the unit diagonal. */
  private final Wide[][] rows;

  private record Wide(double high, double low) {
    static final Wide ZERO = new Wide(0, 0);

    static Wide sum(double a, double b) {
      double sum = a + b;
      double part = sum - a;
      return new Wide(sum, a - (sum - part) + (b - part));
    }

    Wide minusProduct(Wide a, Wide b) {
      double product = a.high * b.high;
      double rest = Math.fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high);
      Wide leading = sum(high, -product);
      return sum(leading.high, leading.low + (low - rest));
    }

    Wide over(Wide divisor) {
      double quotient = high / divisor.high;
      return sum(quotient, minusProduct(new Wide(quotient, 0), divisor).high / divisor.high);
    }
  }

  ExtendedFactor(DMatrixSparseCSC a, DMatrixSparseCSC m, double shift) {
    int n = a.numRows;
    first = new int[n];
    Arrays.setAll(first, i -> i);
    Assembly.Entry widen = (i, j, value) -> first[i] = Math.min(first[i], j);
    Assembly.forLower(a, widen);
    Assembly.forLower(m, widen);
    rows = new Wide[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = new Wide[i - first[i] + 1];
      Arrays.fill(rows[i], Wide.ZERO);
    }
    Assembly.forLower(a, (i, j, value) -> set(i, j, new Wide(value, 0)));
    Assembly.forLower(m, (i, j, value) -> set(i, j, get(i, j).minusProduct(new Wide(shift, 0), new Wide(value, 0))));
    for (int i = 0; i < n; i++) {
      eliminate(i);
    }
  }

  private void eliminate(int i) {
    for (int j = first[i]; j < i; j++) {
      Wide entry = get(i, j);
      for (int k = Math.max(first[i], first[j]); k < j; k++) {
        entry = entry.minusProduct(get(i, k), get(j, k));
      }
      set(i, j, entry);
    }
    for (int j = first[i]; j < i; j++) {
      Wide multiplier = get(i, j).over(get(j, j));
      set(i, i, get(i, i).minusProduct(multiplier, get(i, j)));
      set(i, j, multiplier);
    }
  }

  /** Returns whether a pivot vanished or overflowed. */
  boolean brokeDown() {
    return Arrays.stream(rows).mapToDouble(row -> row[row.length - 1].high)
        .anyMatch(pivot -> pivot == 0 || !Double.isFinite(pivot));
  }

  int negativePivots() {
    return (int) Arrays.stream(rows).filter(row -> row[row.length - 1].high < 0).count();
  }

  double[] solve(double[] right) {
    Wide[] x = Arrays.stream(right).mapToObj(entry -> new Wide(entry, 0)).toArray(Wide[]::new);
    for (int i = 0; i < x.length; i++) {
      for (int j = first[i]; j < i; j++) {
        x[i] = x[i].minusProduct(get(i, j), x[j]);
      }
    }
    Arrays.setAll(x, i -> x[i].over(get(i, i)));
    for (int i = x.length - 1; i >= 0; i--) {
      for (int j = first[i]; j < i; j++) {
        x[j] = x[j].minusProduct(get(i, j), x[i]);
      }
    }
    return Arrays.stream(x).mapToDouble(Wide::high).toArray();
  }

  private Wide get(int i, int j) {
    return rows[i][j - first[i]];
  }

  private void set(int i, int j, Wide value) {
    rows[i][j - first[i]] = value;
  }
}
