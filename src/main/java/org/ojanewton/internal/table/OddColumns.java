package org.ojanewton.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ojanewton.internal.io.Notes;

/** Points out columns that may not be measurements like the others. Only the user can tell, so they stay. */
final class OddColumns {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d+)?([eE][-+]?\\d+)?");
  private static final int SHORTEST_SERIES = 16;
  /** A series outnumbers the columns beside it by this factor. */
  private static final int DOMINANCE = 4;
  /** From this many rows on, counts that agree are hardly chance. */
  private static final int FEWEST_ROWS = 12;
  private static final int MOST_ROWS = 100_000;
  private static final int FEWEST_LEVELS = 3;

  private OddColumns() {}

  static void remark(Frame frame, boolean transposed) {
    if (!frame.hasCells()) {
      return;
    }
    int[] columns = frame.columns.stream().toArray();
    // The names of genes and probes follow several patterns, and are all of one kind.
    if (transposed || !remarkBesideSeries(frame, columns)) {
      remarkFactors(frame, columns);
      remarkTotal(frame, columns);
    }
  }

  /** The names of a spectrum differ only in a number. Tells whether a few other columns stand beside such a series. */
  private static boolean remarkBesideSeries(Frame frame, int[] columns) {
    List<String> names = Arrays.stream(columns).mapToObj(frame::name).toList();
    List<String> series = names.stream().collect(Collectors.groupingBy(OddColumns::pattern)).values().stream()
        .max(Comparator.comparingInt(List::size)).orElse(List.of());
    int others = names.size() - series.size();
    if (others == 0 || series.size() < Math.max(SHORTEST_SERIES, DOMINANCE * others)) {
      return false;
    }
    String pattern = pattern(series.get(0));
    frame.note("analysed, beside the series of " + series.size() + " columns from " + Notes.quoted(series.get(0))
        + " to " + Notes.quoted(series.get(series.size() - 1)) + ", what may be of another kind: "
        + Notes.abridged(names.stream().filter(name -> !pattern(name).equals(pattern)).toList())
        + "; --exclude leaves a column out");
    return true;
  }

  private static String pattern(String name) {
    return NUMBER.matcher(name).replaceAll("9");
  }

  private static void remarkFactors(Frame frame, int[] columns) {
    List<String> names = new ArrayList<>();
    int rows = frame.rows.cardinality();
    for (int j : rows < FEWEST_ROWS || rows > MOST_ROWS ? new int[0] : columns) {
      if (isBalanced(frame, j, rows)) {
        names.add(frame.name(j));
      }
    }
    // Where most columns are so, they are the data: ranks, or a design.
    if (!names.isEmpty() && 2 * names.size() <= columns.length && names.size() > columns.length / 100) {
      frame.note("analysed what may number classes or repeats, since each of its values occurs equally often: "
          + Notes.abridged(names) + "; --group or --exclude leaves a column out");
    }
  }

  /** Tells consecutive whole numbers that all occur equally often, and more than once. */
  private static boolean isBalanced(Frame frame, int column, int rows) {
    int[] counts = new int[rows + 1];
    double origin = frame.get(frame.rows.nextSetBit(0), column) - (rows >> 1);
    for (int i = frame.rows.nextSetBit(0); i >= 0; i = frame.rows.nextSetBit(i + 1)) {
      double place = frame.get(i, column) - origin;
      if (origin % 1 != 0 || place % 1 != 0 || place < 0 || place > rows) {
        return false;
      }
      counts[(int) place]++;
    }
    int[] levels = IntStream.rangeClosed(0, rows).filter(k -> counts[k] > 0).toArray();
    return levels.length >= FEWEST_LEVELS && levels[levels.length - 1] - levels[0] == levels.length - 1
        && Arrays.stream(levels).allMatch(k -> counts[k] > 1 && counts[k] == counts[levels[0]]);
  }

  private static void remarkTotal(Frame frame, int[] columns) {
    if (columns.length > 2 && frame.rows.cardinality() > 2) {
      IntStream.of(columns[columns.length - 1], columns[0])
          .filter(j -> frame.rows.stream().allMatch(i -> isSum(frame, i, j, columns))
              && frame.rows.stream().anyMatch(i -> frame.get(i, j) != 0))
          .findFirst().ifPresent(j -> frame.note("analysed " + Notes.quoted(frame.name(j))
              + ", which is the sum of the other columns; --exclude leaves it out"));
    }
  }

  /** Allows for the rounding of fractions, up to a hundredth of the sum. */
  private static boolean isSum(Frame frame, int row, int column, int[] columns) {
    double total = frame.get(row, column);
    double miss = Math.abs(Arrays.stream(columns).mapToDouble(j -> frame.get(row, j)).sum() - 2 * total);
    return miss <= 0.01 * Math.abs(total) && miss <= 1e-9 * Math.abs(total)
        + Arrays.stream(columns).mapToDouble(j -> Tally.lastPlace(frame.get(row, j)) / 2).sum();
  }
}
