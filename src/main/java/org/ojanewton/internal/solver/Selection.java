package org.ojanewton.internal.solver;

/** Which eigenpairs are wanted. */
sealed interface Selection {

  /** Returns the rank of a value in working units. Two eigenvalues with the same rank tie. */
  default double key(double value) {
    return value;
  }

  /** The low end of the spectrum. */
  record Lowest() implements Selection {}

  /** The eigenvalues nearest to a target, which is in the caller's units. */
  record Nearest(Problem problem, double target) implements Selection {
    /** Returns the target in working units. */
    double shift() {
      return problem.workingValue(target);
    }

    @Override
    public double key(double value) {
      return Math.abs(value - shift());
    }
  }

  /** The invariant subspace near the start. */
  record Following() implements Selection {}
}
