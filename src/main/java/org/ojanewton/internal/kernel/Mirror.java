package org.ojanewton.internal.kernel;

/**
 * The product of the lower triangle of a symmetric matrix, and of its mirror image, with a row-major block that is one
 * vector register wide. While memory binds, the whole block costs what one vector does.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
public interface Mirror<T> {

  /** Returns the width of X and Y. */
  int width();

  /** Returns the rows in a tile. */
  int tileRows();

  /**
   * Takes the tile B of the rows from i and the columns before i, whose entry (r, j) is {@code a[a0 + r * ai + j]}.
   * Sets those rows of Y to B X, and adds to the rows before them the transpose of B times those rows of X.
   */
  void tile(int i, T a, int a0, int ai, T x, T y);
}
