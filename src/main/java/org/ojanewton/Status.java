package org.ojanewton;

/** Why a solve ended. Whatever the reason, the result holds the best pairs found. */
public enum Status {
  /** Every pair passes the convergence test. */
  CONVERGED,
  /** The limit on steps was reached. */
  STEP_LIMIT,
  /** Further steps brought no improvement. */
  STALLED,
  /** The thread was interrupted; its flag is still set. */
  INTERRUPTED
}
