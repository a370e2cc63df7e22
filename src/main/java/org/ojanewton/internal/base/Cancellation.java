package org.ojanewton.internal.base;

/** Lets the proved code see an interruption without a specification of {@link Thread}. */
public final class Cancellation {
  private Cancellation() {}

  /** Tells whether this thread is interrupted, and leaves its flag as it is. */
  public static boolean requested() {
    return Thread.currentThread().isInterrupted();
  }
}
