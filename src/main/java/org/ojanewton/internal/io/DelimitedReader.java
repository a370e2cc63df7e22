package org.ojanewton.internal.io;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Reads text in rows and cells: CSV, TSV and their kin, expression tables, and libsvm. */
final class DelimitedReader {
  private static final int SAMPLE_BYTES = 1 << 20;

  private DelimitedReader() {}

  static Table read(Source source) throws IOException {
    return read(source, TableOptions.MATRIX);
  }

  static Table read(Source source, TableOptions options) throws IOException {
    Optionals.requireCsv(source.name());
    String file = source.name();
    String sample = source.peek(SAMPLE_BYTES);
    // Delimiters and digits are ASCII, so the encoding matters only to the few cells that are kept as text.
    Reader text = new InputStreamReader(source.stream(), StandardCharsets.ISO_8859_1);
    try {
      if (LibsvmReader.matches(sample)) {
        if (!options.observations()) {
          throw new BadFileException(file, "this is a libsvm table, which only pca reads");
        }
        return LibsvmReader.read(file, text);
      }
      if (ExpressionReader.matches(sample)) {
        return ExpressionReader.read(file, sample, text, options);
      }
      if (QuotedLines.matches(sample)) {
        return cells(file, QuotedLines.unwrap(sample), new QuotedLines(text), options)
            .noting("each line is in quotation marks as a whole, and was split inside them");
      }
      return cells(file, sample, text, options);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static Table cells(String file, String sample, Reader text, TableOptions options) {
    Dialect dialect = Dialect.of(sample);
    Records records = dialect.records(file, text);
    Layout layout = new Layout(file, records.head(), dialect.delimiter(), options);
    return new TableBuilder(file, layout, dialect.delimiter(), options).read(records);
  }
}
