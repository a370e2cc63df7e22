package org.ojanewton.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.plot.Bars;
import org.ojanewton.internal.plot.Chart;
import org.ojanewton.internal.plot.Chart.Axis;
import org.ojanewton.internal.plot.Scale;

/** One HTML page about a result, which needs no other file and runs no script. Sections appear in call order. */
public final class Report {
  private static final int MOST_BARS = 30;
  private static final int MOST_LOADING_ROWS = 50;
  private static final int MOST_LOADING_COLUMNS = 12;
  private static final int MOST_POINTS = 1000;
  private static final int MOST_LABELS = 60;
  private static final int LONGEST_LABEL = 20;

  private final String title;
  private final Html html = new Html();

  /** Starts a page with the given title. */
  public Report(String title) {
    this.title = title;
  }

  /** Adds a line such as the status or the size of the input. */
  public Report fact(String name, String value) {
    html.fact(name, value);
    return this;
  }

  /** Adds the eigenvalues, to all their digits, with the absolute and relative residual of each pair. */
  public Report eigenvalues(double[] values, double[] residuals) {
    html.heading("Eigenvalues");
    html.table(List.of("#", "Eigenvalue", "Residual", "Residual / |eigenvalue|"), list(values.length,
        k -> List.of(Integer.toString(k + 1), exact(values[k]), format("%.1e", residuals[k]),
            values[k] == 0 ? "" : format("%.1e", residuals[k] / Math.abs(values[k])))));
    return this;
  }

  /** Adds the residual after each step, with one curve for each phase. */
  public Report convergence(List<String> phases, double[] residuals) {
    html.heading("Convergence");
    if (residuals.length == 0) {
      html.paragraph("No iteration was needed.");
      return this;
    }
    Chart chart = new Chart("Residual by step", new Axis("step", Scale.WHOLE), new Axis("residual", Scale.LOGARITHMIC));
    List<String> counts = new ArrayList<>();
    for (String phase : phases.stream().distinct().toList()) {
      // A phase's curve sets out from the residual that the step before it left.
      double[] values = new double[residuals.length];
      Arrays.setAll(values, k -> phases.subList(k, Math.min(k + 2, values.length)).contains(phase) ? residuals[k] : 0);
      chart.line(phase, values);
      counts.add(phase + " " + phases.stream().filter(phase::equals).count());
    }
    html.figure("The residual at each step, on a logarithmic scale", chart.svg());
    boolean zero = Arrays.stream(residuals).anyMatch(residual -> residual == 0);
    html.paragraph("Steps by phase: " + String.join(", ", counts) + ". The last residual is "
        + format("%.1e", residuals[residuals.length - 1]) + "." + (zero ? " Exact zeros are not drawn." : ""));
    return this;
  }

  /** Adds what was proved; a bound that is not finite, or a right angle, counts as not proved. */
  public Report certificate(double radius, boolean extremal, double angle, String reason) {
    html.heading("Certificate");
    html.fact("Distance to true eigenvalues", Double.isFinite(radius) ? atMost(radius) : "not proved");
    html.fact("No eigenvalue was skipped", extremal ? "proved" : "not proved");
    html.fact("Angle to the true subspace", angle < Math.PI / 2 ? atMost(angle) + " radians" : "not proved");
    if (!reason.isBlank()) {
      html.fact("Reason", reason);
    }
    return this;
  }

  /** Adds the variances of the principal components and the scree plot. */
  public Report components(double[] variances, double[] explainedRatios) {
    html.heading("Principal components");
    double[] percent = Arrays.stream(explainedRatios).map(ratio -> 100 * ratio).toArray();
    double[] cumulative = percent.clone();
    Arrays.parallelPrefix(cumulative, Double::sum);
    html.table(List.of("Component", "Variance", "Explained", "Cumulative"), list(variances.length, k -> List.of(
        component(k), exact(variances[k]), format("%.2f%%", percent[k]), format("%.2f%%", cumulative[k]))));
    Axis explained = new Axis("variance explained (%)", Scale.LINEAR);
    double[] numbers = IntStream.rangeClosed(1, percent.length).asDoubleStream().toArray();
    html.figure("The share of the variance that each component explains", percent.length <= MOST_BARS
        ? Bars.svg("Scree plot", "component", explained, list(percent.length, k -> Integer.toString(k + 1)), percent)
        : new Chart("Scree plot", new Axis("component", Scale.WHOLE), explained).line("", numbers, percent).svg());
    return this;
  }

