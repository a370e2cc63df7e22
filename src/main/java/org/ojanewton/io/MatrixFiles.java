package org.ojanewton.io;

import java.io.IOException;
import java.nio.file.Path;
import org.ejml.data.DMatrix;
import org.ojanewton.internal.io.Tables;

/** Reads and writes the files of the {@code oja} command. */
public final class MatrixFiles {
  private MatrixFiles() {}

  /** Reads a matrix: a {@code DMatrixSparseCSC} from a sparse format, otherwise a {@code DMatrixRMaj}. */
  public static DMatrix read(Path file) throws IOException {
    return Tables.read(file).values();
  }
}
