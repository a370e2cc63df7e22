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
  private final double origin;
  private final int peak;
  /** The places that may be taken away. All the others are summed in {@link #inner}. */
  private final int[] removable;
  private final DoubleSummaryStatistics inner = new DoubleSummaryStatistics();
  private double innerSquares;

  Tally(int length, IntToDoubleFunction cells, int edge) {
    this.length = length;
    this.cells = cells;
    int largest = 0;
    double magnitude = 0;
    for (int place = 0; place < length; place++) {
      if (Math.abs(orZero(place)) > magnitude) {
        magnitude = Math.abs(orZero(place));
        largest = place;
      }
    }
    peak = largest;
    origin = orZero(length / 2 == peak ? (peak + 1) % length : length / 2);
    removable = IntStream.concat(IntStream.of(peak), IntStream.range(0, Math.min(edge, length))
        .flatMap(k -> IntStream.of(k, length - 1 - k))).distinct().toArray();
    for (int place = edge; place < length - edge; place++) {
      double difference = cells.applyAsDouble(place) - origin;
      if (place != peak && Double.isFinite(difference)) {
        inner.accept(difference);
        innerSquares += difference * difference;
      }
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
      for (int place : removable) {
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
