package org.ojanewton.internal.step;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.kernel.Columns;

/** Extends an orthonormal list of vectors by classical Gram-Schmidt, which is repeated wherever digits cancel. */
final class GramSchmidt {
  /** A pass that leaves this share of a vector's length leaves it orthogonal to a few roundoffs. */
  private static final double ENOUGH_LEFT = 0.2;
  private static final int MOST_PASSES = 4;

  private GramSchmidt() {}

  /**
   * Takes over the fresh vectors, appends what is new in each to the basis, and returns their coordinates in the
   * longer basis, one column each. A remainder is dropped if it is no longer than its floor.
   *
   * @param coupled the index from which the basis is known to hold most of the fresh vectors; that part goes first
   */
  static <T> DMatrixRMaj extend(Columns<T> columns, List<T> basis, int coupled, List<T> fresh, double[] floors) {
    int old = basis.size();
    DMatrixRMaj coordinates = new DMatrixRMaj(old + fresh.size(), fresh.size());
    project(columns, basis, coupled, fresh, coordinates, 0);
    double[] removed = project(columns, basis, 0, fresh, coordinates, 0);
    for (int j = 0; j < fresh.size(); j++) {
      List<T> one = fresh.subList(j, j + 1);
      double lost = removed[j] + project(columns, basis, old, one, coordinates, j)[0];
      double length = columns.norm(one.get(0));
      for (int pass = 1; pass < MOST_PASSES && length > floors[j] && cancelled(length, lost); pass++) {
        lost = project(columns, basis, 0, one, coordinates, j)[0];
        length = columns.norm(one.get(0));
      }
      if (length > floors[j] && !cancelled(length, lost)) {
        columns.scale(one.get(0), 1 / length);
        coordinates.set(basis.size(), j, length);
        basis.add(one.get(0));
      }
    }
    coordinates.reshape(basis.size(), fresh.size(), true);
    return coordinates;
  }

  private static boolean cancelled(double length, double lostSquare) {
    return length * length < ENOUGH_LEFT * ENOUGH_LEFT * lostSquare;
  }

  /** Moves the parts along the basis from index {@code first} into the coordinates; returns their squared lengths. */
  private static <T> double[] project(Columns<T> columns, List<T> basis, int first, List<T> vectors,
      DMatrixRMaj coordinates, int column) {
    int count = vectors.size();
    double[] squares = new double[count];
    if (first < basis.size()) {
      List<T> along = basis.subList(first, basis.size());
      double[] parts = columns.dots(along, vectors);
      columns.addProduct(vectors, -1, along, parts);
      for (int e = 0; e < parts.length; e++) {
        coordinates.add(first + e / count, column + e % count, parts[e]);
        squares[e % count] += parts[e] * parts[e];
      }
    }
    return squares;
  }
}
