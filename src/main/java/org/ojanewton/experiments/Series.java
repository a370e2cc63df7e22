package org.ojanewton.experiments;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ojanewton.internal.plot.Chart.Axis;
import org.ojanewton.internal.plot.Scale;

/** What the experiments do with sequences of norms. */
final class Series {
  static final Axis ITERATION = new Axis("iteration", Scale.WHOLE);
  /** Residuals below this carry more rounding error than signal, as ‖A‖ is about 1. */
  static final double ROUNDING = 1e-14;

  private Series() {}

  /** The median of the values that are not NaN, or NaN if there are none. */
  static double median(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** The q in rₖ₊₁ = C rₖ^q, from the last three residuals above rounding level; NaN if they do not fall. */
  static double order(double[] residuals) {
    double[] r = Arrays.stream(residuals).takeWhile(residual -> residual > ROUNDING).toArray();
    int k = r.length - 1;
    if (k < 2 || !(r[k] < r[k - 1] && r[k - 1] < r[k - 2])) {
      return Double.NaN;
    }
    return StrictMath.log(r[k] / r[k - 1]) / StrictMath.log(r[k - 1] / r[k - 2]);
  }

  /** A row of CSV: the given text, then element k of each series, which is empty past the end of a series. */
  static String row(String start, int k, double[]... series) {
    StringBuilder row = new StringBuilder(start);
    for (double[] values : series) {
      row.append(',').append(k < values.length ? Double.toString(values[k]) : "");
    }
    return row.append('\n').toString();
  }
}
