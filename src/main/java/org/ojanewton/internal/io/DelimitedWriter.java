package org.ojanewton.internal.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.regex.Pattern;
import org.ejml.data.DMatrix;

/** Writes CSV and TSV. Names and labels are quoted, and never reach a spreadsheet as formulas. */
final class DelimitedWriter {
  /** The signs that start a formula, also in their full-width forms, and the controls that can hide one. */
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}\\p{C}]*+[-=+@\\uff0d\\uff1d\\uff0b\\uff20]");

  private DelimitedWriter() {}

  static void write(Table table, char delimiter, Writer out) throws IOException {
    DMatrix values = table.values();
    int labels = table.rowLabels().isEmpty() ? 0 : 1;
    boolean header = labels > 0 || !table.columnNames().isEmpty();
    QuoteStrategy textOnly = new QuoteStrategy() {
      @Override
      public boolean quoteValue(int line, int column, String value) {
        return column < labels || (header && line == 1);
      }
    };
    CsvWriter csv = CsvWriter.builder()
        .fieldSeparator(delimiter).lineDelimiter(LineDelimiter.LF).quoteStrategy(textOnly).build(out);
    String[] cells = new String[labels + values.getNumCols()];
    try {
      if (header) {
        cells[0] = "";
        for (int j = 0; j < values.getNumCols(); j++) {
          cells[labels + j] = table.columnNames().isEmpty() ? "column " + (j + 1) : inert(table.columnNames().get(j));
        }
        csv.writeRecord(cells);
      }
      for (int i = 0; i < values.getNumRows(); i++) {
        if (labels > 0) {
          cells[0] = inert(table.rowLabels().get(i));
        }
        for (int j = 0; j < values.getNumCols(); j++) {
          cells[labels + j] = Double.toString(values.unsafe_get(i, j));
        }
        csv.writeRecord(cells);
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A leading apostrophe makes a spreadsheet take a cell as text. */
  private static String inert(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
