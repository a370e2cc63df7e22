package org.ojanewton.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.io.Cell.Kind;
import org.ojanewton.internal.io.Cell.Mark;
import org.ojanewton.internal.io.DecimalMarks.Place;
import org.ojanewton.internal.io.Layout.Role;
import org.ojanewton.internal.io.Margins.Text;

/** Gathers rows of a known layout into a table, in one pass. */
final class TableBuilder {
  private static final int CHUNK = 1 << 13;
  /** More than the rows of summaries that may be left out, so that the first fault that remains can be quoted. */
  private static final int QUOTED_FAULTS = 16;

  private final String file;
  private final char delimiter;
  private final Layout layout;
  private final boolean observations;
  private final int numberColumns;
  /** The columns whose cells become values. Of observations, one that begins blank may yet hold numbers. */
  private final int[] stored;
  private final int[] labelColumns;
  private final Cell cell = new Cell();
  private final List<double[]> chunks = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Row> footer = new ArrayList<>();
  private final Map<Integer, TextColumn> texts = new HashMap<>();
  private final Map<Integer, String> faults = new HashMap<>();
  private final Map<Integer, String> formatted = new HashMap<>();
  private final LongStream.Builder lines = LongStream.builder();
  private final DecimalMarks marks;
  private final MissingCodes codes;
  /** For each text column, by how many its cells of text outnumber its numbers. */
  private final long[] textLead;
  private final int[] faultCount;
  private double[] chunk = new double[0];
  private long count;
  private int rows;
  private long lastLine;
  private boolean secondTable;
  private boolean legacy;

  TableBuilder(String file, Layout layout, char delimiter, TableOptions options) {
    this.file = file;
    this.delimiter = delimiter;
    this.layout = layout;
    observations = options.observations();
    marks = new DecimalMarks(file, delimiter, options);
    codes = new MissingCodes(options.missingCodes());
    numberColumns = layout.columns(Role.NUMBERS).length;
    stored = IntStream.range(0, layout.width())
        .filter(j -> layout.role(j) == Role.NUMBERS || (observations && layout.role(j) == Role.EMPTY)).toArray();
    int[] index = layout.columns(Role.INDEX);
    labelColumns = index.length > 0 ? index : Arrays.stream(layout.columns(Role.TEXT)).limit(1).toArray();
    textLead = new long[layout.width()];
    faultCount = new int[layout.width()];
    if (numberColumns == 0) {
      throw new BadFileException(file, "found no column of numbers");
    }
  }

  /** Reads the body of the layout's head, and then the rows that follow it. */
  Table read(Rows rest) {
    layout.body().forEach(this::accept);
    for (Row row = rest.next(); row != null; row = rest.next()) {
      accept(row);
    }
    return finish();
  }

  private void accept(Row row) {
    if (secondTable || isRemark(row)) {
      return;
    }
    if (observations && footer.size() > 1 && isHeader(footer.get(footer.size() - 1))) {
      secondTable = true;
      return;
    }
    // What looked like closing remarks has data below it, so it is rows, with missing cells.
    footer.forEach(this::addRow);
    footer.clear();
    addRow(row);
    lastLine = row.line();
  }

  /** Tells a comment, or text that is set off from the table above. */
  private boolean isRemark(Row row) {
    boolean comment = row.comment();
    boolean apart = rows > 0 && (!footer.isEmpty() || row.line() > lastLine + 1 || (observations && row.size() == 1));
    if ((!comment && !apart) || cell.read(row, row.firstFilled()) != Kind.TEXT || cell.numbers(row) > 0) {
      return false;
    }
    if (comment && (layout.role(0) == Role.NUMBERS || row.size() < layout.width())) {
      return true;
    }
    boolean remark = apart && (observations ? layout.width() > 1 : row.filled() == 1 && numberColumns > 1);
    if (remark) {
      footer.add(row.copy());
    }
    return remark;
  }

