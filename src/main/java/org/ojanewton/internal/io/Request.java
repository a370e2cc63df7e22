package org.ojanewton.internal.io;

import org.ojanewton.internal.kernel.Workers;

/**
 * What is wanted of a file.
 *
 * @param variable the name of an array in a MATLAB file or a NumPy archive, or empty for the only one
 */
public record Request(Use use, Text text, TableOptions cells, String variable, Workers workers) {

  /** What the file should hold. Text does not name its format, so this settles much of how it is read. */
  public enum Use {
    /** Rows of numbers, such as observations or a block of vectors. */
    TABLE,
    /** A matrix of any shape. */
    MATRIX,
    SQUARE,
    GRAPH
  }

  /** Whether each line of a text is a row of the matrix, or one of its entries. */
  public enum Text {
    AUTO,
    DENSE,
    ENTRIES
  }

  /** Returns a request that leaves every choice to the contents. */
  public static Request of(Use use) {
    return new Request(use, Text.AUTO, TableOptions.MATRIX, "", Workers.all());
  }

  /** Returns the same request for a named array. */
  public Request named(String name) {
    return new Request(use, text, cells, name, workers);
  }

  /** Returns the same request with other rules for the cells of a table. */
  public Request with(TableOptions rules) {
    return new Request(use, text, rules, variable, workers);
  }
}
