package org.ojanewton.internal.solver;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;

/** The matrices and options of a solve, already checked. */
public record Settings(SymmetricOperator matrix, @Nullable StoredMatrix mass,
    @Nullable SymmetricOperator preconditioner, double tolerance, int maxSteps, long seed, Workers workers,
    Progress progress) {

  /** Hears of each step as it ends. */
  @FunctionalInterface
  public interface Progress {
    /** Takes whether it was a Newton step, and the largest residual norm among the wanted pairs after it. */
    void step(boolean newton, double residual);
  }
}
