package org.ojanewton.internal.problem;

import org.ojanewton.internal.factor.Factor;

/**
 * A factor of A − shift·M, in the working units of the solve that made it.
 *
 * @param exponent the power of two that was taken out of A
 * @param massExponent the same for M
 */
public record ShiftedFactor(Factor factor, double shift, int exponent, int massExponent) {

  /** Returns it without steps of refinement, which read matrices that the caller may change in place. */
  public ShiftedFactor unrefined() {
    return new ShiftedFactor(factor.unrefined(), shift, exponent, massExponent);
  }
}
