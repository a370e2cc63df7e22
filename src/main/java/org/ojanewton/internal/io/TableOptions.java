package org.ojanewton.internal.io;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of a text or a sheet are read. What is null is decided from the file.
 *
 * @param observations whether the file is a table of observations, whose faulty cells are handed on with its {@link
 *     Margins}, and not a matrix, which must be whole
 * @param decimalMark a point or a comma
 * @param missingCodes the numbers and words that stand for a missing cell, beside the usual ones
 * @param knownNames the names of a table that this one continues; a row that holds them is a header
 */
public record TableOptions(boolean observations, @Nullable Boolean header, @Nullable Character decimalMark,
    @Nullable String sheet, List<String> missingCodes, List<String> knownNames) {

  /** For a matrix. */
  public static final TableOptions MATRIX = new TableOptions(false, null, null, null, List.of(), List.of());

  /** Returns these options for further rows of a table with these names. */
  public TableOptions continuing(List<String> names) {
    return new TableOptions(observations, header, decimalMark, sheet, missingCodes, names);
  }
}
