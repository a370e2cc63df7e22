package org.ojanewton.internal.problem;

import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Loans;

/**
 * What a solve from before the matrices changed leaves to the next, beside its vectors and its ordering.
 *
 * @param values its eigenvalues, in the caller's units
 * @param searched the last Ritz vectors of a block search, guards included, in the working order of the rows
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Past(@Nullable ShiftedFactor factor, double[] values, @Nullable Block<double[]> searched,
    @Nullable Lead lead) {
  /** That of a first solve. */
  public static final Past NONE = new Past(null, new double[0], null, null);

  /** Takes its arrays out of the loans of the solve that left it. */
  public void keepFrom(Loans loans) {
    if (factor != null) {
      loans.forgive(factor.factor().loans());
    }
    if (searched != null) {
      loans.forgive(searched.data());
    }
    if (lead != null) {
      loans.forgive(lead.vectors().data());
    }
  }

  /** Repays the factor, unless the next solve has handed it on. */
  public void giveWayTo(Past next) {
    if (factor != null && (next.factor == null || !next.factor.factor().equals(factor.factor()))) {
      factor.factor().loans().repay();
    }
  }
}
