package org.ojanewton.newton;

/** Why an iteration stopped. */
public enum Outcome {
  /** The last iterate passes the stopping test. */
  CONVERGED,
  /** The steps ran out. */
  STEP_LIMIT,
  /** The Newton equation is singular, or too badly conditioned for the linear solver. */
  SINGULAR,
  /** The next iterate would not have had full rank. */
  RANK_LOST,
  /** The field or the next iterate overflowed. */
  DIVERGED,
  /** The thread was interrupted; its flag is still set. */
  INTERRUPTED
}
