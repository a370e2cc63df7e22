package org.ojanewton.internal.base;

import org.ojanewton.algebra.Matrix;

/** Turns a broken precondition of the proved code into an {@link IllegalArgumentException} that names it. */
public final class Require {
  private Require() {}

  /** X has full column rank. */
  public static void point(Matrix x) {
    if (x.cols > x.rows) {
      throw new IllegalArgumentException("X is " + shape(x) + ": it must have no more columns than rows");
    }
    if (!x.hasFullRank()) {
      throw new IllegalArgumentException(x.isFinite()
          ? "X does not have full rank: its columns are linearly dependent" : "X holds NaN or infinity");
    }
  }

  /** X has full column rank, and Z has its shape. */
  public static void tangent(Matrix x, Matrix z) {
    sameShape(x, z);
    point(x);
  }

  /** Both have one shape. */
  public static void sameShape(Matrix x, Matrix z) {
    if (x.rows != z.rows || x.cols != z.cols) {
      throw new IllegalArgumentException("expected a matrix of shape " + shape(x) + ", but got " + shape(z));
    }
  }

  /** B is square. */
  public static void square(Matrix b) {
    if (b.rows != b.cols) {
      throw new IllegalArgumentException("expected a square matrix, but got " + shape(b));
    }
  }

  /** A relative tolerance lies in [0, 1). */
  public static void tolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new IllegalArgumentException("the tolerance must be at least 0 and below 1, not " + tolerance);
    }
  }

  /** A forcing term lies in (0, 1). */
  public static void forcing(double forcing) {
    fraction("forcing term", forcing);
  }

  /** The accuracy of an integration lies in (0, 1). */
  public static void accuracy(double accuracy) {
    fraction("accuracy", accuracy);
  }

  /** A limit on steps is not negative. */
  public static void steps(int maxSteps) {
    if (maxSteps < 0) {
      throw new IllegalArgumentException("the number of steps must be at least 0, not " + maxSteps);
    }
  }

  private static void fraction(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw new IllegalArgumentException("the " + name + " must be above 0 and below 1, not " + value);
    }
  }

  private static String shape(Matrix m) {
    return m.rows + " x " + m.cols;
  }
}
