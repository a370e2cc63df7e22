package org.ojanewton.internal.factor;

import org.ojanewton.internal.kernel.Loans;

/** A factorised symmetric matrix H. Threads may share it. */
public interface Factor {
  /** Overwrites a row-major n x width block B with H⁻¹B. The array may be longer than the block. */
  void solve(double[] block, int width);

  /** Returns the number of negative pivots: that of the negative eigenvalues of a matrix as near H as the solves. */
  int negatives();

  /** Returns the entries that the factor stores. */
  long entries();

  /** Returns an estimate of the relative backward error of a solve, with H scaled so that its rows are of one size. */
  double perturbation();

  /**
   * Returns about the most that a step of refinement with it would leave of an error, if a trial has shown that. From
   * about 1, H is singular within the errors of the factor.
   */
  default double contraction() {
    return 0;
  }

  /** Returns the loans of its arrays. It is of no more use once they are repaid. */
  default Loans loans() {
    return new Loans();
  }

  /** Returns the factor without steps of refinement, as a preconditioner. It never reads the matrices again. */
  default Factor unrefined() {
    return this;
  }
}
