package org.ojanewton.internal.io;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.io.Cell.Mark;

/** Settles from all the numbers of a table whether 1,234 and 1.234 have a decimal mark or a thousands separator. */
final class DecimalMarks {
  private final String file;
  private final char delimiter;
  private final TableOptions options;
  private final Map<Mark, Place> first = new EnumMap<>(Mark.class);
  /** The numbers with a mark that could set off thousands, which were read as if it were a decimal mark. */
  private final BitSet points = new BitSet();
  private final BitSet commas = new BitSet();

  /** A cell, as a message describes it. */
  record Place(long line, String description) {}

  DecimalMarks(String file, char delimiter, TableOptions options) {
    this.file = file;
    this.delimiter = delimiter;
    this.options = options;
  }

  void add(int index, Mark mark, Supplier<Place> place) {
    if (!first.containsKey(mark)) {
      first.put(mark, place.get());
    }
    if (mark == Mark.LIKELY_POINT || mark == Mark.LIKELY_COMMA) {
      (mark == Mark.LIKELY_POINT ? points : commas).set(index);
    }
  }

  /** Corrects the numbers that turn out to have a thousands separator, or refuses if the table does not tell. */
  void settle(DMatrixRMaj values, List<String> notes) {
    Character declared = options.decimalMark();
    if (declared != null) {
      makeThousands(values, declared == ',' ? points : commas);
      return;
    }
    // A semicolon is the delimiter where the decimal mark is a comma. Tabs and spaces tell nothing.
    boolean comma = delimiter == ';' || (delimiter != ',' && first.containsKey(Mark.COMMA));
    Place usual = first.get(comma ? Mark.COMMA : Mark.POINT);
    Place clear = first.get(comma ? Mark.POINT : Mark.COMMA);
    Place unclear = first.get(comma ? Mark.LIKELY_POINT : Mark.LIKELY_COMMA);
    Place opposite = first.get(comma ? Mark.LIKELY_COMMA : Mark.LIKELY_POINT);
    if (clear != null && opposite != null) {
      throw clash(opposite, clear);
    }
    if (clear != null && unclear != null && usual != null) {
      throw clash(unclear, usual);
    }
    if (comma && usual == null && opposite != null) {
      if (amongWholeNumbers(values, commas, true)) {
        throw doubt(opposite);
      }
      notes.add(opposite.description() + " and its like were read with a decimal comma" + override("point"));
    }
    if (unclear == null || clear != null) {
      return;
    }
    BitSet doubtful = comma ? points : commas;
    if (usual == null && delimiter != ',' && !amongWholeNumbers(values, doubtful, false)) {
      throw doubt(unclear);
    }
    makeThousands(values, doubtful);
    notes.add(unclear.description() + " and its like were read as thousands"
        + (usual == null ? "" : ", since other cells have a decimal " + (comma ? "comma" : "point"))
        + override(comma ? "point" : "comma"));
  }

  /**
   * Tells whether such a number shares its column with a bare whole one of two digits or more, as thousands do. A
   * {@code padded} one ends in a zero, which a decimal has only where every number has three decimals.
   */
  private static boolean amongWholeNumbers(DMatrixRMaj values, BitSet doubtful, boolean padded) {
    BitSet columns = new BitSet();
    doubtful.stream().filter(k -> !padded || Math.rint(1000 * values.data[k]) % 10 == 0)
        .forEach(k -> columns.set(k % values.numCols));
    for (int k = 0; k < values.getNumElements(); k++) {
      if (!doubtful.get(k) && columns.get(k % values.numCols) && Math.abs(values.data[k]) >= 10
          && values.data[k] % 1 == 0) {
        return true;
      }
    }
    return false;
  }

  private static void makeThousands(DMatrixRMaj values, BitSet indices) {
    indices.stream().forEach(k -> values.data[k] = Math.rint(1000 * values.data[k]));
  }

  private String override(String mark) {
    return options.observations() ? "; --decimal " + mark + " overrides" : "";
  }

  private BadFileException doubt(Place unclear) {
    return refusal(unclear, "could have a decimal mark or a thousands separator",
        "write a fourth decimal, or no separator");
  }

  private BadFileException clash(Place unclear, Place other) {
    return refusal(unclear, "does not agree with " + other.description(),
        "use one decimal mark and no thousands separator");
  }

  private BadFileException refusal(Place place, String problem, String remedy) {
    return new BadFileException(file, place.line(), place.description() + " " + problem + "; "
        + (options.observations() ? "say --decimal point or --decimal comma" : remedy));
  }
}
