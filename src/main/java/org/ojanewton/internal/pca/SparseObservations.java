package org.ojanewton.internal.pca;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** A sparse table in compressed columns, with a copy in compressed rows so that both products gather. */
final class SparseObservations implements Observations {
  private static final long serialVersionUID = 1;
  private static final int COLUMNS_A_TASK = 1024;

  final DMatrixSparseCSC byColumn;
  final DMatrixSparseCSC byRow;

  SparseObservations(DMatrixSparseCSC table) {
    byColumn = table;
    byRow = CommonOps_DSCC.transpose(table, null, null);
    for (int i = 0; i < table.numRows; i++) {
      for (int e = byRow.col_idx[i] + 1; e < byRow.col_idx[i + 1]; e++) {
        if (byRow.nz_rows[e] == byRow.nz_rows[e - 1]) {
          throw new IllegalArgumentException("row " + (i + 1) + ", column " + (byRow.nz_rows[e] + 1)
              + " of the table is stored twice; CommonOps_DSCC.duplicatesAdd merges such entries");
        }
      }
    }
  }

  @Override
  public int rows() {
    return byColumn.numRows;
  }

  @Override
  public int columns() {
    return byColumn.numCols;
  }

  @Override
  public void requireFinite() {
    for (int i = 0; i < rows(); i++) {
      for (int e = byRow.col_idx[i]; e < byRow.col_idx[i + 1]; e++) {
        if (!Double.isFinite(byRow.nz_values[e])) {
          throw Observations.notFinite(i, byRow.nz_rows[e], byRow.nz_values[e]);
        }
      }
    }
  }

  @Override
  public Moments moments(Crew crew) {
    Moments moments = new Moments(rows(), columns());
    crew.tile(columns(), COLUMNS_A_TASK, (part, from, to) -> {
      for (int j = from; j < to; j++) {
        crew.check();
        moments.measure(j, byColumn.nz_values, byColumn.col_idx[j], byColumn.col_idx[j + 1]);
      }
    });
    return moments;
  }

  @Override
  public CentredTable centred(Centring centring, Crew crew) {
    return new CentredSparse(this, centring, crew);
  }

  /** Returns some of the columns in dense storage. */
  DenseObservations select(int[] columns, Crew crew) {
    double[] entries = new double[Math.multiplyExact(rows(), columns.length)];
    for (int j = 0; j < columns.length; j++) {
      crew.check();
      for (int e = byColumn.col_idx[columns[j]]; e < byColumn.col_idx[columns[j] + 1]; e++) {
        entries[byColumn.nz_rows[e] * columns.length + j] = byColumn.nz_values[e];
      }
    }
    return new DenseObservations(new double[][] {entries}, rows(), columns.length);
  }
}
