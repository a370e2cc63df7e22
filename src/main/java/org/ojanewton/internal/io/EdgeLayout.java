package org.ojanewton.internal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the first lines of a graph's file show: the delimiter, a header, the weights, or that it is a matrix. */
final class EdgeLayout {
  /** Stands for any run of blanks. */
  private static final char BLANKS = ' ';
  private static final String DELIMITERS = "\t;,|";
  /** No list of edges has so many columns. */
  private static final int WIDE = 32;
  private static final int MOST_TITLES = 3;
  private static final int SAMPLE_LINES = 200;
  private static final Pattern END = Pattern.compile(
      "(?i)(source|target|src|dst|dest|destination|origin|from|to|node|vertex)[ _]?(node)?[ _]?(id|\\w)?");
  private static final Pattern WEIGHT = Pattern.compile("(?i).*weight.*");
  private static final Pattern TIME = Pattern.compile("(?i).*(time|date|year).*|id");

  private final char delimiter;
  private final List<List<String>> rows;
  private final int headings;
  private final Columns columns;

  /** The places of an edge's fields, counted from 0. The weight's is −1 if there is none. */
  record Columns(int from, int to, int weight) {}

  EdgeLayout(List<String> head) {
    List<String> lines = head.stream().filter(line -> !split(line, BLANKS).isEmpty()).limit(SAMPLE_LINES).toList();
    delimiter = delimiter(lines.subList(Math.min(lines.size() / 2, 2), lines.size()));
    rows = lines.stream().map(this::split).filter(fields -> !fields.isEmpty()).toList();
    int above = (int) rows.stream().limit(MOST_TITLES).takeWhile(row -> row.size() == 1).count();
    int count = above;
    while (count < above + 2 && count + 1 < rows.size()
        && isHeading(rows.get(count), rows.subList(count + 1, rows.size()))) {
      count++;
    }
    headings = count > above ? count : 0;
    columns = headings == 0 ? new Columns(0, 1, 2)
        : columns(rows.get(headings - 1), rows.subList(headings, rows.size()));
  }

  /** Names may hold blanks or commas, so a delimiter must make sense of every line. */
  private static char delimiter(List<String> lines) {
    if (lines.stream().map(line -> split(line, BLANKS)).allMatch(fields -> fields.size() >= 2
        && (fields.size() == 2 || isNumber(fields.get(2)) || fields.get(2).startsWith("{"))
        && fields.subList(0, 2).stream().allMatch(name -> name.startsWith("(") || !name.matches(".*[,;|].*")))) {
      return BLANKS;
    }
    return (char) DELIMITERS.chars()
        .filter(c -> 2 * lines.stream().filter(line -> split(line, (char) c).size() >= 2).count() > lines.size())
        .findFirst().orElse(BLANKS);
  }

  /**
   * A heading has no numbers where the lines below have them, or calls the ends of an edge by their usual names. A line
   * that names a node is an edge, however faulty its weight.
   */
  private static boolean isHeading(List<String> row, List<List<String>> below) {
    if (row.stream().anyMatch(field -> isNumber(field) || field.startsWith("{"))) {
      return false;
    }
    List<List<String>> data = below.subList(below.size() / 2, below.size());
    boolean namesNode = row.stream().noneMatch(WEIGHT.asMatchPredicate()) && below.stream()
        .filter(other -> other.stream().anyMatch(EdgeLayout::isNumber)).flatMap(other -> other.stream().limit(2))
        .anyMatch(node -> !node.isEmpty() && row.stream().limit(2).anyMatch(node::equals));
    return (!namesNode && IntStream.range(0, row.size())
            .anyMatch(k -> data.stream().allMatch(other -> k < other.size() && isNumber(other.get(k)))))
        || row.stream().filter(END.asMatchPredicate())
            .filter(name -> below.stream().noneMatch(other -> other.contains(name))).count() >= 2;
  }

