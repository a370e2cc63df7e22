package org.ojanewton.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said of a table. What is null or empty was not said.
 *
 * @param columns lists of the only columns to analyse, each of names, positions and ranges with commas between them
 * @param excluded such lists of columns to leave out
 */
public record Choices(List<String> columns, List<String> excluded, @Nullable String group, boolean transpose,
    @Nullable Missing missing, @Nullable Totals totals) {

  /** What becomes of missing cells. */
  public enum Missing {
    DROP,
    MEAN
  }

  /** What becomes of rows that may summarise the others. */
  public enum Totals {
    KEEP,
    DROP
  }
}
