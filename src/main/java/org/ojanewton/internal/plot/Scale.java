package org.ojanewton.internal.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.ui.RectangleInsets;

/** How values map to an axis. Ticks are chosen here so that they suit any magnitude and ignore the locale. */
public enum Scale {
  /** Real values. */
  LINEAR,
  /** Counts and indices: ticks fall on whole numbers. */
  WHOLE,
  /** Powers of ten. Values that are not positive are left out. */
  LOGARITHMIC;

  /** Where a value lies on the axis, or NaN if it cannot be shown. */
  double position(double value) {
    double position = this == LOGARITHMIC ? StrictMath.log10(value) : value;
    return Double.isFinite(position) ? position : Double.NaN;
  }

  /** An axis that covers the given positions, with a margin. */
  NumberAxis axis(String label, double[] positions) {
    DoubleSummaryStatistics range = Arrays.stream(positions).filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    if (this == LOGARITHMIC) {
      low = Math.floor(low);
      high = Math.ceil(high);
    }
    double magnitude = Math.max(Math.abs(low), Math.abs(high));
    if (high - low <= Math.max(1e-4 * magnitude, 1e-300)) {
      double half = this == LINEAR && magnitude > 1e-300 ? magnitude / 2 : 1;
      low -= this == WHOLE ? 0 : half;
      high += half;
    }
    double margin = (high - low) * (this == LINEAR ? 0.07 : 0.02);
    NumberAxis axis = new NumberAxis(label);
    axis.setRange(low - margin, high + margin);
    axis.setTickUnit(new Ticks(this, step(high - low)));
    axis.setLabelFont(Typeface.TEXT);
    axis.setTickLabelFont(Typeface.TEXT);
    axis.setTickLabelInsets(new RectangleInsets(3, 4, 2, 8));
    return axis;
  }

  /** Widens a linear axis about its middle. */
  static void widen(NumberAxis axis, double span) {
    double middle = axis.getRange().getCentralValue();
    axis.setRange(middle - span / 2, middle + span / 2);
    axis.setTickUnit(new Ticks(LINEAR, LINEAR.step(span)));
  }

  /** The least of 1, 2 or 5 times a power of ten that cuts the span into at most ten parts. */
  private double step(double span) {
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(span / 10)));
    double ratio = span / 10 / power;
    double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    return this == LINEAR ? step : Math.max(1, step);
  }

  /** Evenly spaced ticks and their labels. */
  private static final class Ticks extends NumberTickUnit {
    private static final long serialVersionUID = 1;

    private final Scale scale;

    Ticks(Scale scale, double step) {
      super(step);
      this.scale = scale;
    }

    @Override
    public String valueToString(double position) {
      long index = Math.round(position / getSize());
      BigDecimal value = new BigDecimal(getSize(), new MathContext(1)).multiply(BigDecimal.valueOf(index));
      if (scale == LOGARITHMIC) {
        int exponent = value.intValue();
        return exponent >= 0 && exponent <= 4 ? "1" + "0".repeat(exponent) : "1e" + exponent;
      }
      value = value.stripTrailingZeros();
      return getSize() > 1e-5 && getSize() < 1e6 ? value.toPlainString() : value.toString().toLowerCase(Locale.ROOT);
    }
  }
}
