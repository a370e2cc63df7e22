package org.ojanewton.internal.check;

import org.ojanewton.laws.Proposition;
import org.ojanewton.laws.Verdict;

/** The switch of the runtime checks, and the two ways in which they fail: by our fault, or by the caller's. */
public final class Assertions {
  /** Whether {@code -ea} covers this package. Being a constant, it lets the JIT drop whatever it guards. */
  public static final boolean ON = Assertions.class.desiredAssertionStatus();

  private Assertions() {}

  /** Throws an {@link AssertionError} unless {@code defect <= bound}. */
  public static void require(Proposition proposition, String claim, double defect, double bound) {
    require(new Verdict(proposition, claim, defect, bound));
  }

  /** Throws an {@link AssertionError} unless the verdict holds. */
  public static void require(Verdict verdict) {
    if (!verdict.holds()) {
      throw new AssertionError(verdict.toString());
    }
  }

  /** Throws an {@link IllegalArgumentException} that starts with {@code fault} unless the verdict holds. */
  public static void requireOfCaller(String fault, Verdict verdict) {
    if (!verdict.holds()) {
      throw new IllegalArgumentException(fault + ". " + verdict);
    }
  }
}
