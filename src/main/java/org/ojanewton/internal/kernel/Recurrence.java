package org.ojanewton.internal.kernel;

/**
 * One step Y = Y diag(a) + (A X + R) diag(b) + X diag(c) of a three-term recurrence.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 * @param spare room for A X, which a kernel that keeps it in registers does not touch
 */
public record Recurrence<T>(Block<T> y, T a, Block<T> x, Block<T> r, T b, T c, Block<T> spare) {

  /** Completes some rows, once {@code spare} holds those of A X. */
  public void finish(int from, int to) {
    y.precision().rows().combine(y.data(), a, spare.data(), b, x.data(), c, r.data(), b, y.width(), from, to);
  }
}
