package org.ojanewton.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Layout.Role;

/** Finds what stands above the data among the first rows of a table: a title, names, and descriptions of columns. */
final class Header {
  /** The most rows of numbers that may head a table, as wavelengths and wave numbers do. */
  private static final int MOST_AXES = 3;
  private static final int MOST_LEVELS = 6;

  final List<Row> descriptions = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  /** The row of names, and the first row of data. */
  @Nullable Row header;
  int body;
  /** Whether the first column holds the names of the header's levels, and below them the row labels. */
  boolean levelled;

  private final String file;
  private final List<Row> head;
  private final Role[] roles;
  private final Cell cell = new Cell();
  private final int[] numbers;
  private final int[] columns;
  private final int used;

  /** Takes the roles that the rows after {@code first}, the first with numbers, give to the columns. */
  Header(String file, List<Row> head, int first, Role[] roles, TableOptions options) {
    this.file = file;
    this.head = head;
    this.roles = roles;
    numbers = head.subList(0, first + 1).stream().mapToInt(cell::numbers).toArray();
    columns = IntStream.range(0, roles.length).filter(j -> roles[j] == Role.NUMBERS).toArray();
    used = (int) Arrays.stream(roles).filter(role -> role != Role.EMPTY).count();
    findHeader(first, options);
    if (header == null ? body > 0 : body > 1) {
      Row title = head.get(0);
      notes.add(0, "skipped the title above the table: " + BadFileException.quote(title.text(title.firstFilled())));
    }
    if (header != null && options.observations() && !findLevels(first)) {
      findDescriptions();
    }
  }

  /** Returns the row of headings just above the names, which names the columns that they leave blank. */
  @Nullable Row headings() {
    int index = head.indexOf(header) - 1;
    return index >= 0 && head.get(index).filled() > 1 && numbers[index] == 0 && !head.get(index).comment()
        && head.get(index).line() + 1 == head.get(index + 1).line() ? head.get(index) : null;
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
    int row = IntStream.range(body, first).filter(i -> isWide(head.get(i)) && reachesEnd(head.get(i))).findFirst()
        .orElse(first);
    if (options.observations() && options.header() == null && IntStream.rangeClosed(1, MOST_AXES)
        .anyMatch(count -> areAxes(row, count))) {
      // Only a long axis, such as that of a spectrum, displaces a row of names.
      takeNumericHeader(row, options);
    } else if (header == null && options.observations() && endOfLevels(first) > first) {
      header = head.get(first);
      body = first + 1;
    } else if (header == null && (options.header() != null || namesKnownColumns(head.get(row), options.knownNames()))) {
      header = head.get(row);
      body = row + 1;
    } else if (header == null && row + 1 < head.size()) {
      considerNumericHeader(options.observations() ? row : body, options);
    }
  }

