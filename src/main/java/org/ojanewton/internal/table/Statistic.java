package org.ojanewton.internal.table;

import java.util.List;
import org.ojanewton.internal.table.Tally.Rest;

/** What a row may say of the columns above or below it. */
enum Statistic {
  SUM("sums"),
  MEAN("means"),
  /** A row that sums its amounts and averages its rates. */
  SUM_OR_MEAN("sums and means"),
  DEVIATION("deviations"),
  POPULATION_DEVIATION("deviations"),
  VARIANCE("variances"),
  ERROR("standard errors"),
  COUNT("counts"),
  MINIMUM("minima"),
  MAXIMUM("maxima"),
  MEDIAN("medians"),
  LOWER_QUARTILE("quartiles"),
  UPPER_QUARTILE("quartiles");

  /** Those that a row of data hardly ever equals. */
  static final List<Statistic> TELLING = List.of(SUM, MEAN, SUM_OR_MEAN, DEVIATION, POPULATION_DEVIATION);
  /** Those that count only beside one of the former. */
  static final List<Statistic> ACCOMPANYING =
      List.of(VARIANCE, ERROR, COUNT, MINIMUM, MAXIMUM, MEDIAN, LOWER_QUARTILE, UPPER_QUARTILE);

  /** How far a sum of rounded numbers may be from the rounded sum, relative to it. */
  private static final double MOST_DRIFT = 0.02;
  /** How far a rounded mean may be from the true one, in standard deviations. */
  private static final double COARSEST = 0.1;

  private final String plural;

  Statistic(String plural) {
    this.plural = plural;
  }

  String plural() {
    return plural;
  }

  /**
   * Returns the chance that a row of data would match as closely as this row does, or NaN if it does not match. Sums
   * need to match in most columns, since ratios do not add up, and the others in all.
   */
  double chance(List<Rest> columns, int place) {
    int matches = 0;
    int misses = 0;
    for (Rest column : columns) {
      if (column.has(place)) {
        if (!Double.isNaN(miss(column, column.get(place)))) {
          matches++;
        } else if (++misses > (this == SUM ? columns.size() / 2 : 0)) {
          return Double.NaN;
        }
      }
    }
    if (matches < misses || matches == 0 || (matches == 1 && columns.size() > 1 && misses > 0)) {
      return Double.NaN;
    }
    List<Rest> filled = columns.stream().filter(column -> column.has(place)).toList();
    // The centre of a designed experiment is the mean of its other runs, and the answers to a survey lie near their
    // means and deviations. Both are data.
    if (filled.stream().allMatch(column -> column.isMidrange(column.get(place)) || column.holds(column.get(place)))) {
      return 1;
    }
    boolean towers = this == SUM && filled.stream().anyMatch(column -> column.get(place) > column.greatest());
    double chance = towers ? 2 / (filled.get(0).count() + 1) : 1;
    for (Rest column : filled) {
      double miss = miss(column, column.get(place));
      // A row could have missed in any of the columns.
      chance *= Double.isNaN(miss) ? 4.0 * filled.size() / misses : column.chance(column.get(place), miss);
    }
    return chance >= 1 && misses > 0 ? Double.NaN : Math.max(Math.min(chance, 1), 1e-30);
  }

  /** Returns the distance of a cell from the statistic, or NaN if rounding does not explain it. */
  private double miss(Rest column, double cell) {
    if (this == SUM_OR_MEAN) {
      double miss = SUM.miss(column, cell);
      return Double.isNaN(miss) ? MEAN.miss(column, cell) : miss;
    }
    double value = of(column, cell);
    double rounding = Tally.lastPlace(cell) / 2;
    double allowed = this == SUM ? Math.min((column.count() + 1) * rounding, MOST_DRIFT * Math.abs(value))
        : Math.min(rounding, this == VARIANCE ? COARSEST * value : COARSEST * column.deviation());
    double miss = Math.abs(cell - value);
    return miss <= 1.001 * allowed + 1e-9 * Math.abs(value) ? miss : Double.NaN;
  }

  private double of(Rest column, double cell) {
    return switch (this) {
      case SUM, SUM_OR_MEAN -> column.sumNear(cell);
      case MEAN -> column.mean();
      case DEVIATION -> column.deviation();
      case POPULATION_DEVIATION -> column.deviation() * Math.sqrt(1 - 1.0 / column.count());
      case VARIANCE -> column.deviation() * column.deviation();
      case ERROR -> column.deviation() / Math.sqrt(column.count());
      case COUNT -> column.count();
      case MINIMUM -> column.least();
      case MAXIMUM -> column.greatest();
      case MEDIAN -> column.quantile(0.5);
      case LOWER_QUARTILE -> column.quantile(0.25);
      case UPPER_QUARTILE -> column.quantile(0.75);
    };
  }
}
