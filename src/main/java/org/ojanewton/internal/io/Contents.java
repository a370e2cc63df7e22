package org.ojanewton.internal.io;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.operator.Canonical;

/**
 * All that a file says of a matrix.
 *
 * @param table the real part, with its names and notes
 * @param imaginary the imaginary part in the same kind of storage, unless it is zero
 * @param unknowns for a list of entries, which states no size, the ascending keys by which it knows its rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Contents(Table table, @Nullable DMatrix imaginary, long @Nullable [] unknowns) {

  static Contents of(Table table) {
    return new Contents(table, null, null);
  }

  static Contents of(DMatrix real, @Nullable DMatrix imaginary) {
    boolean[] complex = {false};
    if (imaginary != null) {
      Canonical.forEach(imaginary, (i, j, value) -> complex[0] |= value != 0);
    }
    return new Contents(Table.of(real), complex[0] ? imaginary : null, null);
  }

  /** Returns the real part. */
  public DMatrix values() {
    return table.values();
  }

  /** Returns the table, or refuses a complex one. */
  public Table real(String file) {
    if (imaginary != null) {
      throw new BadFileException(file, "the entries are complex, but real ones are needed here");
    }
    return table;
  }

  /** Changes both parts. The change is also given the sign that a part of a Hermitian matrix takes when transposed. */
  public Contents map(BiFunction<DMatrix, Integer, DMatrix> change) {
    return new Contents(with(change.apply(values(), 1), table.rowLabels(), table.notes()),
        imaginary == null ? null : change.apply(imaginary, -1), unknowns);
  }

  Contents labelled(List<String> labels) {
    return new Contents(with(values(), labels, table.notes()), imaginary, unknowns);
  }

  Contents noting(String note) {
    List<String> notes = Stream.concat(table.notes().stream(), Stream.of(note)).toList();
    return new Contents(with(values(), table.rowLabels(), notes), imaginary, unknowns);
  }

  private Table with(DMatrix values, List<String> labels, List<String> notes) {
    return new Table(values, table.columnNames(), labels, table.ignoredColumns(), notes);
  }
}