  /** Adds the n x p loadings by column name, or by number if there are no names. Of many, the heaviest are shown. */
  public Report loadings(List<String> columnNames, DMatrixRMaj loadings) {
    html.heading("Loadings");
    int shown = Math.min(loadings.numCols, MOST_LOADING_COLUMNS);
    double[] weights = IntStream.range(0, loadings.numRows)
        .mapToDouble(i -> IntStream.range(0, shown).mapToDouble(j -> Math.abs(loadings.get(i, j))).max().orElse(0))
        .toArray();
    List<Integer> rows = IntStream.range(0, weights.length).boxed()
        .sorted(Comparator.comparingDouble(i -> -weights[i])).limit(MOST_LOADING_ROWS).sorted().toList();
    IntFunction<String> name = i -> columnNames.isEmpty() ? Integer.toString(i + 1) : columnNames.get(i);
    html.table(list(shown + 1, j -> j == 0 ? "Column" : component(j - 1)), rows.stream()
        .map(i -> list(shown + 1, j -> j == 0 ? name.apply(i) : format("%.4f", loadings.get(i, j - 1)))).toList());
    if (rows.size() < loadings.numRows) {
      html.paragraph("Shown: the " + rows.size() + " of " + loadings.numRows + " columns with the largest loadings.");
    }
    if (shown < loadings.numCols) {
      html.paragraph("Shown: the first " + shown + " of " + loadings.numCols + " components.");
    }
    return this;
  }

  /** Adds a plot of the first two columns of the m x p scores, or of the only one against the row number. */
  public Report scores(List<String> rowLabels, DMatrixRMaj scores) {
    html.heading("Scores");
    int count = Math.min(scores.numRows, MOST_POINTS);
    int[] rows = IntStream.range(0, count).map(k -> (int) ((long) k * scores.numRows / count)).toArray();
    double[] first = Arrays.stream(rows).mapToDouble(i -> scores.get(i, 0)).toArray();
    List<String> labels = scores.numRows > MOST_LABELS ? List.of() : rowLabels.stream().map(Report::shorten).toList();
    Axis firstAxis = new Axis(component(0), Scale.LINEAR);
    Chart chart = scores.numCols == 1
        ? new Chart("Score plot", new Axis("row", Scale.WHOLE), firstAxis)
            .points("", Arrays.stream(rows).mapToDouble(i -> i + 1).toArray(), first, labels)
        : new Chart("Score plot", firstAxis, new Axis(component(1), Scale.LINEAR))
            .points("", first, Arrays.stream(rows).mapToDouble(i -> scores.get(i, 1)).toArray(), labels);
    html.figure("The rows of the table in the coordinates of the leading components", chart.svg());
    if (count < scores.numRows) {
      html.paragraph("Shown: " + count + " of " + scores.numRows + " rows, evenly spaced through the table.");
    }
    return this;
  }

  /** The whole page, to be saved as UTF-8. */
  public String html() {
    return html.page(title);
  }

  private static <T> List<T> list(int size, IntFunction<T> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }

  private static String component(int index) {
    return "PC" + (index + 1);
  }

  private static String shorten(String label) {
    return label.codePointCount(0, label.length()) <= LONGEST_LABEL ? label
        : label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
  }

  private static String exact(double value) {
    return Double.toString(value).replace('E', 'e');
  }

  /** Rounds upwards, so that the printed bound still holds. */
  private static String atMost(double bound) {
    return String.format(Locale.ROOT, "at most %.1e", new BigDecimal(bound, new MathContext(2, RoundingMode.CEILING)));
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
