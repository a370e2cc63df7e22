package org.ojanewton.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ojanewton.internal.io.BadFileException;

/** Columns of text, aligned on the right, for a person to read. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... headings) {
    row(headings);
  }

  /** Returns a result to 13 significant digits. */
  static String number(double value) {
    return String.format(Locale.ROOT, "%.13g", value);
  }

  /** Returns a result with enough digits to identify the double. */
  static String exact(double value) {
    return String.format(Locale.ROOT, "%.17g", value);
  }

  /** Returns an error or a residual to two digits. */
  static String rough(double value) {
    return String.format(Locale.ROOT, "%.1e", value);
  }

  /** Returns a finite upper bound to two digits, rounded so that it still holds. */
  static String bound(double value) {
    return String.format(Locale.ROOT, "%.1e", new BigDecimal(value, new MathContext(2, RoundingMode.CEILING)));
  }

  TextTable row(String... cells) {
    rows.add(List.of(cells).stream().map(BadFileException::printable).toList());
    return this;
  }

  void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int j = 0; j < row.size(); j++) {
        widths[j] = Math.max(widths[j], row.get(j).length());
      }
    }
    for (List<String> row : rows) {
      for (int j = 0; j < row.size(); j++) {
        out.print(" ".repeat(2 + widths[j] - row.get(j).length()) + row.get(j));
      }
      out.println();
    }
  }
}
