package org.ojanewton.io;

import java.io.IOException;
import java.nio.file.Path;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixD1;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;

/**
 * Reads and writes the files of the {@code oja} command: Matrix Market, CSV, TSV, NumPy's {@code .npy} and, to read
 * only, SciPy's sparse {@code .npz}. Any of them may be gzipped.
 *
 * <p>CSV and TSV need the optional dependency {@code de.siegmar:fastcsv}; without it they throw {@link
 * IllegalStateException}.
 */
public final class MatrixFiles {
  private MatrixFiles() {}

  /**
   * Reads a matrix in the format that the contents of the file show. Of a table, only the columns of numbers are
   * returned.
   *
   * @return a {@link DMatrixSparseCSC} with both triangles from a sparse format, otherwise a {@link DMatrixRMaj}
   * @throws IllegalArgumentException if the file is malformed, ambiguous or too large, or holds NaN or infinity; the
   *     message names the file and the place
   * @throws IOException if the file cannot be read
   */
  public static DMatrix read(Path file) throws IOException {
    return Tables.read(file).values();
  }

  /**
   * Writes a matrix so that it reads back to the same bits. The file appears whole or not at all.
   *
   * @param file a name that ends in {@code .mtx}, {@code .csv}, {@code .tsv} or {@code .npy}, with or without {@code
   *     .gz}; a {@link DMatrixSparseCSC} stays sparse in {@code .mtx} alone
   * @throws IllegalArgumentException if the name has another ending or cannot be a writable file, or if the matrix is
   *     empty or holds NaN or infinity
   * @throws IOException if writing fails
   */
  public static void write(Path file, DMatrix matrix) throws IOException {
    if (matrix.getNumRows() == 0 || matrix.getNumCols() == 0) {
      throw new IllegalArgumentException("the matrix is empty");
    }
    if (matrix instanceof DMatrixSparseCSC sparse) {
      requireFinite(sparse.nz_values, sparse.nz_length);
    } else {
      DMatrixD1 dense = matrix instanceof DMatrixD1 same ? same : new DMatrixRMaj(matrix);
      requireFinite(dense.data, dense.getNumElements());
    }
    Tables.write(file, Table.of(matrix));
  }

  private static void requireFinite(double[] values, int count) {
    for (int k = 0; k < count; k++) {
      if (!Double.isFinite(values[k])) {
        throw new IllegalArgumentException("the matrix holds " + values[k]);
      }
    }
  }
}
