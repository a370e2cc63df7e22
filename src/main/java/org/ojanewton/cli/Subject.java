package org.ojanewton.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.BadFileException;

/**
 * What a result is about.
 *
 * @param noun what each of its values is
 * @param labels a name for each row of its vectors, or none
 * @param census the counts of the graph, if the matrix is that of one
 */
record Subject(String title, String noun, List<String> labels, Graph.@Nullable Census census) {
  static final String EIGENVALUE = "eigenvalue";
  static final String SINGULAR_VALUE = "singular value";

  @Override
  public String title() {
    return BadFileException.printable(title);
  }

  /** Returns the field of the JSON that holds the values. */
  String field() {
    return noun.equals(SINGULAR_VALUE) ? "singularValues" : "eigenvalues";
  }
}
