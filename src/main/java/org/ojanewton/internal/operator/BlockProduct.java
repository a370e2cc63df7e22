package org.ojanewton.internal.operator;

import java.util.List;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Recurrence;
import org.ojanewton.internal.kernel.Slices;

/**
 * Multiplication of blocks by a fixed matrix.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
@FunctionalInterface
public interface BlockProduct<T> {

  /** Sets Y to the matrix times X, and runs {@code then} on each chunk of rows once it is ready. X is only read. */
  void apply(Block<T> x, Block<T> y, Slices.Task then);

  /** Takes a step of a recurrence with the matrix. */
  default void recur(Recurrence<T> step) {
    apply(step.x(), step.spare(), (slice, from, to) -> step.finish(from, to));
  }

  /**
   * Takes steps that exchange the same two blocks as X and Y, and whose R is always their X or always a third block.
   * Only the last Y is specified afterwards. Returns how many were taken, which is fewer after an interrupt.
   */
  default int recur(List<Recurrence<T>> steps) {
    int taken = 0;
    while (taken < steps.size() && !Thread.currentThread().isInterrupted()) {
      recur(steps.get(taken++));
    }
    return taken;
  }
}
