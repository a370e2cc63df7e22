package org.ojanewton.pca;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/** PCA by the textbook: centre a copy of the table, and take EJML's singular values of it. */
record Reference(DMatrixRMaj table, DMatrixRMaj means, DMatrixRMaj scales) {

  static Reference of(DMatrixRMaj table, boolean scale) {
    DMatrixRMaj means = CommonOps_DDRM.sumCols(table, null);
    CommonOps_DDRM.divide(means, table.numRows);
    DMatrixRMaj scales = means.createLike();
    for (int j = 0; j < table.numCols; j++) {
      double squares = 0;
      for (int i = 0; i < table.numRows; i++) {
        squares += Math.pow(table.get(i, j) - means.get(j), 2);
      }
      scales.set(j, scale && squares > 0 ? Math.sqrt(squares / (table.numRows - 1)) : 1);
    }
    return new Reference(table, means, scales);
  }

  /** Returns a random table of multiples of 1/64, in which every seventh column is full and has a mean of 32. */
  static DMatrixRMaj table(int rows, int columns, double density, Random random) {
    DMatrixRMaj table = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        double entry = random.nextDouble() < density ? Math.rint(64 * (1 + random.nextGaussian())) / 64 : 0;
        table.set(i, j, j % 7 == 3 ? 32 + entry : entry);
      }
    }
    return table;
  }

  DMatrixRMaj centre(DMatrixRMaj rows) {
    DMatrixRMaj centred = rows.createLike();
    for (int i = 0; i < rows.numRows; i++) {
      for (int j = 0; j < rows.numCols; j++) {
        centred.set(i, j, (rows.get(i, j) - means.get(j)) / scales.get(j));
      }
    }
    return centred;
  }

  double[] variances(int p) {
    return Arrays.stream(SingularOps_DDRM.singularValues(centre(table)), 0, p)
        .map(value -> value * value / (table.numRows - 1)).toArray();
  }
}
