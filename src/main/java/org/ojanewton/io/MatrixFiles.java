package org.ojanewton.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.io.Contents;
import org.ojanewton.internal.io.Request;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Symmetrizer;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;
import org.ojanewton.internal.operator.Canonical;

/**
 * Reads and writes the files of the {@code oja} command: Matrix Market, CSV, TSV and NumPy's {@code .npy}; and, to
 * read only, SciPy's sparse {@code .npz}, Harwell-Boeing, Rutherford-Boeing, MATLAB's {@code .mat} and the lists of
 * entries that CalculiX and Abaqus export. Any of them may be gzipped.
 *
 * <p>CSV and TSV need the optional dependency {@code de.siegmar:fastcsv}, and MATLAB's files {@code
 * us.hebi.matlab.mat:mfl-core}; without it they throw {@link IllegalStateException}.
 */
public final class MatrixFiles {
  /**
   * A complex matrix, whose parts are both dense or both sparse.
   *
   * @param real its real part
   * @param imaginary its imaginary part
   */
  public record Parts(DMatrix real, DMatrix imaginary) {}

  private MatrixFiles() {}

  /**
   * Reads a real matrix in the format that the contents of the file show. Of a table, only the columns of numbers are
   * returned. Text of three columns is a table, unless its name ends in {@code .sti}, {@code .mas} or {@code .mtx}.
   *
   * @param file a file of any file system
   * @return a {@link DMatrixSparseCSC} with both triangles from a sparse format, otherwise a {@link DMatrixRMaj}
   * @throws IllegalArgumentException if the file is malformed, ambiguous or too large, or holds NaN, infinity or
   *     complex numbers; the message names the file and the place
   * @throws IOException if the file cannot be read
   */
  public static DMatrix read(Path file) throws IOException {
    return read(file, "");
  }

  /**
   * Like {@link #read(Path)}, for one of the arrays in a MATLAB file or in an archive from {@code numpy.savez}.
   *
   * @param file the file
   * @param variable the name of the array, such as {@code "K"} or {@code "model.K"}; if empty, the only matrix
   * @return the matrix
   * @throws IllegalArgumentException also if the file has no matrix of that name
   * @throws IOException if the file cannot be read
   */
  public static DMatrix read(Path file, String variable) throws IOException {
    return Tables.read(file, Request.of(Use.TABLE).named(variable)).real(file.toString()).values();
  }

  /**
   * Reads a symmetric matrix as the command does: text may list row, column and value, one triangle is mirrored, and
   * an asymmetry that the precision of the file explains is removed.
   *
   * @param file the file
   * @return a matrix that {@code Eigensolver.of} accepts
   * @throws IllegalArgumentException as {@link #read(Path)} does, and if the matrix is not square or not symmetric
   * @throws IOException if the file cannot be read
   */
  public static DMatrix readSymmetric(Path file) throws IOException {
    Contents contents = Tables.read(file, Request.of(Use.SQUARE));
    return Symmetrizer.apply(file.toString(), contents, false, "Eigensolver.symmetrized")
        .real(file.toString()).values();
  }

  /**
   * Like {@link #read(Path)}, for a matrix that may be complex.
   *
   * @param file the file
   * @return the two arguments of {@code HermitianEigensolver.of}
   * @throws IllegalArgumentException if the file is malformed, ambiguous or too large, or holds NaN or infinity
   * @throws IOException if the file cannot be read
   */
  public static Parts readComplex(Path file) throws IOException {
    Contents contents = Tables.read(file, Request.of(Use.TABLE));
    DMatrix real = contents.values();
    return new Parts(real, Objects.requireNonNullElseGet(contents.imaginary(), real::createLike));
  }

  /**
   * Writes a matrix so that it reads back to the same bits. The file appears whole or not at all.
   *
   * @param file a name that ends in {@code .mtx}, {@code .csv}, {@code .tsv} or {@code .npy}, with or without {@code
   *     .gz}
   * @param matrix any real matrix; a sparse one has its duplicates summed, is never made dense in memory, and stays
   *     sparse in {@code .mtx} alone
   * @throws IllegalArgumentException if the name has another ending or cannot be a writable file, or if the matrix is
   *     empty or holds NaN or infinity
   * @throws IOException if writing fails
   */
  public static void write(Path file, DMatrix matrix) throws IOException {
    if (matrix.getNumRows() == 0 || matrix.getNumCols() == 0) {
      throw new IllegalArgumentException("the matrix is empty");
    }
    DMatrix entries = Canonical.of(matrix);
    Canonical.forEach(entries, (i, j, value) -> {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("the matrix holds " + value);
      }
    });
    Tables.write(file, Table.of(entries));
  }
}
