package org.ojanewton.internal.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ojanewton.internal.io.Cell.Kind;

/**
 * Weighs how unlike its columns a row with numbers is. Each way in which it differs from all the rows below earns
 * points, the more the less a row of data would differ so by chance.
 */
final class NumericHeader {
  /** The points from which a row is a header, and from which it may be one. */
  static final int SURE = 3;
  static final int DOUBTFUL = 2;

  /** Distances from a column's range, in multiples of that range. */
  private static final int FAR = 3;
  private static final int VERY_FAR = 30;
  private static final int REMOTE = 100;
  /** From this many rows or columns on, a pattern is hardly chance. */
  private static final int MANY = 8;
  private static final int EARLIEST_YEAR = 1800;
  private static final int LATEST_YEAR = 2200;

  private final Cell cell = new Cell();
  private final boolean worded;
  private final boolean corner;
  private final boolean spelledWhole;
  private final double[] first;
  /** The rows below, in the columns in which the first has numbers. Other cells are NaN. */
  private final double[][] below;
  private final long fractions;

  NumericHeader(Row row, List<Row> rows, int[] columns) {
    int[] numeric = Arrays.stream(columns).filter(j -> cell.read(row, j) == Kind.NUMBER).toArray();
    worded = Arrays.stream(columns).anyMatch(j -> {
      Kind kind = cell.read(row, j);
      return kind != Kind.NUMBER && kind != Kind.MISSING && rows.stream().noneMatch(next -> cell.read(next, j) == kind);
    });
    corner = row.blank(0) ? rows.stream().noneMatch(next -> next.blank(0)) : headsLabels(row, rows);
    first = values(row, numeric);
    spelledWhole = whole(row, numeric);
    below = rows.stream().map(next -> values(next, numeric)).toArray(double[][]::new);
    fractions = rows.stream().filter(next -> !whole(next, numeric)).count();
  }

  /** Returns the points of the row. Names do not repeat, so a row whose numbers do is a header only by its words. */
  int points() {
    int marks = (worded ? 2 : 0) + (corner ? 1 : 0);
    if (first.length == 0) {
      return worded ? SURE : 0;
    }
    int order = order();
    int points = marks + order + distance(order > 0) + spelling(order > 0) + (years() ? 2 : 0);
    if (worded || Arrays.stream(first).distinct().count() == first.length) {
      return first.length == 1 && !worded ? Math.min(points - spelling(false), DOUBTFUL) : points;
    }
    return Math.min(marks + distance(false) + (years() ? 2 : 0), DOUBTFUL);
  }

  /** Tells cheaply whether a row could pass {@link #isAxis}. */
  static boolean mayBeAxis(Row row, int[] columns) {
    return new NumericHeader(row, List.of(), columns).order() > 1;
  }

  /** Tells whether the row is a header that runs in one direction over many columns. */
  boolean isAxis() {
    return order() > 1 && points() >= SURE;
  }

  /** Returns the points for running in one direction, the more if in equal steps, as no row below does. */
  private int order() {
    int length = first.length >= 2 * MANY ? 2 : first.length >= MANY ? 1 : 0;
    boolean counts = first.length == 2 && first[0] == 0 && first[1] == 1;
    if ((counts || first.length > 2) && even(first) && Arrays.stream(below).noneMatch(row -> !counts && even(row))) {
      return 1 + length;
    }
    return monotone(first) && Arrays.stream(below).noneMatch(NumericHeader::monotone) ? length : 0;
  }

  private int distance(boolean ordered) {
    double[] distances = IntStream.range(0, first.length).mapToDouble(this::distanceIn).filter(d -> !Double.isNaN(d))
        .sorted().toArray();
    if (distances.length == 0) {
      return 0;
    }
    if (distances[0] > VERY_FAR) {
      return below.length <= 2 ? 1 : distances[0] > REMOTE ? SURE : 2;
    }
    boolean far = below.length > 2 && distances[(distances.length - 1) / 2] > FAR;
    // As the numbers of questions do, which run on past the answers.
    boolean overruns = ordered && below.length >= MANY && distances.length > 4
        && distances[2 * distances.length / 3] > 0;
    return far || overruns ? 1 : 0;
  }

  /** Returns how far the first row lies outside the range of a column, or NaN if the column has no range. */
  private double distanceIn(int j) {
    var range = Arrays.stream(below).mapToDouble(row -> row[j]).filter(Double::isFinite).summaryStatistics();
    double outside = Math.max(0, Math.max(first[j] - range.getMax(), range.getMin() - first[j]));
    return range.getMax() > range.getMin() ? outside / (range.getMax() - range.getMin()) : Double.NaN;
  }

  private int spelling(boolean ordered) {
    if (!spelledWhole || below.length < 2 || fractions < below.length) {
      return 0;
    }
    return ordered && below.length >= MANY ? 2 : 1;
  }

  private boolean years() {
    return first.length > 1 && spelledWhole && Arrays.stream(first).allMatch(NumericHeader::isYear)
        && Arrays.stream(below).noneMatch(row -> Arrays.stream(row).allMatch(NumericHeader::isYear)
            && (monotone(row) || !monotone(first)));
  }

  /** Tells a word above labels that are all of another pattern, such as dates or S1, S2, S3. */
  private boolean headsLabels(Row row, List<Row> rows) {
    if (rows.size() <= 2 || cell.read(row, 0) != Kind.TEXT || cell.read(rows.get(0), 0) != Kind.TEXT) {
      return false;
    }
    String pattern = pattern(rows.get(0).text(0));
    return !pattern.equals("ww") && !pattern.equals(pattern(row.text(0))) && !pattern(row.text(0)).contains("9")
        && rows.stream().allMatch(next -> pattern(next.text(0)).equals(pattern));
  }

  private static String pattern(String label) {
    return label.replaceAll("\\d+", "9").replaceAll("\\p{L}", "w").replaceAll("ww+", "ww");
  }

  static boolean isYear(double value) {
    return value >= EARLIEST_YEAR && value <= LATEST_YEAR;
  }

  private static boolean monotone(double[] row) {
    return row.length > 1
        && IntStream.range(1, row.length).allMatch(k -> (row[k] - row[k - 1]) * (row[1] - row[0]) > 0);
  }

  private static boolean even(double[] row) {
    double step = row[1] - row[0];
    return IntStream.range(1, row.length).allMatch(k -> Math.abs(row[k] - row[k - 1] - step) < 0.01 * Math.abs(step));
  }

  private double[] values(Row row, int[] columns) {
    return Arrays.stream(columns).mapToDouble(j -> cell.numeric(row, j) ? cell.value() : Double.NaN).toArray();
  }

  private boolean whole(Row row, int[] columns) {
    return Arrays.stream(columns)
        .allMatch(j -> !cell.numeric(row, j) || (cell.mark() == Cell.Mark.NONE && cell.value() % 1 == 0));
  }
}