  private static Columns columns(List<String> header, List<List<String>> below) {
    int[] named = IntStream.range(0, header.size()).filter(k -> END.matcher(header.get(k)).matches()).toArray();
    int[] ends = named.length == 2 ? named : new int[] {0, 1};
    IntStream byName = IntStream.range(0, header.size()).filter(k -> WEIGHT.matcher(header.get(k)).matches());
    long weighted = below.stream()
        .filter(row -> row.size() > 2 && (isNumber(row.get(2)) || row.get(2).startsWith("{"))).count();
    boolean third = ends[1] == 1 && 2 * weighted >= below.stream().filter(row -> row.size() > 2).count()
        && weighted > 0 && !(header.size() > 2 && TIME.matcher(header.get(2)).matches());
    return new Columns(ends[0], ends[1], byName.findFirst().orElse(third ? 2 : -1));
  }

  private static boolean isNumber(String field) {
    return !Double.isNaN(LineScanner.number(field.replace(',', '.')));
  }

  /** Returns how many lines above the edges are not edges, comments aside. */
  int headings() {
    return headings;
  }

  Columns columns() {
    return columns;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    rows.subList(0, headings)
        .forEach(row -> notes.add("skipped the heading " + BadFileException.quote(String.join(" ", row))));
    if (rows.get(headings).size() > (columns.weight() < 0 ? 2 : 3)) {
      notes.add("took the nodes from columns " + (columns.from() + 1) + " and " + (columns.to() + 1)
          + (columns.weight() < 0 ? "" : " and the weights from column " + (columns.weight() + 1))
          + ", and left out the rest");
    }
    return notes;
  }

  /** Two or three edges can look like a small matrix, which must then be symmetric or have a zero diagonal. */
  boolean isMatrix() {
    if (rows.isEmpty()) {
      return false;
    }
    int width = rows.get(rows.size() - 1).size();
    if (width > WIDE || rows.get(0).get(0).isEmpty()) {
      return true;
    }
    List<List<String>> body = rows.stream().dropWhile(row -> row.stream().noneMatch(EdgeLayout::isNumber)).toList();
    int n = body.size();
    int labels = width - n;
    if (width > 3) {
      return Math.abs(labels) <= 1
          && body.stream().allMatch(row -> row.stream().skip(1).allMatch(EdgeLayout::isNumber));
    }
    if (n < 2 || labels != 0
        || !body.stream().allMatch(row -> row.size() == n && row.stream().allMatch(EdgeLayout::isNumber))) {
      return false;
    }
    boolean hollow = IntStream.range(0, n).allMatch(i -> EdgeList.weight(body.get(i).get(i)) == 0);
    boolean symmetric = IntStream.range(0, n * n)
        .allMatch(k -> body.get(k / n).get(k % n).equals(body.get(k % n).get(k / n)));
    return n == 2 ? hollow && symmetric : hollow || symmetric;
  }

  /** Returns the fields of a line, up to a comment. */
  List<String> split(String line) {
    return split(line, delimiter);
  }

  /** Quotation marks, and the brackets of a tuple or a dictionary, keep a field that begins with them whole. */
  private static List<String> split(String line, char delimiter) {
    List<String> fields = new ArrayList<>();
    int at = LineScanner.isComment(line) || line.startsWith("sep=") || line.startsWith("```") ? line.length() : 0;
    while (at < line.length()) {
      char c = line.charAt(at);
      if (c <= ' ' && (c != delimiter || c == BLANKS)) {
        at++;
      } else if (c == '#' && fields.size() >= 2 && LineScanner.isComment(line.substring(at))) {
        break;
      } else {
        int end = pastGroup(line, at);
        while (end < line.length() && (delimiter == BLANKS ? line.charAt(end) > ' ' : line.charAt(end) != delimiter)) {
          end++;
        }
        String field = line.substring(at, end).strip();
        boolean quoted = c == '"' && field.length() > 1 && field.endsWith("\"");
        fields.add(quoted ? field.substring(1, field.length() - 1).replace("\"\"", "\"") : field);
        at = end + 1;
      }
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  private static int pastGroup(String line, int from) {
    int kind = "\"({".indexOf(line.charAt(from));
    int depth = 1;
    for (int at = from + 1; kind >= 0 && at < line.length(); at++) {
      depth += line.charAt(at) == "\")}".charAt(kind) ? -1 : line.charAt(at) == line.charAt(from) ? 1 : 0;
      if (depth == 0) {
        return kind == 0 && line.startsWith("\"", at + 1) ? pastGroup(line, at + 1) : at + 1;
      }
    }
    return from;
  }
}
