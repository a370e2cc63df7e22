package org.ojanewton.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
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
    /** A column that the format sets apart from the data, whatever it holds. */
    ANNOTATION,
    EMPTY
  }

  private static final String PAIR = "-?\\d+,\\d+";

  private final String file;
  private final List<Row> head;
  private final Cell cell = new Cell();
  private final int[] numbers;
  private final List<Row> descriptions = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private Role[] roles;
  private @Nullable Row header;
  /** 1 if the header has no cell for the first column. */
  private int shift;
  private int body;

  /** Finds the layout from the first rows. */
  Layout(String file, List<Row> head, char delimiter, TableOptions options) {
    this.file = file;
    this.head = head;
    numbers = head.stream().mapToInt(cell::numbers).toArray();
    int first = firstData();
    roles = roles(head.subList(Math.min(first + 1, head.size() - 1), head.size()), mode(Row::size));
    findHeader(first, options);
    if (header == null ? body > 0 : body > 1) {
      Row title = head.get(0);
      notes.add(0, "skipped the title above the table: " + BadFileException.quote(title.text(title.firstFilled())));
    }
    if (header != null && options.observations()) {
      findDescriptions();
    }
    if (body == head.size()) {
      throw new BadFileException(file, "there is a header but no row of numbers");
    }
    roles = roles(body(), Math.max(roles.length, header == null ? 0 : header.size()));
    if (header != null) {
      alignHeader(header, delimiter);
    }
    if (delimiter == ',') {
      requireTwoColumnsAreNotOne();
    }
  }

  /** Takes a layout that the file declares. */
  Layout(String file, Row header, List<Row> descriptions, Row first, IntPredicate numeric) {
    this.file = file;
    this.header = header;
    this.descriptions.addAll(descriptions);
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

  private void findHeader(int first, TableOptions options) {
    boolean denied = Boolean.FALSE.equals(options.header());
    findNames(first);
    if (header != null && denied) {
      header = null;
      body--;
    }
    if (denied) {
      return;
    }
    // Short lines of metadata, such as "Year,2024", may stand above a header of numbers.
    int row = IntStream.range(body, first).filter(i -> isWide(head.get(i))).findFirst().orElse(first);
    if (header != null) {
      // Only a long axis, such as that of a spectrum, displaces a row of names.
      if (options.observations() && options.header() == null && row + 1 < head.size()
          && evidence(row).order() > 1 && evidence(row).points() >= NumericHeader.SURE) {
        takeNumericHeader(row, options);
      }
    } else if (options.header() != null || namesKnownColumns(head.get(row), options.knownNames())) {
      header = head.get(row);
      body = row + 1;
    } else if (row + 1 < head.size()) {
      considerNumericHeader(options.observations() ? row : body, options);
    }
  }

  /** Takes the fullest row of names above the data. Of two as full, the first, unless a blank row sets it off. */
  private void findNames(int first) {
    for (int i = 0; i < first; i++) {
      Row row = head.get(i);
      boolean remark = row.comment() && row.size() < width() - columns(Role.EMPTY).length;
      if (numbers[i] == 0 && isWide(row) && !remark && count(row, Cell.Kind.TEXT) > 0
          && (header == null || supersedes(i, header))) {
        header = row;
        body = i + 1;
      }
    }
    while (header == null && body < first && isTitle(body)) {
      body++;
    }
  }

  private boolean isWide(Row row) {
    int used = width() - columns(Role.EMPTY).length;
    return 2 * row.filled() > used || (used == 2 && row.blank(0));
  }

  private static boolean namesKnownColumns(Row row, List<String> names) {
    return !names.isEmpty()
        && IntStream.range(0, row.size()).mapToObj(row::text).collect(Collectors.toSet()).containsAll(names);
  }

  /** Passes over the further rows of a header, and the lone name of the index that pandas writes below them. */
  private void findDescriptions() {
    int[] columns = columns(Role.NUMBERS);
    int first = body;
    for (; body < head.size() && count(head.get(body), Cell.Kind.NUMBER) == 0; body++) {
      Row row = head.get(body);
      if (2 * count(row, Cell.Kind.TEXT) >= columns.length && !row.comment() && row.filled() > 1) {
        descriptions.add(row);
      } else if (body == first || row.lastFilled() > 0) {
        break;
      }
    }
    if (body > first) {
      notes.add("skipped " + Notes.counted(body - first, "row") + " of text below the header, from line "
          + head.get(first).line());
    }
  }

  private boolean supersedes(int index, Row earlier) {
    Row row = head.get(index);
    boolean apart = row.line() > head.get(index - 1).line() + 1 || earlier.comment();
    return row.filled() > earlier.filled() || (row.filled() == earlier.filled() && apart);
  }

  /** A label whose numbers are all missing is not a title. */
  private boolean isTitle(int index) {
    Row row = head.get(index);
    boolean couldBeData = role(row.firstFilled()) == Role.TEXT && row.size() == width()
        && head.get(index + 1).line() == row.line() + 1;
    return startsWithText(row) && (row.comment() || (numbers[index] == 0 && !couldBeData));
  }

  /** Counts the cells of a kind that a row has in the columns of numbers. */
  private long count(Row row, Cell.Kind kind) {
    return Arrays.stream(columns(Role.NUMBERS)).filter(j -> cell.read(row, j) == kind).count();
  }

  /** Decides whether a row with numbers in it names the columns. A matrix never loses a row for being unusual. */
  private void considerNumericHeader(int index, TableOptions options) {
    Row row = head.get(index);
    Row next = head.get(index + 1);
    int[] columns = columns(Role.NUMBERS);
    int[] named = Arrays.stream(columns).filter(j -> !row.blank(j)).toArray();
    if (named.length == 0) {
      return;
    }
    boolean mostlyText = 2 * count(row, Cell.Kind.TEXT) > columns.length;
    boolean setOffByQuotes = Arrays.stream(named).allMatch(j -> row.quoted(j) && !row.text(j).contains(","))
        && Arrays.stream(named).noneMatch(next::quoted);
    long[] integers = integers(row, named);
    int points = options.observations() ? evidence(index).points() : 0;
    String place = "row 1, column " + (named[0] + 1) + " onwards (" + beginning(row, named) + ")";
    if (mostlyText || setOffByQuotes || points >= NumericHeader.SURE
        || (row.blank(0) && role(0) != Role.EMPTY && labelsColumns(index, integers))) {
      takeNumericHeader(index, options);
    } else if (points == NumericHeader.DOUBTFUL) {
      throw new BadFileException(file, row.line(), place + " could be column names or data; say --header yes or"
          + " --header no");
    } else if (points > 0) {
      notes.add(place + " is a little unlike the rows below, and was read as data; --header yes overrides");
    } else if (!options.observations() && named.length == columns.length && looksLikeNames(integers, columns)) {
      throw new BadFileException(file, row.line(), place + " could be column names or data; put names in"
          + " quotation marks, or write data with a decimal mark");
    }
  }

  private NumericHeader evidence(int index) {
    return new NumericHeader(head.get(index), head.subList(index + 1, head.size()), columns(Role.NUMBERS));
  }

  private void takeNumericHeader(int index, TableOptions options) {
    Row row = head.get(index);
    header = row;
    body = index + 1;
    int[] numeric = Arrays.stream(columns(Role.NUMBERS)).filter(j -> cell.numeric(row, j)).toArray();
    if (options.observations() && numeric.length > 0) {
      notes.add("read the numbers in line " + row.line() + " (" + beginning(row, numeric) + ") as column names, since"
          + " they are unlike the rows below; --header no overrides");
    }
  }

  private static String beginning(Row row, int[] columns) {
    return Arrays.stream(columns).limit(2).mapToObj(row::text).collect(Collectors.joining(", ", "", ", ..."));
  }

  /** After a blank corner: whole numbers beside labels, pandas' 0, 1, 2, or the first column over again. */
  private boolean labelsColumns(int index, long[] integers) {
    List<Row> rows = head.subList(index + 1, head.size());
    long[] first = firstIntegers(rows);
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
    if (Arrays.stream(integers).allMatch(NumericHeader::isYear) && integers[0] != integers[1]) {
      return rows.stream().noneMatch(row -> cell.numeric(row, columns[0]) && NumericHeader.isYear(cell.value()));
    }
    return countsFromZero(integers) && rows.size() + 1 != columns.length
        && rows.stream().allMatch(row -> integers(row, columns).length == 0);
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
            && (delimiter != ',' || countsFromZero(Arrays.stream(first).map(number -> number - 1).toArray())));
  }

  /** Tells a further level of an index from a column of measurements that lacks its name. */
  private boolean isLevel(int column) {
    return roles[column] == Role.TEXT || body().stream().allMatch(row -> integers(row, new int[] {column}).length > 0);
  }

  private static long[] firstIntegers(List<Row> rows) {
    return rows.stream().flatMapToLong(row -> Arrays.stream(integers(row, new int[] {0}))).toArray();
  }
}
