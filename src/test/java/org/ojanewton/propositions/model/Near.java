package org.ojanewton.propositions.model;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.laws.Verdict;

/** Assertions up to a stated rounding error. They fail on an infinite tolerance, which would assert nothing. */
public final class Near {
  private Near() {}

  /** Fails unless ‖actual − expected‖ ≤ tolerance. */
  public static void assertNear(Matrix expected, Matrix actual, double tolerance) {
    assertZero(actual.minus(expected), tolerance);
  }

  /** Fails unless ‖actual‖ ≤ tolerance. */
  public static void assertZero(Matrix actual, double tolerance) {
    double norm = actual.norm();
    assertTrue(norm <= tolerance && Double.isFinite(tolerance), () -> "off by " + norm + ", allowed " + tolerance);
  }

  /** Fails unless a law holds with a finite bound. */
  public static void assertHolds(Verdict verdict) {
    assertTrue(verdict.holds() && Double.isFinite(verdict.bound()), verdict::toString);
  }
}
