package org.ojanewton.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Notes;
import org.ojanewton.internal.table.Choices.Totals;

/**
 * Finds the rows that summarise the others: totals, means, deviations and what is printed beside them. A row is one if
 * its numbers say so beyond chance. Its label only settles a case that the numbers leave open.
 */
final class Summaries {
  private static final int MOST_COLUMNS = 64;
  private static final int MOST_ABOVE = 8;
  private static final int MOST_BELOW = 9;
  private static final int MOST_ROUNDS = 3;
  private static final int FEWEST_ROWS = 3;
  /** The most rows among which a lone subtotal is sought, and the most that it may cover. */
  private static final int MOST_SEARCHED = 2000;
  private static final int LONGEST_RUN = 50;
  /** The greatest chance of a coincidence at which rows are left out. A sum also stands out by its size. */
  private static final double SURE = 1e-3;
  private static final double SURE_OF_A_SUM = 0.02;
  /** The greatest at which a sum that is kept earns a note. */
  private static final double REMARKABLE = 0.5;
  /** The greatest at which summaries are believed although rows that nothing explains stand among them. */
  private static final double CERTAIN = 1e-6;
  private static final Pattern LABEL =
      Pattern.compile("(?i)\\W*(grand |sub-?|column )?(totals?|sums?|means?|averages?|avg)\\W*");

  private final Frame frame;
  private final int[] rows;
  /** A sample of the columns that vary, with one entry for each of {@link #rows}. */
  private final List<Tally> columns = new ArrayList<>();

  /** Some rows, by their places in {@link #rows}, and what they match. */
  private record Block(BitSet places, List<Statistic> statistics, double chance) {
    boolean explained() {
      return statistics.size() == places.cardinality();
    }
  }

  private Summaries(Frame frame) {
    this.frame = frame;
    rows = frame.rows.stream().toArray();
    int[] varying = frame.columns.stream()
        .filter(j -> Arrays.stream(rows).anyMatch(i -> frame.get(i, j) != frame.get(rows[0], j))).toArray();
    int count = Math.min(varying.length, MOST_COLUMNS);
    for (int k = 0; k < count; k++) {
      int j = varying[(int) ((long) k * varying.length / count)];
      double heading = frame.name(j).matches("\\d+(\\.\\d+)?") ? Double.parseDouble(frame.name(j)) : 0;
      columns.add(new Tally(rows.length, place -> frame.get(rows[place], j), MOST_BELOW, heading));
    }
    for (int place = 0; place < rows.length; place++) {
      for (Tally column : columns) {
        column.add(place);
      }
    }
  }

  static void leaveOut(Frame frame, @Nullable Totals policy) {
    // Each round that leaves rows out may uncover more: subtotals, a total, and one that was summed into it.
    int rows = frame.hasCells() && policy != Totals.KEEP ? frame.rows.cardinality() : 0;
    boolean told = policy == Totals.DROP;
    for (int round = 0; round < MOST_ROUNDS && rows >= FEWEST_ROWS; round++) {
      Summaries summaries = new Summaries(frame);
      if (round > 0 || !summaries.leaveOutSubtotals()) {
        summaries.leaveOutBlock(told);
        told = false;
      }
      rows = frame.rows.cardinality() < rows ? frame.rows.cardinality() : 0;
    }
  }

  /** Tells whether there were any. A subtotal follows its rows or heads them. */
  private boolean leaveOutSubtotals() {
    for (boolean downward : new boolean[] {true, false}) {
      BitSet found = new BitSet();
      double[] sums = new double[columns.size()];
      double chance = 1;
      for (int k = 0, run = 0; k < rows.length && sums.length > 1; k++) {
        int place = downward ? k : rows.length - 1 - k;
        if (run > (found.isEmpty() ? 1 : 0) && equalsSums(place, sums)) {
          found.set(place);
          for (int c = 0; c < sums.length && run > 1; c++) {
            chance *= columns.get(c).chanceOfSum(place);
          }
          Arrays.fill(sums, 0);
          run = 0;
        } else {
          run++;
          for (int c = 0; c < sums.length; c++) {
            sums[c] += columns.get(c).orZero(place);
          }
        }
      }
      // The subtotals of a table reach its end, but for a grand total. Small counts match here and there by chance.
      int rest = downward ? rows.length - found.length() : found.nextSetBit(0);
      if (found.cardinality() > 1 && rest <= 1 && chance <= SURE_OF_A_SUM && 2 * found.cardinality() < rows.length) {
        drop(found, "subtotals");
        return true;
      }
    }
    return false;
  }

