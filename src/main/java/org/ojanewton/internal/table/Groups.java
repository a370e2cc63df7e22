package org.ojanewton.internal.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Margins;
import org.ojanewton.internal.io.Margins.Text;
import org.ojanewton.internal.io.Notes;

/**
 * The group of each row.
 *
 * @param name the column that gives them
 * @param values one for each row, or none if there are no groups
 */
public record Groups(String name, List<String> values) {
  private static final Groups NONE = new Groups("", List.of());
  private static final int MOST_GUESSED = 12;

  /** Takes the wanted column out of the analysis; without one, takes the first column of text with few values. */
  static Groups of(Frame frame, @Nullable String wanted, boolean optional) {
    if (wanted == null) {
      return frame.texts().stream().filter(text -> hasFewValues(text, frame.rows)).findFirst().map(Groups::of)
          .orElse(NONE);
    }
    Selection.Match match = Selection.find(frame, wanted);
    if (match.isEmpty() && optional) {
      return NONE;
    }
    if (match.isEmpty()) {
      throw Selection.unknown(frame, "--group", wanted);
    }
    if (!match.texts().isEmpty()) {
      Text text = match.texts().get(0);
      if (text.cells().isEmpty()) {
        throw frame.error("--group: " + Notes.quoted(wanted) + " has over " + Margins.MOST_VALUES + " values");
      }
      return of(text);
    }
    int column = match.numbers().nextSetBit(0);
    frame.leaveOut(column);
    return new Groups(frame.name(column),
        IntStream.range(0, frame.height()).mapToObj(row -> frame.spelling(row, column)).toList());
  }

  private static Groups of(Text text) {
    return new Groups(text.name(), text.cells());
  }

  private static boolean hasFewValues(Text text, BitSet rows) {
    long count = text.cells().isEmpty() ? 0
        : rows.stream().mapToObj(text.cells()::get).distinct().limit(MOST_GUESSED + 1).count();
    return count > 1 && count <= MOST_GUESSED && 2 * count <= rows.cardinality();
  }

  Groups ofRows(BitSet rows) {
    return values.isEmpty() ? this : new Groups(name, rows.stream().mapToObj(values::get).toList());
  }
}
