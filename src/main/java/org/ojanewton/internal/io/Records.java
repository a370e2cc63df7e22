package org.ojanewton.internal.io;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The records of a delimited text, as FastCSV splits them. Blank rows are passed over. */
final class Records implements Rows {
  private final String file;
  private final char delimiter;
  private final long linesBefore;
  private final Row row = new Row();
  private final Iterator<Row> rows;

  /** The text has one character for each byte. If {@code padded}, spaces may stand around quoted cells. */
  Records(String file, Reader text, char delimiter, boolean padded, long linesBefore) {
    this.file = file;
    this.delimiter = delimiter;
    this.linesBefore = linesBefore;
    rows = CsvReader.builder()
        .fieldSeparator(delimiter)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(padded)
        .maxBufferSize(Limits.LONGEST_LINE)
        .build(new Handler(), text)
        .iterator();
  }

  @Override
  public @Nullable Row next() {
    try {
      while (rows.hasNext()) {
        Row next = rows.next();
        if (next.firstFilled() < next.size() && !isDecoration(next)) {
          return next;
        }
      }
      return null;
    } catch (CsvParseException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw failure;
      }
      throw new BadFileException(file, row.line(), "column " + (row.size() + 1)
          + " has a stray or unclosed quotation mark, or is longer than " + Limits.LONGEST_LINE + " bytes");
    }
  }

  /** Tells a Markdown fence, and a comment that spaces have split into words. */
  private boolean isDecoration(Row next) {
    byte first = next.bytes()[0];
    if (next.comment()) {
      // A label such as %fat is followed by its numbers.
      return delimiter == ' ' && (first == '#' || next.text(0).matches("%+") || !next.text(1).matches("[-+.\\d].*"));
    }
    return first == '`' && !next.quoted(0) && next.size() == 1 && next.text(0).startsWith("```");
  }

  private final class Handler extends CsvCallbackHandler<Row> {
    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return row.size();
    }

    @Override
    protected void beginRecord(long line) {
      row.clear(linesBefore + line);
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
      // A run of spaces is one delimiter.
      if (length > 0 || quoted || delimiter != ' ') {
        row.add(text, offset, length, quoted);
      }
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {
      throw new IllegalStateException("comments are not switched on");
    }

    @Override
    protected void setEmpty() {
      row.clear(row.line());
    }

    @Override
    protected Row buildRecord() {
      return row;
    }
  }
}
