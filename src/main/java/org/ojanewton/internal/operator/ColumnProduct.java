package org.ojanewton.internal.operator;

import java.util.List;

/**
 * Multiplication of a few separate vectors by a fixed matrix.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
@FunctionalInterface
public interface ColumnProduct<T> {

  /** Returns the matrix times each vector, in new vectors. */
  List<T> apply(List<T> x);
}
