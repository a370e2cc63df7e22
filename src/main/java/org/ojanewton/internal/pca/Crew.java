package org.ojanewton.internal.pca;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.ojanewton.internal.kernel.Workers;

/**
 * Cuts a pass over a table into parts and works on them in parallel, until it is told to stop.
 *
 * @param stopped asked on every thread, between small pieces of work
 */
public record Crew(Workers workers, BooleanSupplier stopped) {

  /** Work on indices {@code from} to {@code to - 1}. */
  interface Task {
    void run(int part, int from, int to);
  }

  /** Returns a crew that always finishes. */
  public static Crew steady(Workers workers) {
    return new Crew(workers, () -> false);
  }

  /** Returns a crew that stops, on all its threads, once the calling thread is interrupted. */
  public static Crew interruptible(Workers workers) {
    return new Crew(workers, Thread.currentThread()::isInterrupted);
  }

  /** Returns how many pieces of this size cover a length. */
  static int count(int length, int size) {
    return (int) (((long) length + size - 1) / size);
  }

  int threads() {
    return workers.threads();
  }

  /** Abandons the pass with a {@link CancellationException} if it is to stop. */
  void check() {
    if (stopped.getAsBoolean()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Runs the task on a number of nearly equal parts. */
  void split(int length, int parts, Task task) {
    workers.run(parts, k -> task.run(k, (int) ((long) length * k / parts), (int) (length * (k + 1L) / parts)));
  }

  /** Runs the task on pieces of one size, and on what is left. */
  void tile(int length, int size, Task task) {
    workers.run(count(length, size), k -> task.run(k, k * size, (int) Math.min(length, (k + 1L) * size)));
  }
}
