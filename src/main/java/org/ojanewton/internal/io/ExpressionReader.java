package org.ojanewton.internal.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads tables of gene expression that declare their own layout: GCT 1.2 and 1.3, and GEO's matrices and data sets. */
final class ExpressionReader {
  private static final String COUNT = "[\t ,;\"]+(\\d{1,9})";
  private static final Pattern GCT = Pattern.compile(
      "\\s*\"?#1\\.[23][\\s,;\"]*[\r\n][ \"]*(\\d{1,9})" + COUNT + "(?:" + COUNT + COUNT + ")?[\t ,;\"]*[\r\n]");
  private static final Pattern GEO =
      Pattern.compile("(?i)\\s*\"?(!(series|sample|dataset|platform)_\\w+|\\^(database|dataset|series|sample) ?=)");
  private static final Pattern BEGIN = Pattern.compile("(?i)\"?!\\w+_table_begin");
  private static final Pattern END = Pattern.compile("(?i)!\\w+_table_end");
  private static final String SAMPLE = "!Sample_";
  private static final Pattern CHARACTERISTIC = Pattern.compile("([^:]+): .*");

  private final String file;
  private final BufferedReader text;
  private final TableOptions options;
  private long lines;

  private ExpressionReader(String file, Reader text, TableOptions options) {
    this.file = file;
    this.text = new BufferedReader(text);
    this.options = options;
  }

  static boolean matches(String sample) {
    return GCT.matcher(sample).lookingAt() || GEO.matcher(sample).lookingAt();
  }

  static Table read(String file, String sample, Reader text, TableOptions options) throws IOException {
    ExpressionReader reader = new ExpressionReader(file, text, options);
    Matcher gct = GCT.matcher(sample);
    return gct.lookingAt() ? reader.gct(gct, Dialect.of(sample.substring(gct.end()))) : reader.geo();
  }

  /** The second line counts the genes and the samples, and in 1.3 the columns and the rows that describe them. */
  private Table gct(Matcher counts, Dialect dialect) {
    int genes = Integer.parseInt(counts.group(1));
    int samples = Integer.parseInt(counts.group(2));
    int textColumns = 1 + (counts.group(3) == null ? 1 : Integer.parseInt(counts.group(3)));
    int textRows = counts.group(4) == null ? 0 : Integer.parseInt(counts.group(4));
    Records records = dialect.records(file, text);
    Row header = required(records);
    while (header.filled() <= 4 && (header.comment() || header.text(0).matches("[\\d\\s]+"))) {
      header = required(records);
    }
    List<Row> descriptions = new ArrayList<>();
    while (descriptions.size() < textRows) {
      descriptions.add(required(records));
    }
    Table table = table("GCT", header, descriptions, j -> j >= textColumns, dialect.delimiter(), records);
    int named = header.lastFilled() + 1 - textColumns;
    if (table.values().getNumRows() != genes || named != samples) {
      throw new BadFileException(file, "the GCT header promises " + genes + " rows of " + samples
          + " samples, but there are " + table.values().getNumRows() + " of " + named);
    }
    return table;
  }

  /** The lines above the table are free text, in which quotation marks need not pair, so they are split here. */
  private Table geo() throws IOException {
    List<Row> descriptions = new ArrayList<>();
    String line = line();
    for (; line != null && !BEGIN.matcher(line).lookingAt(); line = line()) {
      if (line.startsWith(SAMPLE) && line.contains("\t")) {
        descriptions.add(description(line));
      }
    }
    if (line == null) {
      throw new BadFileException(file, "this GEO file has no table, or is cut short before it");
    }
    Records records = new Records(file, text, '\t', true, lines);
    Rows rows = () -> {
      Row row = records.next();
      if (row == null) {
        throw new BadFileException(file, "the GEO table is cut short: no line marks its end");
      }
      return row.bytes()[0] != '!' || !END.matcher(row.text(0)).matches() ? row : null;
    };
    Row header = required(rows);
    if (IntStream.range(0, header.size()).noneMatch(j -> header.text(j).startsWith("GSM"))
        && !line.contains("matrix")) {
      throw new BadFileException(file, header.line(), "this GEO table has no samples side by side; use the series"
          + " matrix or a data set");
    }
    boolean matrix = line.contains("matrix");
    return table("GEO", header, descriptions, j -> matrix ? j > 0 : header.text(j).startsWith("GSM"), '\t', rows);
  }

  /** A characteristic, such as "tissue: liver" in every cell, goes by its own name. */
  private Row description(String line) {
    String[] cells = line.replace("\"", "").strip().split("\t", -1);
    Map<String, Integer> keys = new HashMap<>();
    for (int j = 1; j < cells.length; j++) {
      Matcher pair = CHARACTERISTIC.matcher(cells[j]);
      keys.merge(pair.matches() ? pair.group(1) : "", 1, Integer::sum);
    }
    String key = keys.size() == 1 && cells[0].contains("characteristics") ? keys.keySet().iterator().next() : "";
    Row row = new Row();
    row.clear(lines);
    row.add(key.isEmpty() ? cells[0].substring(SAMPLE.length()) : key, true);
    for (int j = 1; j < cells.length; j++) {
      row.add(key.isEmpty() ? cells[j] : cells[j].substring(key.length() + 1), true);
    }
    return row;
  }

  private Table table(String format, Row header, List<Row> descriptions, IntPredicate numeric, char delimiter,
      Rows rows) {
    Row first = rows.next();
    if (first == null) {
      throw new BadFileException(file, header.line(), "the " + format + " table has a header but no row of numbers");
    }
    Layout layout = new Layout(file, header, descriptions, first.copy(), numeric);
    return new TableBuilder(file, layout, delimiter, options).read(rows)
        .noting("read as " + format + ", with genes in rows"
            + (options.observations() ? "; the samples are the observations only under --transpose" : ""));
  }

  private Row required(Rows rows) {
    Row row = rows.next();
    if (row == null) {
      throw new BadFileException(file, "the file ends before its table");
    }
    return row.copy();
  }

  private @Nullable String line() throws IOException {
    StringBuilder line = new StringBuilder();
    int c = text.read();
    for (; c >= 0 && c != '\n' && c != '\r'; c = text.read()) {
      if (line.append((char) c).length() > Limits.LONGEST_LINE) {
        throw new BadFileException(file, lines + 1, "is longer than " + Limits.LONGEST_LINE + " bytes");
      }
    }
    text.mark(1);
    if (c == '\r' && text.read() != '\n') {
      text.reset();
    }
    lines++;
    return c < 0 && line.isEmpty() ? null : line.toString();
  }
}
