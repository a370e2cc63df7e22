package org.ojanewton.pca;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertArrays;
import org.ejml.ops.DConvertMatrixStruct;

/** The forms in which a table can be given. */
enum Storage {
  DENSE, ARRAYS, SPARSE;

  Pca pca(DMatrixRMaj table) {
    return this == ARRAYS ? Pca.of(DConvertArrays.convert(table)) : Pca.of(this == DENSE ? table : sparse(table));
  }

  DMatrixRMaj scores(PrincipalComponents components, DMatrixRMaj rows) {
    return this == ARRAYS
        ? components.scores(DConvertArrays.convert(rows)) : components.scores(this == DENSE ? rows : sparse(rows));
  }

  private static DMatrixSparseCSC sparse(DMatrixRMaj table) {
    return DConvertMatrixStruct.convert(table, (DMatrixSparseCSC) null, 0);
  }
}