  private boolean isHeader(Row row) {
    return Arrays.stream(layout.columns(Role.NUMBERS)).allMatch(j -> cell.read(row, j) == Kind.TEXT);
  }

  private void addRow(Row row) {
    rows++;
    if (observations) {
      lines.add(row.line());
    }
    for (int j = 0; j < Math.max(row.size(), layout.width()); j++) {
      switch (layout.role(j)) {
        case NUMBERS -> addNumber(row, j);
        case TEXT, INDEX, ANNOTATION -> addText(row, j);
        case EMPTY -> addUnexpected(row, j);
      }
    }
    if (labelColumns.length > 0) {
      labels.add(labelColumns.length == 1 ? row.text(labelColumns[0])
          : Arrays.stream(labelColumns).mapToObj(row::text).collect(Collectors.joining(" ")).strip());
      legacy |= !row.utf8(labelColumns[0]);
    }
  }

  private void addNumber(Row row, int column) {
    Kind kind = codes.read(cell, row, column);
    double value = cell.value();
    if (kind == Kind.FORMATTED && observations) {
      formatted.computeIfAbsent(column, row::text);
    } else if (kind != Kind.NUMBER) {
      value = fault(row, column, kind);
    }
    if (cell.mark() != Mark.NONE && Double.isFinite(value)) {
      marks.add((int) count, cell.mark(), () -> place(row, column));
    }
    if (count % CHUNK == 0) {
      Limits.require(file, "the table has over " + count + " numbers", (double) count + CHUNK, 16.0 * (double) count);
      chunk = new double[CHUNK];
      chunks.add(chunk);
    }
    chunk[(int) (count++ % CHUNK)] = value;
  }

  /** Refuses the cell of a matrix. That of a table may lie in a part that is left out, so it is only marked. */
  private double fault(Row row, int column, Kind kind) {
    if (!observations) {
      throw error(place(row, column), switch (kind) {
        case MISSING -> "is missing; fill it in or remove the row";
        case TEXT -> "is text in a column of numbers";
        default -> "is not a plain, finite number";
      });
    }
    if (kind == Kind.MISSING) {
      return Double.NaN;
    }
    requireClosed(row, column);
    if (faultCount[column]++ < QUOTED_FAULTS) {
      faults.put((int) count, row.text(column));
    }
    return Double.POSITIVE_INFINITY;
  }

  private void addText(Row row, int column) {
    requireClosed(row, column);
    if (layout.role(column) == Role.TEXT) {
      Kind kind = cell.read(row, column);
      textLead[column] += kind == Kind.TEXT ? 1 : kind == Kind.MISSING ? 0 : -1;
    }
    if (observations && !isLabel(column)) {
      texts.computeIfAbsent(column, j -> new TextColumn()).add(row, column);
    }
  }

  private boolean isLabel(int column) {
    return labelColumns.length == 1 && labelColumns[0] == column;
  }

  private void requireClosed(Row row, int column) {
    String text = row.quoted(column) ? row.text(column) : "";
    int lineEnd = Math.max(text.indexOf('\n'), text.indexOf('\r'));
    if (lineEnd >= 0 && text.substring(lineEnd).chars().filter(c -> c == delimiter).count() >= numberColumns
        && text.substring(lineEnd).chars().anyMatch(Character::isDigit)) {
      throw error(place(row, column), "runs over the rows below it; close its quotation mark");
    }
  }

  /** Takes a cell of a column that the first rows left blank. */
  private void addUnexpected(Row row, int column) {
    if (column >= layout.width()) {
      if (!row.blank(column)) {
        throw error(place(row, column), "lies past column " + layout.width() + ", where the other rows end");
      }
    } else if (observations) {
      addNumber(row, column);
    } else if (cell.numeric(row, column)) {
      throw error(place(row, column), "is a number in a column whose cells are missing from row 1 on");
    } else {
      requireClosed(row, column);
    }
  }

