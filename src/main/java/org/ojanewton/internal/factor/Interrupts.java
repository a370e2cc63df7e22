package org.ojanewton.internal.factor;

import java.util.concurrent.CancellationException;

/** How long work gives way to {@link Thread#interrupt}. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws {@link CancellationException} if the calling thread is interrupted, and leaves its flag set. */
  public static void check() {
    check(Thread.currentThread());
  }

  /** The same for a task that may run on a helper of the thread that called. */
  static void check(Thread caller) {
    if (caller.isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
  }
}
