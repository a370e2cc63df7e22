package org.ojanewton.internal.operator;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** Brings any of EJML's real matrices to one of two forms: dense by rows, or columns with strictly ascending rows. */
public final class Canonical {
  /** Takes one entry, whose indices count from 0. */
  public interface Visitor {
    void visit(int row, int column, double value);
  }

  private Canonical() {}

  /**
   * Returns a {@link DMatrixSparseCSC} for a sparse matrix, with its duplicates summed in their order, and otherwise a
   * {@link DMatrixRMaj}. The argument is not changed, and the result may share its arrays. Its flag {@code
   * indicesSorted} is not trusted, since EJML leaves it set when the arrays are filled directly.
   */
  public static DMatrix of(DMatrix a) {
    if (a instanceof DMatrixSparseCSC sparse) {
      return isStrictlySorted(sparse) ? flagged(sparse) : merged(transposed(transposed(sparse)));
    }
    if (a instanceof DMatrixSparseTriplet triplets) {
      return of(byColumn(triplets));
    }
    return a instanceof DMatrixRMaj ? a : new DMatrixRMaj(a);
  }

  /** Visits each stored entry of a matrix in either form. */
  public static void forEach(DMatrix a, Visitor visitor) {
    if (a instanceof DMatrixSparseCSC sparse) {
      for (int j = 0; j < sparse.numCols; j++) {
        for (int e = sparse.col_idx[j]; e < sparse.col_idx[j + 1]; e++) {
          visitor.visit(sparse.nz_rows[e], j, sparse.nz_values[e]);
        }
      }
      return;
    }
    for (int i = 0; i < a.getNumRows(); i++) {
      for (int j = 0; j < a.getNumCols(); j++) {
        visitor.visit(i, j, a.unsafe_get(i, j));
      }
    }
  }

  /** Returns the transpose, whose rows ascend in each column and whose duplicates keep their order. */
  static DMatrixSparseCSC transposed(DMatrixSparseCSC a) {
    return CommonOps_DSCC.transpose(a, null, null);
  }

  static boolean isStrictlySorted(DMatrixSparseCSC a) {
    for (int j = 0; j < a.numCols; j++) {
      for (int e = a.col_idx[j] + 1; e < a.col_idx[j + 1]; e++) {
        if (a.nz_rows[e - 1] >= a.nz_rows[e]) {
          return false;
        }
      }
    }
    return true;
  }

  private static DMatrixSparseCSC flagged(DMatrixSparseCSC sorted) {
    return sorted.indicesSorted && sorted.nz_length == sorted.col_idx[sorted.numCols]
        ? sorted
        : wrap(sorted.numRows, sorted.numCols, sorted.col_idx, sorted.nz_rows, sorted.nz_values);
  }

  /** Returns the matrix of compressed columns whose rows ascend strictly, without copying them. */
  public static DMatrixSparseCSC wrap(int rows, int columns, int[] starts, int[] indices, double[] values) {
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(0, 0, 0);
    matrix.numRows = rows;
    matrix.numCols = columns;
    matrix.col_idx = starts;
    matrix.nz_rows = indices;
    matrix.nz_values = values;
    matrix.nz_length = starts[columns];
    matrix.indicesSorted = true;
    return matrix;
  }

  private static DMatrixSparseCSC merged(DMatrixSparseCSC a) {
    int kept = 0;
    for (int j = 0; j < a.numCols; j++) {
      int from = a.col_idx[j];
      a.col_idx[j] = kept;
      for (int e = from; e < a.col_idx[j + 1]; e++) {
        if (e > from && a.nz_rows[e] == a.nz_rows[kept - 1]) {
          a.nz_values[kept - 1] += a.nz_values[e];
        } else {
          a.nz_rows[kept] = a.nz_rows[e];
          a.nz_values[kept++] = a.nz_values[e];
        }
      }
    }
    a.col_idx[a.numCols] = kept;
    return flagged(a);
  }

  private static DMatrixSparseCSC byColumn(DMatrixSparseTriplet triplets) {
    int[] places = triplets.nz_rowcol.data;
    DMatrixSparseCSC a = new DMatrixSparseCSC(triplets.numRows, triplets.numCols, triplets.nz_length);
    for (int k = 0; k < triplets.nz_length; k++) {
      int i = places[2 * k];
      int j = places[2 * k + 1];
      if (i < 0 || i >= a.numRows || j < 0 || j >= a.numCols) {
        throw new IllegalArgumentException(
            "a triplet at (" + i + ", " + j + ") is outside the " + a.numRows + " x " + a.numCols + " matrix");
      }
      a.col_idx[j]++;
    }
    Arrays.setAll(a.col_idx, j -> j == 0 ? a.col_idx[0] : a.col_idx[j - 1] + a.col_idx[j]);
    for (int k = triplets.nz_length - 1; k >= 0; k--) {
      int at = --a.col_idx[places[2 * k + 1]];
      a.nz_rows[at] = places[2 * k];
      a.nz_values[at] = triplets.nz_value.data[k];
    }
    a.nz_length = triplets.nz_length;
    return a;
  }
}
