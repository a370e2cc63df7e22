package org.ojanewton.certificate;

import java.math.BigInteger;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Counts the eigenvalues of Ax = λMx on either side of a number with no rounding, by Sylvester's law of inertia. */
public final class ExactSpectrum {
  /** How many eigenvalues are less than a number, and how many are at most that number. */
  public record Count(int below, int atMost) {}

  private final Dyadic[][] a;
  private final Dyadic[][] m;

  /** Takes the symmetric parts of A and M. Above a σ for which A − σM is definite, any M gives true counts. */
  public ExactSpectrum(DMatrixRMaj a, DMatrixRMaj m) {
    this.a = symmetricPart(a);
    this.m = symmetricPart(m);
  }

  ExactSpectrum(DMatrixRMaj a) {
    this(a, CommonOps_DDRM.identity(a.numRows));
  }

  public Count at(double shift) {
    return at(Dyadic.of(shift));
  }

  Count at(Dyadic shift) {
    Dyadic[][] shifted = new Dyadic[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        shifted[i][j] = a[i][j].minus(shift.times(m[i][j]));
      }
    }
    return atZero(shifted);
  }

  /** Eliminates without fractions (Bareiss): each pivot is a leading minor of a congruent integer matrix. */
  static Count atZero(Dyadic[][] symmetric) {
    int n = symmetric.length;
    int unit = Arrays.stream(symmetric).flatMap(Arrays::stream).filter(entry -> !entry.equals(Dyadic.ZERO))
        .mapToInt(Dyadic::exponent).min().orElse(0);
    BigInteger[][] h = Arrays.stream(symmetric)
        .map(row -> Arrays.stream(row).map(entry -> entry.inUnitsOf(unit)).toArray(BigInteger[]::new))
        .toArray(BigInteger[][]::new);
    BigInteger previous = BigInteger.ONE;
    int negative = 0;
    int zero = 0;
    for (int k = 0; k < n; k++) {
      if (!makePivot(h, k)) {
        zero++;
        continue;
      }
      negative += h[k][k].signum() == previous.signum() ? 0 : 1;
      for (int i = k + 1; i < n; i++) {
        for (int j = i; j < n; j++) {
          h[i][j] = h[i][j].multiply(h[k][k]).subtract(h[k][i].multiply(h[k][j])).divide(previous);
          h[j][i] = h[i][j];
        }
      }
      previous = h[k][k];
    }
    return new Count(negative, negative + zero);
  }

  /** Adds a later row and column to the k-th until its diagonal is not zero. That fails only if the row is zero. */
  private static boolean makePivot(BigInteger[][] h, int k) {
    for (int j = k + 1; j < h.length; j++) {
      while (h[k][k].signum() == 0 && h[k][j].signum() != 0) {
        for (int i = k; i < h.length; i++) {
          h[k][i] = h[k][i].add(h[j][i]);
        }
        for (int i = k; i < h.length; i++) {
          h[i][k] = h[i][k].add(h[i][j]);
        }
      }
    }
    return h[k][k].signum() != 0;
  }

  private static Dyadic[][] symmetricPart(DMatrixRMaj a) {
    Dyadic[][] part = new Dyadic[a.numRows][a.numRows];
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numRows; j++) {
        part[i][j] = Dyadic.of(a.get(i, j)).plus(Dyadic.of(a.get(j, i))).half();
      }
    }
    return part;
  }
}
