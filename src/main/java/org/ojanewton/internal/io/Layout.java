package org.ojanewton.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the title, the header and the role of each column from the first rows of a table. */
final class Layout {
  /** What a column holds. */
  enum Role {
    NUMBERS,
    TEXT,
    /** The nameless first column in which R and pandas put row names, numeric or not. */
    INDEX,
    EMPTY
  }

  private static final String PAIR = "-?\\d+,\\d+";
  private static final int EARLIEST_YEAR = 1800;
  private static final int LATEST_YEAR = 2200;

  private final String file;
  private final List<Row> head;
  private final Cell cell = new Cell();
  private final int[] numbers;
  private Role[] roles;
  private @Nullable Row header;
  /** 1 if the header has no cell for the first column. */
  private int shift;
  private int body;

  Layout(String file, List<Row> head) {
    this.file = file;
    this.head = head;
    numbers = head.stream().mapToInt(cell::numbers).toArray();
    int first = firstData();
    roles = roles(head.subList(Math.min(first + 1, head.size() - 1), head.size()), mode(Row::size));
    findHeader(first);
    if (header == null) {
      considerNumericHeader();
    }
    if (body == head.size()) {
      throw new BadFileException(file, "there is a header but no row of numbers");
    }
    roles = roles(body(), Math.max(roles.length, header == null ? 0 : header.size()));
    if (header != null) {
      alignHeader(header);
    }
  }

  /** Returns the rows of the head that belong to the table proper. */
  List<Row> body() {
    return head.subList(body, head.size());
  }

  /** Returns the rows above the header. */
  List<Row> title() {
    return head.subList(0, header == null ? body : body - 1);
  }

  @Nullable Row header() {
    return header;
  }

  int width() {
    return roles.length;
  }

  Role role(int column) {
    return column < roles.length ? roles[column] : Role.EMPTY;
  }

  int[] columns(Role role) {
    return IntStream.range(0, roles.length).filter(j -> roles[j] == role).toArray();
  }

  /** Returns the name of a column, or "" if it has none. NumPy writes its header behind a comment sign. */
  String name(int column) {
    String name = header == null || column < shift ? "" : header.text(column - shift);
    return column == 0 && name.startsWith("# ") ? name.substring(2) : name;
  }

  /** Refuses a lone word above pairs of whole numbers, since a comma between them could be a decimal mark. */
  void requireTwoColumnsAreNotOne() {
    Row above = body == 0 ? null : head.get(body - 1);
    if (above != null && above.size() == 1 && above.line() + 1 == head.get(body).line()
        && body().stream().allMatch(row -> row.size() == 2 && (row.text(0) + "," + row.text(1)).matches(PAIR))) {
      throw new BadFileException(file, above.line(), "row 1, column 1 onwards could be one column with decimal commas"
          + " or two columns under a title; use decimal points, or name both columns");
    }
  }

  /** Returns the first row with numbers, other than a short line such as "Year,2024". */
  private int firstData() {
    if (Arrays.stream(numbers).allMatch(count -> count == 0)) {
      throw new BadFileException(file, head.isEmpty() ? "the file is empty" : "found no column of numbers");
    }
    int usual = mode(Row::filled);
    int first = 0;
    while (numbers[first] == 0 || (head.get(first).filled() < usual && startsWithText(head.get(first)))) {
      first++;
    }
    return first;
  }

  private boolean startsWithText(Row row) {
    return cell.read(row, row.firstFilled()) == Cell.Kind.TEXT;
  }

