package org.ojanewton.internal.io;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Cell.Mark;
import org.ojanewton.internal.io.DecimalMarks.Place;
import org.ojanewton.internal.io.Layout.Role;

/** Reads CSV, TSV and their kin in one pass, keeping only the numbers and one column of labels. */
final class DelimitedReader {
  private static final int SAMPLE_BYTES = 1 << 20;
  private static final int HEAD_ROWS = 200;
  private static final int HEAD_CELLS = 1 << 17;
  private static final int FEWEST_HEAD_ROWS = 8;
  private static final int CHUNK = 1 << 13;
  private static final Set<String> SUMMARIES = Set.of("total", "totals", "grand total", "sum", "mean", "average");

  private final String file;
  private final char delimiter;
  private final Layout layout;
  private final int numberColumns;
  private final int labelColumn;
  private final Cell cell = new Cell();
  private final List<double[]> chunks = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final DecimalMarks marks;
  /** For each text column, by how many its cells of text outnumber its numbers. */
  private final long[] textLead;
  private double[] chunk = new double[0];
  private long count;
  private int rows;
  private long lastLine;
  private @Nullable Row footer;
  private boolean legacy;

  private DelimitedReader(String file, char delimiter, Layout layout) {
    this.file = file;
    this.delimiter = delimiter;
    this.layout = layout;
    marks = new DecimalMarks(file, delimiter);
    numberColumns = layout.columns(Role.NUMBERS).length;
    int[] candidates = layout.columns(layout.columns(Role.INDEX).length > 0 ? Role.INDEX : Role.TEXT);
    labelColumn = candidates.length > 0 ? candidates[0] : -1;
    textLead = new long[layout.width()];
    if (numberColumns == 0) {
      throw new BadFileException(file, "found no column of numbers");
    }
  }

  static Table read(Source source) throws IOException {
    Optionals.requireCsv(source.name());
    Dialect dialect = Dialect.of(source.peek(SAMPLE_BYTES));
    // Delimiters and digits are ASCII, so the encoding matters only to the few cells that are kept as text.
    Records records =
        dialect.records(source.name(), new InputStreamReader(source.stream(), StandardCharsets.ISO_8859_1));
    Layout layout = new Layout(source.name(), head(records));
    if (dialect.delimiter() == ',') {
      layout.requireTwoColumnsAreNotOne();
    }
    DelimitedReader reader = new DelimitedReader(source.name(), dialect.delimiter(), layout);
    layout.body().forEach(reader::accept);
    for (Row row = records.next(); row != null; row = records.next()) {
      reader.accept(row);
    }
    return reader.finish();
  }

  private static List<Row> head(Records records) {
    List<Row> head = new ArrayList<>();
    long cells = 0;
    while (head.size() < FEWEST_HEAD_ROWS || (head.size() < HEAD_ROWS && cells < HEAD_CELLS)) {
      Row row = records.next();
      if (row == null) {
        break;
      }
      head.add(row.copy());
      cells += row.size();
    }
    return head;
  }

  private void accept(Row row) {
    if (isRemark(row)) {
      return;
    }
    if (footer != null) {
      // What looked like a closing remark has data below it, so it is a row, and reading it names its fault.
      addRow(footer);
      footer = null;
    }
    addRow(row);
    lastLine = row.line();
  }

  /** Tells a comment, or a lone piece of text that a blank row sets off from the table above. */
  private boolean isRemark(Row row) {
    int first = row.firstFilled();
    boolean comment = first == 0 && row.bytes()[row.start(0)] == '#' && !row.quoted(0);
    boolean apart = rows > 0 && (footer != null || row.line() > lastLine + 1);
    if ((!comment && !apart) || cell.read(row, first) != Cell.Kind.TEXT || cell.numbers(row) > 0) {
      return false;
    }
    if (comment && (layout.role(0) == Role.NUMBERS || row.size() < layout.width())) {
      return true;
    }
    boolean remark = apart && row.filled() == 1 && numberColumns > 1;
    if (remark && footer == null) {
      footer = row.copy();
    }
    return remark;
  }

  private void addRow(Row row) {
    rows++;
    for (int j = 0; j < Math.max(row.size(), layout.width()); j++) {
      switch (layout.role(j)) {
        case NUMBERS -> addNumber(row, j);
        case TEXT, INDEX -> addText(row, j);
        case EMPTY -> requireNoNumber(row, j);
      }
    }
  }

  private void addNumber(Row row, int column) {
    Cell.Kind kind = cell.read(row, column);
    if (kind != Cell.Kind.NUMBER) {
      throw error(place(row, column), switch (kind) {
        case MISSING -> "is missing; fill it in or remove the row";
        case ODD -> "is not a plain, finite number";
        default -> "is text in a column of numbers";
      });
    }
    if (cell.mark() != Mark.NONE) {
      marks.add((int) count, cell.mark(), () -> place(row, column));
    }
    if (count % CHUNK == 0) {
      Limits.require(file, "the table has over " + count + " numbers", (double) count + CHUNK, 16.0 * (double) count);
      chunk = new double[CHUNK];
      chunks.add(chunk);
    }
    chunk[(int) (count++ % CHUNK)] = cell.value();
  }