  private boolean equalsSums(int place, double[] sums) {
    boolean some = false;
    for (int c = 0; c < sums.length; c++) {
      if (Math.abs(columns.get(c).orZero(place) - sums[c]) > 1e-9 * Math.abs(sums[c])) {
        return false;
      }
      some |= sums[c] != 0;
    }
    return some;
  }

  private void leaveOutBlock(boolean told) {
    Block best = null;
    Block open = null;
    for (BitSet places : candidates()) {
      Block block = weigh(places);
      // The sum in such a block is that of a part of the table.
      boolean mostlyData = places.cardinality() - block.statistics().size() >= rows.length - places.cardinality();
      if (block.explained() && (isSure(block) || isHinted(block) || (told && block.chance() < 1))) {
        // Of two that match as well, the smaller: a last row of zeros is data, though it is also a minimum.
        best = best == null || block.chance() < best.chance() / 2 ? block : best;
      } else if (!mostlyData
          && block.chance() <= (!block.explained() ? CERTAIN : isLongSum(block) ? REMARKABLE : SURE_OF_A_SUM)) {
        open = open == null || block.chance() < open.chance() / 2 ? block : open;
      }
    }
    if (open != null && !open.explained() && (best == null || open.chance() < CERTAIN * best.chance())) {
      if (!told) {
        throw frame.error(describe(open.places()) + " hold the " + names(open) + " of the other rows, and something"
            + " else; say --totals drop or --totals keep");
      }
      best = open;
    }
    if (best != null) {
      drop(best.places(), "the " + names(best) + " of the others");
    } else if (open != null) {
      frame.note("kept " + describe(open.places()) + ", which may be the " + names(open) + " of the others;"
          + " --totals drop overrides");
    } else if (!considerPartialSums(told)) {
      considerLabel(0, told);
      considerLabel(rows.length - 1, told);
    }
  }

  /** Tells whether some rows are the sums of a few next to them. They may be data, as a mixture is, so they stay. */
  private boolean considerPartialSums(boolean told) {
    BitSet found = new BitSet();
    for (int place = 0; place < rows.length && rows.length <= MOST_SEARCHED && columns.size() > 1; place++) {
      if (sumsNeighbours(place, -1) || sumsNeighbours(place, 1)) {
        found.set(place);
      }
    }
    if (told && !found.isEmpty()) {
      drop(found, "subtotals");
    } else if (!found.isEmpty()) {
      frame.note("kept " + describe(found) + ", which may be the sums of neighbouring rows; --totals drop overrides");
    }
    return !found.isEmpty();
  }

  private boolean sumsNeighbours(int place, int step) {
    double[] sums = new double[columns.size()];
    int parts = 0;
    for (int other = place + step; other >= 0 && other < rows.length && Math.abs(other - place) <= LONGEST_RUN;
        other += step) {
      boolean some = false;
      for (int c = 0; c < sums.length; c++) {
        sums[c] += columns.get(c).orZero(other);
        some |= columns.get(c).orZero(other) != 0;
      }
      parts += some ? 1 : 0;
      if (parts > 1 && equalsSums(place, sums)) {
        return columns.stream().mapToDouble(column -> column.chanceOfSum(place)).reduce(rows.length, (a, b) -> a * b)
            <= CERTAIN;
      }
    }
    return false;
  }

