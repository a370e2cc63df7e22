package org.ojanewton.internal.io;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ojanewton.internal.io.Cell.Mark;

/** Settles from all the numbers of a table whether 1,234 and 1.234 have a decimal mark or a thousands separator. */
final class DecimalMarks {
  private final String file;
  private final char delimiter;
  private final Map<Mark, Place> first = new EnumMap<>(Mark.class);
  /** The numbers with a mark that could set off thousands, which were read as if it were a decimal mark. */
  private final Map<Mark, BitSet> doubtful = new EnumMap<>(
      Map.of(Mark.LIKELY_POINT, new BitSet(), Mark.LIKELY_COMMA, new BitSet()));

  /** A cell, as a message describes it. */
  record Place(long line, String description) {}

  DecimalMarks(String file, char delimiter) {
    this.file = file;
    this.delimiter = delimiter;
  }

  void add(int index, Mark mark, Supplier<Place> place) {
    if (!first.containsKey(mark)) {
      first.put(mark, place.get());
    }
    BitSet indices = doubtful.get(mark);
    if (indices != null) {
      indices.set(index);
    }
  }

  /** Corrects the numbers that turn out to have a thousands separator, or refuses if the table does not tell. */
  void settle(double[] values, List<String> notes) {
    // A semicolon is the delimiter where the decimal mark is a comma. Tabs and spaces tell nothing.
    boolean comma = delimiter == ';' || (delimiter != ',' && first.containsKey(Mark.COMMA));
    Mark usual = comma ? Mark.COMMA : Mark.POINT;
    Mark doubt = comma ? Mark.LIKELY_POINT : Mark.LIKELY_COMMA;
    Place clear = first.get(comma ? Mark.POINT : Mark.COMMA);
    Place unclear = first.get(doubt);
    Place opposite = first.get(comma ? Mark.LIKELY_COMMA : Mark.LIKELY_POINT);
    if (clear != null && opposite != null) {
      throw clash(opposite, clear);
    }
    if (unclear == null) {
      return;
    }
    if (clear != null) {
      Place contrary = first.get(usual);
      if (contrary != null) {
        throw clash(unclear, contrary);
      }
      return;
    }
    if (!first.containsKey(usual)) {
      throw new BadFileException(file, unclear.line(), unclear.description()
          + " could have a decimal mark or a thousands separator; write a fourth decimal, or no separator");
    }
    doubtful.getOrDefault(doubt, new BitSet()).stream().forEach(k -> values[k] = Math.rint(1000 * values[k]));
    notes.add(unclear.description() + " and its like were read as thousands, since other cells have a decimal "
        + (comma ? "comma" : "point"));
  }

  private BadFileException clash(Place unclear, Place other) {
    return new BadFileException(file, unclear.line(), unclear.description() + " does not agree with "
        + other.description() + "; use one decimal mark and no thousands separator");
  }
}
