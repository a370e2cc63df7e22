package org.ojanewton.internal.problem;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.kernel.Workers;

/**
 * The matrices and options of a solve, already checked.
 *
 * @param mass M, or the geometric stiffness of a buckling problem
 * @param ordering the ordering of the stored matrices, which is made when it is first needed
 */
public record Setup(SymmetricOperator matrix, @Nullable SymmetricOperator mass,
    @Nullable SymmetricOperator preconditioner, double tolerance, long seed, Workers workers, Ordering ordering,
    Past past) {

  /** Returns the same options for another pencil. */
  public Setup of(SymmetricOperator otherMatrix, @Nullable SymmetricOperator otherMass) {
    return new Setup(otherMatrix, otherMass, preconditioner, tolerance, seed, workers, new Ordering(), Past.NONE);
  }
}