  /** Returns the blocks at either end, the smaller first, and the row anywhere else that could be a total. */
  private List<BitSet> candidates() {
    List<BitSet> candidates = new ArrayList<>();
    for (int above = 0; above <= MOST_ABOVE; above++) {
      for (int below = above == 0 ? 1 : 0; below <= MOST_BELOW && above + below + 2 <= rows.length; below++) {
        if (Math.min(above, below) <= 1) {
          BitSet places = new BitSet();
          places.set(0, above);
          places.set(rows.length - below, rows.length);
          candidates.add(places);
        }
      }
    }
    candidates.sort(Comparator.comparingInt(BitSet::cardinality));
    if (columns.size() > 1 && columns.stream().allMatch(column -> column.peak() == columns.get(0).peak())) {
      BitSet peak = new BitSet();
      peak.set(columns.get(0).peak());
      candidates.add(peak);
    }
    return candidates;
  }

  private Block weigh(BitSet places) {
    List<Tally.Rest> rests = columns.stream().map(column -> column.without(places)).toList();
    List<Statistic> statistics = new ArrayList<>();
    double chance = 1;
    BitSet others = (BitSet) places.clone();
    boolean inner = places.cardinality() == 1 && !places.get(0) && !places.get(rows.length - 1);
    for (int place : places.stream().toArray()) {
      for (Statistic statistic : inner ? List.of(Statistic.SUM) : Statistic.TELLING) {
        double own = others.get(place) ? statistic.chance(rests, place) : Double.NaN;
        if (!Double.isNaN(own)) {
          statistics.add(statistic);
          others.clear(place);
          chance *= inner ? Math.min(1, own * SURE_OF_A_SUM / SURE * rows.length) : own;
        }
      }
    }
    for (int place : chance <= SURE_OF_A_SUM ? others.stream().toArray() : new int[0]) {
      Statistic.ACCOMPANYING.stream().filter(statistic -> !Double.isNaN(statistic.chance(rests, place))).findFirst()
          .ifPresent(statistics::add);
    }
    return new Block(places, statistics, chance);
  }

  private boolean isSure(Block block) {
    return rows.length - block.places().cardinality() >= FEWEST_ROWS
        && block.chance() <= (isLongSum(block) ? SURE_OF_A_SUM : SURE);
  }

  private boolean isLongSum(Block block) {
    return block.statistics().contains(Statistic.SUM) && rows.length - block.places().cardinality() >= FEWEST_ROWS;
  }

  private boolean isHinted(Block block) {
    return block.places().stream().anyMatch(this::isLabelled)
        || (block.chance() <= SURE_OF_A_SUM && frame.labelled() && Arrays.stream(rows)
            .filter(i -> frame.label(i).isEmpty()).boxed().toList()
            .equals(block.places().stream().mapToObj(place -> rows[place]).toList()));
  }

  private boolean isLabelled(int place) {
    return frame.words(rows[place]).anyMatch(LABEL.asMatchPredicate());
  }

  /** A total may cover rows that the file lacks. Then it exceeds all that are there. */
  private void considerLabel(int place, boolean told) {
    if (!isLabelled(place)) {
      return;
    }
    BitSet places = new BitSet();
    places.set(place);
    String doubt = describe(places) + " is labelled as a summary, but its numbers are not those of the other rows";
    if (told) {
      drop(places, "a summary by its label");
    } else if (columns.stream().allMatch(column -> column.peak() == place)) {
      throw frame.error(doubt + "; say --totals drop or --totals keep");
    } else {
      frame.note(doubt + ", so it was kept; --totals drop overrides");
    }
  }

  private void drop(BitSet places, String what) {
    places.stream().forEach(place -> frame.rows.clear(rows[place]));
    frame.note("left out " + describe(places) + " as " + what + "; --totals keep overrides");
  }

  private String describe(BitSet places) {
    return Notes.abridged(places.stream().mapToObj(place -> frame.describeRow(rows[place])).toList());
  }

  private static String names(Block block) {
    return String.join(", ", block.statistics().stream().map(Statistic::plural).distinct().toList());
  }
}
