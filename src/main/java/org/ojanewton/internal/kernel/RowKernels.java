package org.ojanewton.internal.kernel;

/**
 * Operations on rows {@code from} to {@code to - 1} of row-major blocks of width w, a multiple of
 * {@link Precision#GRANULE}. Coefficients and sums have one entry a column.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
public interface RowKernels<T> {

  /** Y = A X for A in compressed rows. */
  void sparse(int[] starts, int[] columns, T values, T x, T y, int w, int from, int to);

  /** The same for one vector. */
  void sparseOne(int[] starts, int[] columns, T values, T x, T y, int from, int to);

  /** Takes a step of a recurrence with the same A. */
  default void recur(int[] starts, int[] columns, T values, Recurrence<T> step, int w, int from, int to) {
    sparse(starts, columns, values, step.x().data(), step.spare().data(), w, from, to);
    step.finish(from, to);
  }

  /** Returns the entries in a line of the cache. */
  int entriesALine();

  /** Brings entries {@code from} to {@code to - 1} into this thread's cache. */
  void fetch(T x, int from, int to);

  /** The same for writing, which takes them out of the other caches. Their values stay. */
  void claim(T y, int from, int to);

  /** Y = diag(d) X, where d has one entry a row. */
  void scaleRows(T y, T d, T x, int w, int from, int to);

  /** Y = Y diag(a) + X diag(b). */
  void combine(T y, T a, T x, T b, int w, int from, int to);

  /** Y = Y diag(a) + X diag(b) + U diag(c) + V diag(d). */
  void combine(T y, T a, T x, T b, T u, T c, T v, T d, int w, int from, int to);

  /**
   * One move of conjugate gradients: S += (K - S) diag(mix), then K += D diag(a) and G -= Q diag(a). Adds the squared
   * norms of the new K to {@code sums}. S may be K itself.
   */
  void descend(T s, T mix, T k, T d, T g, T q, T a, T sums, int w, int from, int to);

  /** Adds the inner product of each column of X with the same column of Y to {@code sums}. */
  void dots(T x, T y, T sums, int w, int from, int to);
}
