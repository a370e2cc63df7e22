package org.ojanewton.testing;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ejml.data.DMatrixSparseCSC;

/** The two matrices of K x = λ M x. */
public record Structure(DMatrixSparseCSC stiffness, DMatrixSparseCSC mass) {

  public int order() {
    return stiffness.numRows;
  }

  /** Returns the structure without the rows and columns that are held. */
  public Structure holding(IntPredicate held) {
    int[] places = new int[order()];
    int free = 0;
    for (int i = 0; i < places.length; i++) {
      places[i] = held.test(i) ? -1 : free++;
    }
    return new Structure(moved(stiffness, places, free), moved(mass, places, free));
  }

  /** Returns the structure with each row of its mass summed onto the diagonal. */
  public Structure lumped() {
    double[] sums = new double[order()];
    Arrays.setAll(sums, j -> Arrays.stream(mass.nz_values, mass.col_idx[j], mass.col_idx[j + 1]).sum());
    return new Structure(stiffness, Assembly.diagonal(sums));
  }

  private static DMatrixSparseCSC moved(DMatrixSparseCSC a, int[] places, int order) {
    Assembly moved = new Assembly(order);
    Assembly.forLower(a, (i, j, value) -> {
      if (places[i] >= 0 && places[j] >= 0) {
        moved.add(places[i], places[j], value);
      }
    });
    return moved.matrix();
  }
}
