package org.ojanewton.internal.factor;

import java.util.concurrent.CancellationException;

/** How long work gives way to {@link Thread#interrupt}. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws {@link CancellationException} if the calling thread is interrupted, and leaves its flag set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
  }
}
