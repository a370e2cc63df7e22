package org.ojanewton.internal.operator;

import org.ejml.data.DMatrix;
import org.ojanewton.internal.kernel.Precision;

/** What one pass over a matrix found: its largest magnitude and its largest |a(i,j) - a(j,i)|. */
record Survey(double largest, double asymmetry) {
  /** Asymmetry below this much of the largest entry is lost in the rounding of a product. */
  private static final double INVISIBLE = 8 * Precision.U;
  private static final int SAFE_EXPONENT = 500;

  /** Combines the findings of two parts. NaN is kept. */
  Survey and(Survey other) {
    return new Survey(Math.max(largest, other.largest), Math.max(asymmetry, other.asymmetry));
  }

  /** Returns the power of two to take out of extreme entries, or zero. */
  int exponent() {
    int exponent = largest == 0 ? 0 : Math.getExponent(largest);
    return Math.abs(exponent) > SAFE_EXPONENT ? exponent : 0;
  }

  /** Whether products should use a scaled and symmetrised copy. */
  boolean needsCopy() {
    return exponent() != 0 || asymmetry > INVISIBLE * largest;
  }

  /** Returns the entry of that copy for a pair of mirror entries. */
  double copied(double entry, double mirror) {
    return (Math.scalb(entry, -exponent()) + Math.scalb(mirror, -exponent())) / 2;
  }

  /**
   * Requires the matrix of this survey to be finite and symmetric up to rounding.
   *
   * @return the survey with an asymmetry that is, or bounds, the size of {@link Symmetry.Gap} times {@code largest}, so
   *     that a penalty on the diagonal does not hide it from {@link #needsCopy}
   */
  Survey checked(String name, DMatrix a) {
    if (!Double.isFinite(largest) || !Double.isFinite(asymmetry)) {
      Canonical.forEach(a, (i, j, entry) -> requireFinite(name, i, j, entry));
    }
    double leastDiagonal = largest;
    for (int i = 0; asymmetry != 0 && i < a.getNumRows(); i++) {
      leastDiagonal = Math.min(leastDiagonal, Math.abs(a.get(i, i)));
    }
    if (asymmetry <= INVISIBLE * leastDiagonal) {
      return this;
    }
    Symmetry.Gap gap = Symmetry.measure(a);
    if (gap.size() > Symmetry.ROUNDING) {
      throw new IllegalArgumentException(name + " is not symmetric: " + gap.describe(a) + (gap.oneTriangle()
          ? "; it holds only one triangle, so store both, since Eigensolver.symmetrized would halve those entries"
          : "; Eigensolver.symmetrized solves for the symmetric part"));
    }
    return new Survey(largest, gap.size() * largest);
  }

  static void requireSquare(String name, DMatrix a) {
    if (a.getNumRows() != a.getNumCols()) {
      throw new IllegalArgumentException(name + " is not square: it is " + a.getNumRows() + " x " + a.getNumCols());
    }
    if (a.getNumRows() == 0) {
      throw new IllegalArgumentException(name + " is empty");
    }
  }

  static void requireFinite(String name, int i, int j, double entry) {
    if (!Double.isFinite(entry)) {
      throw new IllegalArgumentException(name + " is not finite: " + describe(i, j, entry) + " (counting from 1)");
    }
  }

  static String describe(int i, int j, double entry) {
    return "entry (" + (i + 1) + ", " + (j + 1) + ") is " + entry;
  }
}
