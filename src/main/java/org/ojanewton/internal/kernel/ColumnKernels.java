package org.ojanewton.internal.kernel;

import java.util.List;

/**
 * Operations on rows {@code from} to {@code to - 1} of vectors that each have an array of their own.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
interface ColumnKernels<T> {

  /** Returns the best length for the array of a vector with this many rows. */
  int lineLength(int rows);

  /** Returns how many entries at the front of its sums {@link #dots} needs for its work. */
  int tileLength();

  /** Sets the {@code sums} after those to the inner products of each left vector with each right one, row-major. */
  void dots(List<T> left, List<T> right, T sums, int from, int to);

  /** Adds the sources times the row-major C to the targets. */
  void addProduct(List<T> targets, List<T> sources, T c, int from, int to);

  /** Copies a vector to column j of a row-major block of width w. */
  void spread(T vector, T block, int j, int w, int from, int to);

  /** Copies column j of a row-major block of width w to a vector. */
  void collect(T block, int j, int w, T vector, int from, int to);

  /** Multiplies a vector by the first entry of {@code factor}. */
  void scale(T vector, T factor, int from, int to);
}
