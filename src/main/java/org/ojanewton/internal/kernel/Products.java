package org.ojanewton.internal.kernel;

/** Dense products of panels of any size, on the calling thread. */
public final class Products {
  private Products() {}

  /** C (m x n) += A (m x k) times B (k x n). */
  public static void multiplyAdd(int m, int k, int n, Panel a, Panel b, Panel c) {
    Engine.forWork((long) m * k * n).doubles().gemm().multiplyAdd(m, k, n,
        a.data(), a.offset(), a.stride(), 1, b.data(), b.offset(), b.stride(), c.data(), c.offset(), c.stride());
  }

  /** C (m x n) += the transpose of A (k x m) times B (k x n). */
  public static void transposedMultiplyAdd(int m, int k, int n, Panel a, Panel b, Panel c) {
    Engine.forWork((long) m * k * n).doubles().gemm().multiplyAdd(m, k, n,
        a.data(), a.offset(), 1, a.stride(), b.data(), b.offset(), b.stride(), c.data(), c.offset(), c.stride());
  }
}