  /** Returns the commonest measure among the rows with numbers; of two as common, the greater. */
  private int mode(ToIntFunction<Row> measure) {
    TreeMap<Integer, Integer> counts = new TreeMap<>(Collections.reverseOrder());
    for (int i = 0; i < head.size(); i++) {
      counts.merge(measure.applyAsInt(head.get(i)), numbers[i] > 0 ? 1 : 0, Integer::sum);
    }
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private Role[] roles(List<Row> rows, int width) {
    int[] numeric = new int[width];
    int[] text = new int[width];
    for (Row row : rows) {
      for (int j = 0; j < Math.min(width, row.size()); j++) {
        Cell.Kind kind = cell.read(row, j);
        if (kind != Cell.Kind.MISSING) {
          (kind == Cell.Kind.TEXT ? text : numeric)[j]++;
        }
      }
    }
    Role[] result = new Role[width];
    Arrays.setAll(result, j -> text[j] > numeric[j] ? Role.TEXT : numeric[j] > 0 ? Role.NUMBERS : Role.EMPTY);
    return result;
  }

  /** Takes the fullest row of names above the data. Of two as full, the first, unless a blank row sets it off. */
  private void findHeader(int first) {
    int used = width() - columns(Role.EMPTY).length;
    for (int i = 0; i < first; i++) {
      Row row = head.get(i);
      boolean wide = 2 * row.filled() > used || (used == 2 && row.blank(0));
      if (numbers[i] == 0 && wide && count(row, Cell.Kind.TEXT) > 0 && (header == null || supersedes(i, header))) {
        header = row;
        body = i + 1;
      }
    }
    while (header == null && body < first && isTitle(body)) {
      body++;
    }
  }

  private boolean supersedes(int index, Row earlier) {
    Row row = head.get(index);
    boolean apart = row.line() > head.get(index - 1).line() + 1 || earlier.text(0).startsWith("#");
    return row.filled() > earlier.filled() || (row.filled() == earlier.filled() && apart);
  }

  /** A label whose numbers are all missing is not a title. */
  private boolean isTitle(int index) {
    Row row = head.get(index);
    boolean couldBeData = role(row.firstFilled()) == Role.TEXT && row.size() == width()
        && head.get(index + 1).line() == row.line() + 1;
    return startsWithText(row) && (row.text(0).startsWith("#") || (numbers[index] == 0 && !couldBeData));
  }

  /** Counts the cells of a kind that a row has in the columns of numbers. */
  private long count(Row row, Cell.Kind kind) {
    return Arrays.stream(columns(Role.NUMBERS)).filter(j -> cell.read(row, j) == kind).count();
  }

  /** Decides whether a first row with numbers in it names the columns. */
  private void considerNumericHeader() {
    if (body + 1 >= head.size()) {
      return;
    }
    Row row = head.get(body);
    Row next = head.get(body + 1);
    int[] columns = columns(Role.NUMBERS);
    int[] named = Arrays.stream(columns).filter(j -> !row.blank(j)).toArray();
    if (named.length == 0) {
      return;
    }
    boolean mostlyText = 2 * count(row, Cell.Kind.TEXT) > columns.length;
    boolean setOffByQuotes = Arrays.stream(named).allMatch(j -> row.quoted(j) && !row.text(j).contains(","))
        && Arrays.stream(named).noneMatch(next::quoted);
    long[] integers = integers(row, named);
    if (mostlyText || setOffByQuotes || (row.blank(0) && role(0) != Role.EMPTY && labelsColumns(integers))) {
      header = row;
      body++;
    } else if (named.length == columns.length && looksLikeNames(integers, columns)) {
      throw new BadFileException(file, row.line(), "row 1, column " + (named[0] + 1) + " onwards ("
          + row.text(named[0]) + ", " + row.text(named[1]) + ", ...) could be column names or data; put names in"
          + " quotation marks, or write data with a decimal mark");
    }
  }

  /** After a blank corner: whole numbers beside labels, pandas' 0, 1, 2, or the first column over again. */
  private boolean labelsColumns(long[] integers) {
    List<Row> rows = head.subList(body + 1, head.size());
    long[] first = rows.stream().flatMapToLong(row -> Arrays.stream(integers(row, new int[] {0}))).toArray();
    int shared = Math.min(first.length, integers.length);
    boolean indexed = first.length == rows.size()
        && (countsFromZero(integers) || (shared > 1 && Arrays.equals(first, 0, shared, integers, 0, shared)));
    return integers.length > 0 && (role(0) == Role.TEXT || indexed);
  }

  /** Years above numbers that are not years, or 0, 1, 2 above fractions in a table that is not square. */
  private boolean looksLikeNames(long[] integers, int[] columns) {
    List<Row> rows = head.subList(body + 1, head.size());
    if (integers.length < 2) {
      return false;
    }
    if (Arrays.stream(integers).allMatch(Layout::isYear) && integers[0] != integers[1]) {
      return rows.stream().noneMatch(row -> cell.read(row, columns[0]) == Cell.Kind.NUMBER && isYear(cell.value()));
    }
    return countsFromZero(integers) && rows.size() + 1 != columns.length
        && rows.stream().allMatch(row -> integers(row, columns).length == 0);
  }

  private static boolean isYear(double value) {
    return value >= EARLIEST_YEAR && value <= LATEST_YEAR;
  }

  private static boolean countsFromZero(long[] integers) {
    return IntStream.range(0, integers.length).allMatch(k -> integers[k] == k);
  }

  /** Returns the cells if all are spelled with digits alone, and otherwise none. */
  private static long[] integers(Row row, int[] columns) {
    List<String> texts = new ArrayList<>();
    for (int j : columns) {
      String text = row.text(j);
      if (text.isEmpty() || text.length() > 18 || !text.chars().allMatch(c -> c >= '0' && c <= '9')) {
        return new long[0];
      }
      texts.add(text);
    }
    return texts.stream().mapToLong(Long::parseLong).toArray();
  }

  /** Recognises a column of row names, for which the header has a blank cell or, from R's write.table, none. */
  private void alignHeader(Row names) {
    int[] used = IntStream.range(0, width()).filter(j -> roles[j] != Role.EMPTY).toArray();
    if (used.length == 0) {
      return;
    }
    int last = used[used.length - 1];
    if (names.size() == last && (roles[0] == Role.TEXT || body().stream().allMatch(row -> row.quoted(0)))) {
      shift = 1;
    } else if (names.size() <= last) {
      throw new BadFileException(file, names.line(), "the header row ends at column " + names.size()
          + ", but the rows below it go on to column " + (last + 1));
    }
    if (used.length > 1 && name(used[0]).isEmpty()) {
      roles[used[0]] = Role.INDEX;
    }
  }
}
