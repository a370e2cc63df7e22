package org.ojanewton.internal.kernel;

/**
 * The general dense product.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
public interface Gemm<T> {

  /**
   * C (m x n) += A (m x k) times B (k x n). B and C are row-major with strides {@code bs} and {@code cs}. Entry
   * (i, l) of A is {@code a[a0 + i * ai + l * al]}, so swapping the two steps transposes it.
   */
  void multiplyAdd(int m, int k, int n, T a, int a0, int ai, int al, T b, int b0, int bs, T c, int c0, int cs);

  /** Returns how many rows of a symmetric product of order n one thread should take at a time. */
  default int symmetricRowsPerTask(int n) {
    return 80;
  }

  /** Adds rows {@code from} to {@code to - 1} of A X to Y, for a symmetric A of order n and blocks of width w. */
  default void symmetricRows(T a, int n, T x, T y, int w, int from, int to) {
    multiplyAdd(to - from, n, w, a, from * n, n, 1, x, 0, w, y, from * w, w);
  }
}
