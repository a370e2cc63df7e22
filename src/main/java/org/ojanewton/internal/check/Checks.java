package org.ojanewton.internal.check;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.laws.Laws;

/**
 * Enforces, under {@code -ea}, the law of the same name in {@link Laws}. The proved code calls these methods because an
 * {@code assert} would be an obligation that no prover can meet in floating point.
 */
public final class Checks {
  private Checks() {}

  /** Enforces {@link Laws#sym}. */
  public static void sym(Matrix b, Matrix r) {
    if (Assertions.ON) {
      Assertions.require(Laws.sym(b, r));
    }
  }

  /** Enforces {@link Laws#skew}. */
  public static void skew(Matrix b, Matrix r) {
    if (Assertions.ON) {
      Assertions.require(Laws.skew(b, r));
    }
  }

  /** Enforces {@link Laws#perpendicularPart}. */
  public static void perpendicularPart(Matrix x, Matrix z, Matrix r) {
    if (Assertions.ON) {
      Assertions.require(Laws.perpendicularPart(x, z, r));
    }
  }

  /** Enforces {@link Laws#symmetricPart}. */
  public static void symmetricPart(Matrix x, Matrix z, Matrix r) {
    if (Assertions.ON) {
      Assertions.require(Laws.symmetricPart(x, z, r));
    }
  }

  /** Enforces {@link Laws#verticalPart}. */
  public static void verticalPart(Matrix x, Matrix z, Matrix r) {
    if (Assertions.ON) {
      Assertions.require(Laws.verticalPart(x, z, r));
    }
  }

  /** Enforces {@link Laws#horizontalPart}. */
  public static void horizontalPart(Matrix x, Matrix z, Matrix r) {
    if (Assertions.ON) {
      Assertions.require(Laws.horizontalPart(x, z, r));
    }
  }

  /** Enforces {@link Laws#metric}. */
  public static void metric(Matrix x, Matrix z1, Matrix z2, double g) {
    if (Assertions.ON) {
      Assertions.require(Laws.metric(x, z1, z2, g));
    }
  }

  /** Enforces {@link Laws#sylvester}. */
  public static void sylvester(Matrix b, Matrix y, Matrix c) {
    if (Assertions.ON) {
      Assertions.require(Laws.sylvester(b, y, c));
    }
  }

  /** Enforces {@link Laws#nonsingular}. */
  public static void nonsingular(Matrix b, Matrix y, Matrix c) {
    if (Assertions.ON) {
      Assertions.require(Laws.nonsingular(b, y, c));
    }
  }

  /** Enforces {@link Laws#symmetry}. */
  public static void symmetry(SymmetricOperator a) {
    if (Assertions.ON) {
      Assertions.requireOfCaller("the operator is not symmetric", Laws.symmetry(a));
    }
  }

  /** Enforces {@link Laws#ojaField}. */
  public static void ojaField(Matrix x, Matrix ax, Matrix f) {
    if (Assertions.ON) {
      Assertions.require(Laws.ojaField(x, ax, f));
    }
  }

  /** Enforces {@link Laws#zeros}. */
  public static void zeros(Matrix x, Matrix ax, Matrix f) {
    if (Assertions.ON) {
      Assertions.require(Laws.zeros(x, ax, f));
    }
  }

  /** Enforces {@link Laws#ojaDerivative}. */
  public static void ojaDerivative(Matrix x, Matrix ax, Matrix z, Matrix az, Matrix d) {
    if (Assertions.ON) {
      Assertions.require(Laws.ojaDerivative(x, ax, z, az, d));
    }
  }

  /** Enforces {@link Laws#lowRankField}. */
  public static void lowRankField(Matrix x, Matrix ax, Matrix f) {
    if (Assertions.ON) {
      Assertions.require(Laws.lowRankField(x, ax, f));
    }
  }

  /** Enforces {@link Laws#liftGiven}. */
  public static void liftGiven(VectorField field, Matrix x, Matrix f, Matrix xi) {
    if (Assertions.ON) {
      Blame.fieldOrLibrary(field, x, Laws.liftGiven(field, x, f, xi));
    }
  }

  /** Enforces {@link Laws#liftZeros}. */
  public static void liftZeros(VectorField field, Matrix x, Matrix f, Matrix xi) {
    if (Assertions.ON) {
      Assertions.require(Laws.liftZeros(field, x, f, xi));
    }
  }

  /** Enforces {@link Laws#newtonStep}. */
  public static void newtonStep(VectorField field, Matrix x, double forcing, Matrix z) {
    if (Assertions.ON) {
      Blame.fieldOrLibrary(field, x, Laws.newtonStep(field, x, forcing, z));
    }
  }

  /** Enforces {@link Laws#iterate}. */
  public static void iterate(boolean geometric, VectorField field, Matrix x, Matrix next) {
    if (Assertions.ON) {
      Blame.fieldOrLibrary(field, x, Laws.iterate(geometric, field, x, next));
    }
  }

  /** Enforces {@link Laws#convergence}. */
  public static void convergence(VectorField field, Matrix x, double tolerance, boolean converged) {
    if (Assertions.ON) {
      Assertions.require(Laws.convergence(field, x, tolerance, converged));
    }
  }

  /** Enforces {@link Laws#fieldConvergence}. */
  public static void fieldConvergence(VectorField field, Matrix x, double tolerance, boolean converged) {
    if (Assertions.ON) {
      Assertions.require(Laws.fieldConvergence(field, x, tolerance, converged));
    }
  }

  /** Enforces {@link Laws#termination}. */
  public static void termination(int steps, int limit) {
    if (Assertions.ON) {
      Assertions.require(Laws.termination(steps, limit));
    }
  }
}
