package org.ojanewton.internal.pca;

import org.ojanewton.internal.kernel.Workers;

/** Cuts a range of indices into parts and works on them in parallel. */
final class Ranges {
  private Ranges() {}

  /** Work on indices {@code from} to {@code to - 1}. */
  interface Task {
    void run(int part, int from, int to);
  }

  /** Returns how many pieces of this size cover a length. */
  static int count(int length, int size) {
    return (int) (((long) length + size - 1) / size);
  }

  /** Runs the task on a number of nearly equal parts. */
  static void split(Workers workers, int length, int parts, Task task) {
    workers.run(parts, k -> task.run(k, (int) ((long) length * k / parts), (int) (length * (k + 1L) / parts)));
  }

  /** Runs the task on pieces of one size, and on what is left. */
  static void tile(Workers workers, int length, int size, Task task) {
    workers.run(count(length, size), k -> task.run(k, k * size, (int) Math.min(length, (k + 1L) * size)));
  }
}
