package org.ojanewton.internal.io;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * The contents of a file.
 *
 * @param values finite numbers, as a {@link DMatrixRMaj} or a {@link DMatrixSparseCSC} with sorted indices
 * @param columnNames one name for each column of {@code values}, or none if the file has no header
 * @param rowLabels one label for each row of {@code values}, or none if the file has no text column
 * @param ignoredColumns the names of the columns that hold no numbers and are not in {@code values}
 * @param notes what a user should know of how the file was read, such as the text columns that were left out
 * @param margins what else a table of observations holds, whose values need not be finite
 */
public record Table(DMatrix values, List<String> columnNames, List<String> rowLabels, List<String> ignoredColumns,
    List<String> notes, Margins margins) {

  /** Makes a table with no margins. */
  public Table(DMatrix values, List<String> columnNames, List<String> rowLabels, List<String> ignoredColumns,
      List<String> notes) {
    this(values, columnNames, rowLabels, ignoredColumns, notes, Margins.NONE);
  }

  /** Returns a table of bare numbers. */
  public static Table of(DMatrix values) {
    return of(values, List.of(), List.of());
  }

  /** Returns a table to write. Either list may be empty. */
  public static Table of(DMatrix values, List<String> columnNames, List<String> rowLabels) {
    return new Table(values, columnNames, rowLabels, List.of(), List.of());
  }

  /** Returns this table with one more note, before the others. */
  Table noting(String note) {
    return new Table(values, columnNames, rowLabels, ignoredColumns,
        Stream.concat(Stream.of(note), notes.stream()).toList(), margins);
  }

  /** Returns the values in dense storage, which is a copy only if they are sparse. */
  public DMatrixRMaj dense() {
    if (values instanceof DMatrixRMaj matrix) {
      return matrix;
    }
    if ((long) values.getNumRows() * values.getNumCols() > Limits.LONGEST_ARRAY) {
      throw new IllegalArgumentException(
          "a " + values.getNumRows() + " x " + values.getNumCols() + " matrix is too large for dense storage");
    }
    return DConvertMatrixStruct.convert((DMatrixSparseCSC) values, (DMatrixRMaj) null);
  }
}
