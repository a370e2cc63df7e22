package org.ojanewton.internal.operator;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseTriplet;

/** Assembles a square matrix from others, in the form that takes less memory unless all of them are sparse. */
public final class Tiling {
  private static final long MOST_ENTRIES = Integer.MAX_VALUE - 8;

  private final int order;
  private final List<Tile> tiles = new ArrayList<>();

  private record Tile(DMatrix matrix, int row, int column, double factor) {
    long stored() {
      return matrix instanceof DMatrixSparse sparse ? sparse.getNonZeroLength() : matrix.getNumElements();
    }
  }

  /** Starts from zero. */
  public Tiling(int order) {
    this.order = order;
  }

  /**
   * Returns a matrix in {@link Canonical} form; {@code name} is what an error calls it.
   *
   * @throws IllegalArgumentException if it is empty or not finite
   */
  public static DMatrix checked(String name, DMatrix a) {
    if (a.getNumRows() == 0 || a.getNumCols() == 0) {
      throw new IllegalArgumentException(name + " is empty: it is " + a.getNumRows() + " x " + a.getNumCols());
    }
    DMatrix form = Canonical.of(a);
    Canonical.forEach(form, (i, j, entry) -> Survey.requireFinite(name, i, j, entry));
    return form;
  }

  /** Places a multiple of a matrix in {@link Canonical} form, with its first entry at this row and column. */
  public Tiling with(double factor, DMatrix tile, int row, int column) {
    if (factor != 0) {
      tiles.add(new Tile(tile, row, column, factor));
    }
    return this;
  }

  /** Returns the matrix. The tiles must not overlap. */
  public DMatrix matrix() {
    long stored = tiles.stream().mapToLong(Tile::stored).sum();
    long all = (long) order * order;
    boolean dense = all <= MOST_ENTRIES && all <= 3 * stored
        && tiles.stream().anyMatch(tile -> tile.matrix instanceof DMatrixRMaj);
    if (dense) {
      DMatrixRMaj whole = new DMatrixRMaj(order, order);
      forEach(whole::unsafe_set);
      return whole;
    }
    if (2 * stored > MOST_ENTRIES) {
      throw new IllegalArgumentException("the matrix is too large: its symmetric form has " + stored + " entries");
    }
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(order, order, (int) stored);
    forEach(triplets::addItem);
    return Canonical.of(triplets);
  }

  private void forEach(Canonical.Visitor visitor) {
    for (Tile tile : tiles) {
      Canonical.forEach(tile.matrix, (i, j, entry) -> {
        if (entry != 0) {
          visitor.visit(tile.row + i, tile.column + j, tile.factor * entry);
        }
      });
    }
  }
}