  /** Takes the fullest row of names above the data. Of two as full, the first, unless a blank row sets it off. */
  private void findNames(int first) {
    for (int i = 0; i < first; i++) {
      Row row = head.get(i);
      boolean remark = row.comment() && row.size() < used;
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
    // The header of a table with an index of several levels begins with as many blanks.
    boolean indented = row.blank(0) && row.filled() == row.lastFilled() + 1 - row.firstFilled() && reachesEnd(row);
    return 2 * row.filled() > used || (row.blank(0) && used == 2) || (indented && row.filled() > 1);
  }

  private boolean reachesEnd(Row row) {
    return Arrays.stream(columns).max().orElse(0) <= row.lastFilled();
  }

  private static boolean namesKnownColumns(Row row, List<String> names) {
    return !names.isEmpty()
        && IntStream.range(0, row.size()).mapToObj(row::text).collect(Collectors.toSet()).containsAll(names);
  }

  /**
   * Returns where a header of several levels ends, as pandas writes it, if some of them are whole numbers; otherwise
   * {@code first}. Its rows have no number above the index, the last has none at all, and the data has fractions.
   */
  private int endOfLevels(int first) {
    int[] data = Arrays.stream(columns).filter(j -> j > 0).toArray();
    int end = first;
    boolean closed = false;
    for (; end < Math.min(head.size(), first + MOST_LEVELS) && !cell.numeric(head.get(end), 0); end++) {
      Row row = head.get(end);
      boolean words = count(row, Cell.Kind.TEXT) >= data.length && cell.numbers(row) == 0;
      if (!words && row.lastFilled() > 0 && Layout.integers(row, data).length == 0) {
        break;
      }
      closed |= words || row.lastFilled() == 0;
    }
    List<Row> below = head.subList(end, head.size());
    boolean indexed = role(0) == Role.NUMBERS || head.get(first).blank(0);
    return closed && indexed && below.size() > 1 && cell.numbers(head.get(first)) == data.length
        && below.stream().allMatch(row -> !row.blank(0) && Layout.integers(row, data).length == 0) ? end : first;
  }

  private boolean findLevels(int first) {
    int end = endOfLevels(first);
    levelled = end > Math.max(first, body);
    if (levelled) {
      head.subList(body, end).stream().filter(row -> row.lastFilled() > 0).forEach(descriptions::add);
      noteFurtherRows(body, end);
      body = end;
    }
    return levelled;
  }

  private void noteFurtherRows(int from, int to) {
    notes.add("skipped " + Notes.counted(to - from, "further row") + " of the header, from line "
        + head.get(from).line());
  }

  /** Passes over the further rows of a header, and the lone name of the index that pandas writes below them. */
  private void findDescriptions() {
    int first = body;
    for (int count = numbers[first - 1] > 0 ? MOST_AXES - 1 : 0; count > 0 && body == first; count--) {
      if (areAxes(first, count)) {
        descriptions.addAll(head.subList(first, first + count));
        body += count;
      }
    }
    for (; body < head.size() && count(head.get(body), Cell.Kind.NUMBER) == 0; body++) {
      Row row = head.get(body);
      if (2 * count(row, Cell.Kind.TEXT) >= columns.length && !row.comment() && row.filled() > 1) {
        descriptions.add(row);
      } else if (body == first || row.lastFilled() > 0) {
        break;
      }
    }
    if (body > first) {
      noteFurtherRows(first, body);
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
    boolean couldBeData = role(row.firstFilled()) == Role.TEXT && row.size() == roles.length
        && head.get(index + 1).line() == row.line() + 1;
    return cell.read(row, row.firstFilled()) == Cell.Kind.TEXT
        && (row.comment() || (numbers[index] == 0 && !couldBeData));
  }

  /** Counts the cells of a kind that a row has in the columns of numbers. */
  private long count(Row row, Cell.Kind kind) {
    return Arrays.stream(columns).filter(j -> cell.read(row, j) == kind).count();
  }

  /** Decides whether a row with numbers in it names the columns. A matrix never loses a row for being unusual. */
  private void considerNumericHeader(int index, TableOptions options) {
    Row row = head.get(index);
    Row next = head.get(index + 1);
    int[] named = Arrays.stream(columns).filter(j -> !row.blank(j)).toArray();
    if (named.length == 0) {
      return;
    }
    boolean mostlyText = 2 * count(row, Cell.Kind.TEXT) > columns.length;
    boolean setOffByQuotes = Arrays.stream(named).allMatch(j -> row.quoted(j) && !row.text(j).contains(","))
        && Arrays.stream(named).noneMatch(next::quoted);
    long[] integers = Layout.integers(row, named);
    int points = options.observations() ? points(index) : 0;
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

  /** Tells whether each of some rows is a long run of positions, unlike all the rows below them. */
  private boolean areAxes(int from, int count) {
    return from + count < head.size() && IntStream.range(from, from + count).allMatch(
        i -> NumericHeader.mayBeAxis(head.get(i), columns) && evidence(i, from + count).isAxis());
  }

  /** A total at the foot may take in the header's numbers, and so hide how far they lie from the data. */
  private int points(int index) {
    int all = evidence(index, index + 1).points();
    List<Row> aboveFoot = head.subList(index + 1, head.size() - 1);
    return all < NumericHeader.SURE && aboveFoot.size() > 2
        && new NumericHeader(head.get(index), aboveFoot, columns).points() >= NumericHeader.SURE
        ? NumericHeader.SURE : all;
  }

  private NumericHeader evidence(int index, int data) {
    return new NumericHeader(head.get(index), head.subList(data, head.size()), columns);
  }

  private void takeNumericHeader(int index, TableOptions options) {
    Row row = head.get(index);
    String override = header == null ? "no" : "yes";
    header = row;
    body = index + 1;
    int[] numeric = Arrays.stream(columns).filter(j -> cell.numeric(row, j)).toArray();
    if (options.observations() && numeric.length > 0) {
      notes.add("read the numbers in line " + row.line() + " (" + beginning(row, numeric) + ") as column names, since"
          + " they are unlike the rows below; --header " + override + " overrides");
    }
  }

  private static String beginning(Row row, int[] columns) {
    return Arrays.stream(columns).limit(2).mapToObj(row::text).collect(Collectors.joining(", ", "", ", ..."));
  }

  /** After a blank corner: whole numbers beside labels, pandas' 0, 1, 2, or the first column over again. */
  private boolean labelsColumns(int index, long[] integers) {
    List<Row> rows = head.subList(index + 1, head.size());
    long[] first = Layout.firstIntegers(rows);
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
        && rows.stream().allMatch(row -> Layout.integers(row, columns).length == 0);
  }

  static boolean countsFromZero(long[] integers) {
    return IntStream.range(0, integers.length).allMatch(k -> integers[k] == k);
  }

  private Role role(int column) {
    return column < roles.length ? roles[column] : Role.EMPTY;
  }
}