  private Table finish() {
    Row header = layout.header();
    legacy |= header != null && IntStream.range(0, header.size()).anyMatch(j -> !header.utf8(j));
    List<String> names = header == null ? List.of() : Arrays.stream(stored).mapToObj(this::name).toList();
    List<String> ignored = ignoredColumns();
    addNotes(ignored);
    double[] values = new double[(int) count];
    for (int k = 0; k < chunks.size(); k++) {
      System.arraycopy(chunks.get(k), 0, values, k * CHUNK, Math.min(CHUNK, values.length - k * CHUNK));
    }
    DMatrixRMaj matrix = DMatrixRMaj.wrap(rows, stored.length, values);
    marks.settle(matrix, notes);
    return new Table(matrix, names, labels, ignored, notes, observations ? margins() : Margins.NONE);
  }

  private Margins margins() {
    List<Text> columns = new ArrayList<>();
    for (int j = 0; j < layout.width(); j++) {
      TextColumn text = texts.get(j);
      if (text != null || isLabel(j)) {
        columns.add(new Text(name(j), j + 1, text == null ? labels : text.cells));
      }
    }
    List<Text> described = layout.descriptions().stream()
        .map(row -> new Text(row.text(0), 0, Arrays.stream(stored).mapToObj(row::text).toList())).toList();
    return new Margins(columns, described, Arrays.stream(stored).map(j -> j + 1).toArray(), lines.build().toArray(),
        faults);
  }

  /** Nameless empty columns at either side come from stray delimiters, and are not worth a word. */
  private List<String> ignoredColumns() {
    List<String> ignored = new ArrayList<>();
    for (int j = 0; j < layout.width(); j++) {
      Role role = layout.role(j);
      if (role == Role.TEXT && textLead[j] < 0) {
        if (!observations) {
          throw new BadFileException(file, layout.body().get(0).line(),
              "column " + (j + 1) + " begins with text in row 1, but most of its cells are numbers");
        }
        notes.add("took " + name(j) + " as text for what its first rows hold, though most of its cells are numbers");
      }
      boolean inside = j > stored[0] && j < stored[stored.length - 1];
      if (Arrays.binarySearch(stored, j) < 0 && (role != Role.EMPTY || inside || !layout.name(j).isEmpty())) {
        ignored.add(name(j));
      }
    }
    return ignored;
  }

  private void addNotes(List<String> ignored) {
    notes.addAll(layout.notes());
    if (!footer.isEmpty()) {
      notes.add("skipped " + (secondTable ? "a second table, under a title of its own" : "the text below the table")
          + ", from line " + footer.get(0).line());
    }
    if (!observations && !ignored.isEmpty()) {
      notes.add(Notes.leftOut(ignored));
    }
    if (!formatted.isEmpty()) {
      notes.add("read numbers without their signs of percent or currency, and in brackets as negative (--exclude leaves"
          + " a column out): " + Notes.abridged(formatted.entrySet().stream().sorted(Map.Entry.comparingByKey())
              .map(first -> name(first.getKey()) + " (" + BadFileException.quote(first.getValue()) + ")").toList()));
    }
    if (legacy) {
      notes.add("the text is not UTF-8, so names and labels were read as Windows-1252; numbers are not affected");
    }
  }

  private String name(int column) {
    return layout.name(column).isEmpty() ? Notes.nameless(column + 1) : layout.name(column);
  }

  private Place place(Row row, int column) {
    return new Place(row.line(), Notes.cell(rows, column + 1, layout.name(column), row.text(column)));
  }

  private BadFileException error(Place place, String problem) {
    return new BadFileException(file, place.line(), place.description() + " " + problem);
  }

  /** The cells of a column that may name groups, for as long as it has few enough different ones. */
  private static final class TextColumn {
    private final Map<String, String> values = new HashMap<>();
    private final List<String> cells = new ArrayList<>();

    void add(Row row, int column) {
      if (values.size() <= Margins.MOST_VALUES) {
        cells.add(values.computeIfAbsent(row.text(column), text -> text));
        if (values.size() > Margins.MOST_VALUES) {
          cells.clear();
        }
      }
    }
  }
}
