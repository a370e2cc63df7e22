package org.ojanewton.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The header and the role of each column, as the first rows of a table show them. */
final class Layout {
  /** What a column holds. */
  enum Role {
    NUMBERS,
    TEXT,
    /** The nameless first column in which R and pandas put row names, numeric or not. */
    INDEX,
    /** A column that the format sets apart from the data, whatever it holds. */
    ANNOTATION,
    EMPTY
  }

  private static final String PAIR = "-?\\d+,\\d+";

  private final String file;
  private final List<Row> head;
  private final Cell cell = new Cell();
  private final MissingCodes codes;
  private final int[] numbers;
  private final List<Row> descriptions;
  private final List<String> notes;
  private Role[] roles;
  private final boolean observations;
  private final @Nullable Row header;
  private final @Nullable Row headings;
  /** 1 if the header has no cell for the first column. */
  private int shift;
  private final int body;

  /** Finds the layout from the first rows. */
  Layout(String file, List<Row> head, char delimiter, TableOptions options) {
    this.file = file;
    this.head = head;
    observations = options.observations();
    codes = new MissingCodes(options.missingCodes());
    numbers = head.stream().mapToInt(cell::numbers).toArray();
    int first = firstData();
    roles = roles(head.subList(Math.min(first + 1, head.size() - 1), head.size()), mode(Row::size));
    Header above = new Header(file, head, first, roles, options);
    header = above.header;
    headings = header != null && options.observations() ? above.headings() : null;
    body = above.body;
    descriptions = above.descriptions;
    notes = above.notes;
    if (body == head.size()) {
      throw new BadFileException(file, "there is a header but no row of numbers");
    }
    roles = roles(body(), Math.max(roles.length, header == null ? 0 : header.size()));
    if (header != null) {
      alignHeader(header, delimiter);
    }
    if (above.levelled) {
      roles[0] = Role.INDEX;
    }
    if (delimiter == ',') {
      requireTwoColumnsAreNotOne();
    }
  }

  /** Takes a layout that the file declares. */
  Layout(String file, Row header, List<Row> descriptions, Row first, IntPredicate numeric) {
    this.file = file;
    this.header = header;
    this.descriptions = descriptions;
    observations = true;
    codes = new MissingCodes(List.of());
    headings = null;
    notes = List.of();
    body = 0;
    head = List.of(first);
    numbers = new int[0];
    roles = IntStream.rangeClosed(0, header.lastFilled())
        .mapToObj(j -> j == 0 ? Role.INDEX : numeric.test(j) ? Role.NUMBERS : Role.ANNOTATION).toArray(Role[]::new);
  }

  /** Returns the rows of the head that belong to the table proper. */
  List<Row> body() {
    return head.subList(body, head.size());
  }

  /** Returns the rows other than the header that say something of each column, such as its unit or its group. */
  List<Row> descriptions() {
    return descriptions;
  }

  List<String> notes() {
    return notes;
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
    name = name.isEmpty() && headings != null && shift == 0 && column > 0 ? headings.text(column) : name;
    return column == 0 && name.startsWith("# ") ? name.substring(2) : name;
  }

  /** Refuses a lone word above pairs of whole numbers, since a comma between them could be a decimal mark. */
  private void requireTwoColumnsAreNotOne() {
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
        Cell.Kind kind = codes.read(cell, row, j);
        if (kind != Cell.Kind.MISSING) {
          (kind == Cell.Kind.TEXT ? text : numeric)[j]++;
        }
      }
    }
    Role[] result = new Role[width];
    Arrays.setAll(result, j -> text[j] > numeric[j] || (observations && numeric[j] > 0 && holdsLabels(rows, j))
        ? Role.TEXT : numeric[j] > 0 ? Role.NUMBERS : Role.EMPTY);
    return result;
  }

  /** Tells a first column of labels of which some happen to be numbers, such as 20, 21, 22-25 and 65+. */
  private boolean holdsLabels(List<Row> rows, int column) {
    long words = column > 0 ? 0 : rows.stream().filter(row -> cell.read(row, column) == Cell.Kind.TEXT)
        .map(row -> row.text(column)).distinct().count();
    return words > 2 && 4 * words > rows.size();
  }

  /** Returns the cells if all are spelled with digits alone, and otherwise none. */
  static long[] integers(Row row, int[] columns) {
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

  /** Recognises the columns of row names, for which the header has blank cells or, from R's write.table, none. */
  private void alignHeader(Row names, char delimiter) {
    int[] used = IntStream.range(0, width()).filter(j -> roles[j] != Role.EMPTY).toArray();
    if (used.length == 0) {
      return;
    }
    int last = used[used.length - 1];
    if (names.size() == last && holdsRowNames(delimiter)) {
      shift = 1;
    } else if (names.size() <= last) {
      throw new BadFileException(file, names.line(), "the header row ends at column " + names.size()
          + ", but the rows below it go on to column " + (last + 1));
    }
    for (int k = 0; k < used.length - 1 && name(used[k]).isEmpty() && (k == 0 || isLevel(used[k])); k++) {
      roles[used[k]] = Role.INDEX;
    }
  }

  /** R numbers its rows, each once. Between commas they must count from 1, or the surplus may be a decimal comma. */
  private boolean holdsRowNames(char delimiter) {
    long[] first = firstIntegers(body());
    return roles[0] == Role.TEXT || body().stream().allMatch(row -> row.quoted(0))
        || (Arrays.stream(first).distinct().count() == body().size() && first.length > 1
            && (delimiter != ','
                || Header.countsFromZero(Arrays.stream(first).map(number -> number - 1).toArray())));
  }

  /** Tells a further level of an index from a column of measurements that lacks its name. */
  private boolean isLevel(int column) {
    return roles[column] == Role.TEXT || body().stream().allMatch(row -> integers(row, new int[] {column}).length > 0);
  }

  static long[] firstIntegers(List<Row> rows) {
    return rows.stream().flatMapToLong(row -> Arrays.stream(integers(row, new int[] {0}))).toArray();
  }
}