  private void addText(Row row, int column) {
    if (row.quoted(column) && swallowsRows(row.text(column))) {
      throw error(place(row, column), "runs over the rows below it; close its quotation mark");
    }
    if (layout.role(column) == Role.TEXT) {
      Cell.Kind kind = cell.read(row, column);
      textLead[column] += kind == Cell.Kind.TEXT ? 1 : kind == Cell.Kind.MISSING ? 0 : -1;
    }
    if (column == labelColumn) {
      labels.add(row.text(column));
      legacy |= !row.utf8(column);
    }
  }

  private boolean swallowsRows(String text) {
    int lineEnd = Math.max(text.indexOf('\n'), text.indexOf('\r'));
    return lineEnd >= 0 && text.substring(lineEnd).chars().filter(c -> c == delimiter).count() >= numberColumns
        && text.substring(lineEnd).chars().anyMatch(Character::isDigit);
  }

  private void requireNoNumber(Row row, int column) {
    if (cell.read(row, column) == Cell.Kind.MISSING && (column < layout.width() || row.blank(column))) {
      return;
    }
    if (column >= layout.width()) {
      throw error(place(row, column), "lies past column " + layout.width() + ", where the other rows end");
    }
    if (cell.numeric(row, column)) {
      throw error(place(row, column), "is a number in a column whose cells are missing from row 1 on");
    }
    addText(row, column);
  }

  private Table finish() {
    if (rows > 1 && !labels.isEmpty() && SUMMARIES.contains(labels.get(rows - 1).toLowerCase(Locale.ROOT))) {
      throw new BadFileException(file, lastLine, "row " + rows + ", column " + (labelColumn + 1) + " ('"
          + labels.get(rows - 1) + "') looks like a summary of the rows above; remove the row, or relabel it");
    }
    List<String> ignored = ignoredColumns();
    List<String> names = new ArrayList<>();
    Row header = layout.header();
    if (header != null) {
      Arrays.stream(layout.columns(Role.NUMBERS)).forEach(j -> names.add(name(j)));
      for (int j = 0; j < header.size(); j++) {
        legacy |= !header.utf8(j);
      }
    }
    addNotes(ignored);
    double[] values = new double[(int) count];
    for (int k = 0; k < chunks.size(); k++) {
      System.arraycopy(chunks.get(k), 0, values, k * CHUNK, Math.min(CHUNK, values.length - k * CHUNK));
    }
    marks.settle(values, notes);
    return new Table(DMatrixRMaj.wrap(rows, numberColumns, values), names, labels, ignored, notes);
  }

  /** Nameless empty columns at either side come from stray delimiters, and are not worth a word. */
  private List<String> ignoredColumns() {
    int[] numeric = layout.columns(Role.NUMBERS);
    List<String> ignored = new ArrayList<>();
    for (int j = 0; j < layout.width(); j++) {
      Role role = layout.role(j);
      if (role == Role.TEXT && textLead[j] < 0) {
        throw new BadFileException(file, layout.body().get(0).line(),
            "column " + (j + 1) + " begins with text in row 1, but most of its cells are numbers");
      }
      boolean inside = j > numeric[0] && j < numeric[numeric.length - 1];
      if (role != Role.NUMBERS && (role != Role.EMPTY || inside || !layout.name(j).isEmpty())) {
        ignored.add(name(j));
      }
    }
    return ignored;
  }

  private void addNotes(List<String> ignored) {
    if (!layout.title().isEmpty()) {
      Row title = layout.title().get(0);
      notes.add("skipped the title above the table: " + BadFileException.quote(title.text(title.firstFilled())));
    }
    if (footer != null) {
      notes.add("skipped the text below the table, from line " + footer.line());
    }
    if (!ignored.isEmpty()) {
      notes.add("left out " + (ignored.size() == 1 ? "a column" : "columns") + " of labels, text or blanks: "
          + String.join(", ", ignored));
    }
    if (legacy) {
      notes.add("the text is not UTF-8, so names and labels were read as Windows-1252; numbers are not affected");
    }
  }

  private String name(int column) {
    return layout.name(column).isEmpty() ? "column " + (column + 1) : layout.name(column);
  }

  private Place place(Row row, int column) {
    String name = layout.name(column).isEmpty() ? "" : " " + BadFileException.quote(layout.name(column));
    String text = row.blank(column) ? "" : " (" + BadFileException.quote(row.text(column)) + ")";
    return new Place(row.line(), "row " + rows + ", column " + (column + 1) + name + text);
  }

  private BadFileException error(Place place, String problem) {
    return new BadFileException(file, place.line(), place.description() + " " + problem);
  }
}
