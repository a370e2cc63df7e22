package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;

/** The two units in which all bounds are stated. They are derived in docs/assertions.md. */
final class Rounding {
  /** The unit roundoff u of a double. */
  private static final double UNIT = 0x1p-53;
  /** About u^(2/3): code that we cannot analyse may lose a third of its digits. */
  private static final double FOREIGN_UNIT = 0x1p-35;
  /** A bound this large belongs to terms that may have overflowed. */
  private static final double OVERFLOW = 0x1p940;

  private Rounding() {}

  /** Returns ε = 4(n + p)u, the relative error of four products in a row with n x p factors. */
  static double epsilon(Matrix x) {
    return 4 * UNIT * (x.rows + x.cols);
  }

  /** Returns δ = (n + p)u^(2/3), the relative error allowed to the caller's field or operator. */
  static double delta(Matrix x) {
    return FOREIGN_UNIT * (x.rows + x.cols);
  }

  /**
   * Returns εκ²‖Z‖, where κ = ‖X‖‖W‖, for each of the three spaces of a projection and once for its test. It overflows
   * first if sym(WZ) may.
   */
  static double projection(Matrix x, double sizeX, double sizeW, double sizeZ) {
    double coordinates = sizeW * (sizeZ + Double.MIN_NORMAL) + Double.MIN_NORMAL;
    return 4 * coordinates * (sizeX * sizeW) * sizeX * epsilon(x);
  }

  /** Returns the Frobenius norm, raised so that u times it also covers an underflow. */
  static double size(Matrix m) {
    return m.norm() + Double.MIN_NORMAL;
  }

  /** Returns a verdict, which is void (its bound is infinite) if the arguments behind the bound are out of range. */
  static Verdict verdict(Proposition proposition, String claim, double defect, double bound) {
    if (bound < OVERFLOW) {
      return new Verdict(proposition, claim, defect, bound);
    }
    return new Verdict(proposition, claim, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
