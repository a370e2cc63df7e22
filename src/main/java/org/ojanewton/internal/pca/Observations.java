package org.ojanewton.internal.pca;

import java.io.Serializable;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** A table with one observation a row, read in place and never written. */
public interface Observations extends Serializable {

  /** Wraps a {@link DMatrixRMaj} or a {@link DMatrixSparseCSC}. */
  static Observations of(DMatrix table) {
    if (table instanceof DMatrixRMaj dense) {
      return new DenseObservations(new double[][] {dense.data}, dense.numRows, dense.numCols);
    }
    if (table instanceof DMatrixSparseCSC sparse) {
      return new SparseObservations(sparse);
    }
    throw new IllegalArgumentException(
        "a table must be a DMatrixRMaj or a DMatrixSparseCSC, not a " + table.getClass().getSimpleName());
  }

  /** Wraps an array of rows. */
  static Observations of(double[][] table) {
    int columns = table.length == 0 ? 0 : table[0].length;
    for (int i = 1; i < table.length; i++) {
      if (table[i].length != columns) {
        throw new IllegalArgumentException(
            "row " + (i + 1) + " of the table has " + table[i].length + " entries, but row 1 has " + columns);
      }
    }
    return new DenseObservations(table.clone(), table.length, columns);
  }

  /** Returns m, the number of rows. */
  int rows();

  /** Returns n, the number of columns. */
  int columns();

  /** Throws if an entry is NaN or infinite, naming it. */
  void requireFinite();

  /** Returns the statistics of the columns of a table with at least one row. They are not finite if an entry is not. */
  Moments moments(Crew crew);

  /** Returns a view of the table with its columns centred and weighted. */
  CentredTable centred(Centring centring, Crew crew);

  /** Returns the refusal of the entry at a row and a column, both counted from zero. */
  static IllegalArgumentException notFinite(int row, int column, double value) {
    return new IllegalArgumentException(
        "row " + (row + 1) + ", column " + (column + 1) + " of the table is " + value + "; entries must be finite");
  }
}
