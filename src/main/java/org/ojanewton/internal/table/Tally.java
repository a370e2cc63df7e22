package org.ojanewton.internal.table;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One column, summed once, so that its statistics without a few rows at its ends or without its peak cost little. */
final class Tally {
  private static final int MOST_DECIMALS = 15;

  private final int length;
  private final IntToDoubleFunction cells;
  private final double heading;
  private final double origin;
  private final int edge;
  /** The numbers past the edges, but for the one of greatest magnitude among them. */
  private final DoubleSummaryStatistics inner = new DoubleSummaryStatistics();
  private double innerSquares;
  private int innerPeak = -1;
  private double innerMagnitude;
  private int peak;
  private double magnitude;

  /**
   * Starts an empty tally.
   *
   * @param edge the most rows that may be taken away at either end
   * @param heading the name of the column if that is a number, and otherwise 0
   */
  Tally(int length, IntToDoubleFunction cells, int edge, double heading) {
    this.length = length;
    this.cells = cells;
    this.edge = edge;
    this.heading = heading;
    origin = orZero(length / 2);
  }

  /** Takes in one row. Columns take turns, so that the table is read in the order in which it is stored. */
  void add(int place) {
    double cell = cells.applyAsDouble(place);
    if (!Double.isFinite(cell)) {
      return;
    }
    if (Math.abs(cell) > magnitude) {
      magnitude = Math.abs(cell);
      peak = place;
    }
    if (place < edge || place >= length - edge) {
      return;
    }
    if (innerPeak < 0 || Math.abs(cell) > innerMagnitude) {
      innerMagnitude = Math.abs(cell);
      cell = innerPeak < 0 ? Double.NaN : cells.applyAsDouble(innerPeak);
      innerPeak = place;
    }
    if (!Double.isNaN(cell)) {
      inner.accept(cell - origin);
      innerSquares += (cell - origin) * (cell - origin);
    }
  }

  /** Returns the place of the number of greatest magnitude. */
  int peak() {
    return peak;
  }

  double orZero(int place) {
    double cell = cells.applyAsDouble(place);
    return Double.isFinite(cell) ? cell : 0;
  }

  /** Returns the chance that a number of this size and spelling equals a given sum. */
  double chanceOfSum(int place) {
    return orZero(place) == 0 ? 1 : Math.min(1, lastPlace(orZero(place)) / Math.abs(orZero(place)));
  }

  /** Returns the value of a number's last decimal, or 1 if it is whole. */
  static double lastPlace(double number) {
    double scale = 1;
    for (int k = 0; k < MOST_DECIMALS && Math.rint(number * scale) / scale != number; k++) {
      scale *= 10;
    }
    return 1 / scale;
  }

  Rest without(BitSet places) {
    return new Rest(places);
  }

  /** The numbers of the column outside some rows. */
  final class Rest {
    private final BitSet places;
    private final DoubleSummaryStatistics sums = new DoubleSummaryStatistics();
    private double squares = innerSquares;
    private double[] sorted = new double[0];

    private Rest(BitSet places) {
      this.places = places;
      sums.combine(inner);
      IntStream ends = IntStream.range(0, Math.min(edge, length)).flatMap(k -> IntStream.of(k, length - 1 - k));
      for (int place : IntStream.concat(ends, IntStream.of(innerPeak)).filter(k -> k >= 0).distinct().toArray()) {
        double difference = get(place) - origin;
        if (!places.get(place) && Double.isFinite(difference)) {
          sums.accept(difference);
          squares += difference * difference;
        }
      }
    }

    /** Tells whether a row that was taken away has a number to compare with the rest. */
    boolean has(int place) {
      return Double.isFinite(get(place)) && count() > 0;
    }

    double get(int place) {
      return cells.applyAsDouble(place);
    }

    double count() {
      return (double) sums.getCount();
    }

    /** Returns the nearer to a cell of the sum and of the sum with the name, which a spreadsheet takes in too. */
    double sumNear(double cell) {
      double sum = mean() * count();
      return Math.abs(sum + heading - cell) < Math.abs(sum - cell) ? sum + heading : sum;
    }

    double mean() {
      return origin + sums.getAverage();
    }

    double deviation() {
      return Math.sqrt(Math.max(0, squares - sums.getSum() * sums.getAverage()) / Math.max(1, count() - 1));
    }

    double least() {
      return origin + sums.getMin();
    }

    double greatest() {
      return origin + sums.getMax();
    }

    /** Interpolates as spreadsheets, R and pandas do. */
    double quantile(double share) {
      sorted = sorted.length > 0 ? sorted : numbers().sorted().toArray();
      double at = share * (sorted.length - 1);
      return sorted[(int) at] + at % 1 * (sorted[(int) Math.ceil(at)] - sorted[(int) at]);
    }

    boolean holds(double cell) {
      return numbers().anyMatch(number -> number == cell);
    }

    boolean isMidrange(double cell) {
      return Math.abs(2 * cell - least() - greatest()) <= 1e-12 * (greatest() - least());
    }

    /** Returns the chance that a number of the data would come as near to a value as a cell did. Zeros are common. */
    double chance(double cell, double miss) {
      double span = Math.max(greatest(), cell) - Math.min(least(), cell);
      if (cell == 0 || span == 0) {
        return 1;
      }
      double window = Math.max(lastPlace(cell), 2 * miss);
      double share = cell < least() || cell > greatest() ? 0
          : (double) numbers().filter(number -> Math.abs(number - cell) <= window / 2).count() / count();
      return Math.min(1, Math.max(window / span, share));
    }

    private DoubleStream numbers() {
      return IntStream.range(0, length).filter(place -> !places.get(place)).mapToDouble(cells).filter(Double::isFinite);
    }
  }
}
