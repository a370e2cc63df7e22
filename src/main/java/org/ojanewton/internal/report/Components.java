package org.ojanewton.internal.report;

import static org.ojanewton.internal.report.Text.format;
import static org.ojanewton.internal.report.Text.list;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.plot.Chart;
import org.ojanewton.internal.plot.Chart.Axis;
import org.ojanewton.internal.plot.Scale;
import org.ojanewton.internal.table.Groups;
import org.ojanewton.pca.PrincipalComponents;

/** The sections of a page about principal components. */
public final class Components {
  private static final int MOST_LOADING_ROWS = 50;
  private static final int MOST_LOADING_COLUMNS = 12;
  private static final int MOST_POINTS = 1000;
  private static final int MOST_LABELS = 60;
  private static final int MOST_ARROWS = 15;
  private static final int MOST_GROUPS = 12;
  private static final int LONGEST_GROUP = 60;
  private static final int[][] FURTHER_PAIRS = {{0, 2}, {1, 2}, {2, 3}};
  /** A component with a smaller share of the variance is rounding error. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Whole numbers by their values, and words by the alphabet. */
  private static final Comparator<String> NATURAL = Comparator
      .<String>comparingInt(name -> name.matches("\\d+") ? name.length() : Integer.MAX_VALUE)
      .thenComparing(Comparator.naturalOrder());

  private final Html html;
  private final double[] variances;
  private final double[] shares;
  private final DMatrixRMaj loadings;
  private final List<String> columns;

  /** Prepares to add sections to a page. */
  public Components(Report page, PrincipalComponents components) {
    html = page.markup();
    variances = components.variances();
    shares = components.explainedRatios();
    loadings = components.loadings();
    columns = components.columnNames();
  }

  /** Adds the variances, and the scree plot, which goes on to the shares of some further components. */
  public Components variances(double[] furtherShares) {
    html.heading("Principal components");
    int p = shares.length;
    double[] percent = IntStream.range(0, p + furtherShares.length)
        .mapToDouble(k -> 100 * (k < p ? shares[k] : furtherShares[k - p])).toArray();
    double[] cumulative = percent.clone();
    Arrays.parallelPrefix(cumulative, Double::sum);
    html.table(List.of("Component", "Variance", "Explained", "Cumulative"), list(p, k -> List.of(
        name(k), format("%.6g", variances[k]), format("%.2f%%", percent[k]), format("%.2f%%", cumulative[k]))));
    if (percent.length > 1) {
      html.figure("The share of the variance that each component explains, and the cumulative share",
          new Chart("Scree plot", new Axis("component", Scale.WHOLE), new Axis("variance explained (%)", Scale.LINEAR))
              .bars("kept", 1, Arrays.copyOf(percent, p), false)
              .bars("not kept", p + 1, Arrays.copyOfRange(percent, p, percent.length), true)
              .line("cumulative", Text.ranks(percent.length), cumulative).svg());
    }
    return this;
  }

  /** Adds plots of the m x p scores, alone and with the columns. The labels may be none. */
  public Components scores(DMatrixRMaj scores, List<String> labels, Groups groups) {
    html.heading("Scores");
    if (scores.numRows == 1) {
      int shown = Math.min(scores.numCols, MOST_LOADING_COLUMNS);
      html.table(list(shown + 1, k -> k == 0 ? "Row" : name(k - 1)), List.of(list(shown + 1,
          k -> k > 0 ? format("%.6g", scores.get(0, k - 1)) : labels.isEmpty() ? "1" : labels.get(0))));
      return this;
    }
    // Labels that repeat are classes, and name no row.
    boolean naming = scores.numRows <= MOST_LABELS && 2 * labels.stream().distinct().count() > labels.size();
    Cloud cloud = new Cloud(scores, naming ? labels : List.of(), byGroup(scores.numRows, groups));
    html.figure("The rows in the coordinates of the leading components", (real(1) ? cloud.plane(0, 1)
        : cloud.draw(new Chart("Score plot", new Axis("row", Scale.WHOLE), axis(0)), i -> i + 1, i -> scores.get(i, 0)))
        .svg());
    int shown = cloud.groups.values().stream().mapToInt(List::size).sum();
    String caption = (groups.values().isEmpty() ? "" : "Coloured by " + groups.name() + ". ")
        + (shown < scores.numRows ? "Shown: " + shown + " of " + scores.numRows + " rows, evenly spaced. " : "")
        + (naming ? "A label is left out where it has no room." : "");
    if (!caption.isEmpty()) {
      html.paragraph(caption.strip());
    }
    if (real(1)) {
      biplot(cloud);
    }
    if (real(2)) {
      html.heading("Further pairs of components");
    }
    for (int[] pair : FURTHER_PAIRS) {
      if (real(pair[1])) {
        html.figure("The rows on " + name(pair[0]) + " and " + name(pair[1]), cloud.plane(pair[0], pair[1]).svg());
      }
    }
    return this;
  }

  /** The rows in units of each component's deviation, and the columns by their covariances with those. */
  private void biplot(Cloud cloud) {
    html.heading("Biplot");
    double across = Math.sqrt(variances[0]);
    double up = Math.sqrt(variances[1]);
    DMatrixRMaj scores = cloud.scores;
    Chart chart = cloud.draw(new Chart("Biplot", axis(0), axis(1)), i -> scores.get(i, 0) / across,
        i -> scores.get(i, 1) / up);
    double longest = IntStream.range(0, columns.size()).mapToDouble(this::reach).max().orElse(1);
    html.figure("The rows as points and the columns as arrows", arrows(chart, 2.5 / longest).svg());
    html.paragraph("Scores are in standard deviations. An arrow points to where its column is high, and the arrows'"
        + " lengths are in proportion to the spread of their columns in this plane." + arrowsLeftOut());
  }

  /** Adds the loadings by column name, and for a scaled table the circle of correlations. */
  public Components loadings(boolean scaled) {
    html.heading("Loadings");
    if (scaled && real(1)) {
      html.figure("The correlation of each column with the first two components",
          arrows(new Chart("Correlations with the components", axis(0), axis(1)).unitCircle(), 1).svg());
      html.paragraph("The nearer an arrow comes to the circle, the better this plane shows its column."
          + arrowsLeftOut());
    }
    int shown = Math.min(loadings.numCols, MOST_LOADING_COLUMNS);
    List<Integer> rows = heaviest(MOST_LOADING_ROWS,
        i -> IntStream.range(0, shown).mapToDouble(j -> Math.abs(loadings.get(i, j))).max().orElse(0))
        .stream().sorted().toList();
    if (rows.size() < loadings.numRows) {
      html.figure("The loadings of all columns, in their order",
          Profiles.chart("Loadings by column", "column", "loading", loadings, 0, Components::name).svg());
    }
    html.table(list(shown + 1, j -> j == 0 ? "Column" : name(j - 1)), rows.stream()
        .map(i -> list(shown + 1, j -> j == 0 ? columns.get(i) : format("%.4f", loadings.get(i, j - 1)))).toList());
    if (rows.size() < loadings.numRows) {
      html.paragraph("Shown: the " + rows.size() + " of " + loadings.numRows + " columns with the largest loadings.");
    }
    if (shown < loadings.numCols) {
      html.paragraph("Shown: the first " + shown + " of " + loadings.numCols + " components.");
    }
    return this;
  }

  private Chart arrows(Chart chart, double factor) {
    List<Integer> shown = heaviest(MOST_ARROWS, this::reach).stream().filter(j -> reach(j) > 0).toList();
    return chart.arrows(shown.stream().mapToDouble(j -> factor * coordinate(j, 0)).toArray(),
        shown.stream().mapToDouble(j -> factor * coordinate(j, 1)).toArray(),
        shown.stream().map(columns::get).map(Text::shorten).toList());
  }

  private String arrowsLeftOut() {
    return columns.size() > MOST_ARROWS ? " Shown: the " + MOST_ARROWS + " longest of " + columns.size() + "." : "";
  }

  private double coordinate(int column, int component) {
    return loadings.get(column, component) * Math.sqrt(variances[component]);
  }

  private double reach(int column) {
    return StrictMath.hypot(coordinate(column, 0), coordinate(column, 1));
  }

  private List<Integer> heaviest(int count, IntToDoubleFunction weight) {
    double[] weights = IntStream.range(0, columns.size()).mapToDouble(weight).toArray();
    return IntStream.range(0, weights.length).boxed().sorted(Comparator.comparingDouble(j -> -weights[j])).limit(count)
        .toList();
  }

  /** Returns the rows to draw, by group. Each group is thinned by itself, so that a small one still shows. */
  private static Map<String, List<Integer>> byGroup(int rows, Groups groups) {
    Map<String, List<Integer>> all = IntStream.range(0, rows).boxed().collect(Collectors.groupingBy(
        i -> groups.values().isEmpty() ? "" : groups.values().get(i), LinkedHashMap::new, Collectors.toList()));
    List<String> largest = all.keySet().stream().sorted(Comparator.comparingInt(name -> -all.getOrDefault(name,
        List.of()).size())).limit(all.size() > MOST_GROUPS ? MOST_GROUPS - 1 : MOST_GROUPS).sorted(NATURAL).toList();
    Map<String, List<Integer>> shown = new LinkedHashMap<>();
    largest.forEach(name -> shown.put(name.isEmpty() ? "(none)" : name, all.remove(name)));
    if (!all.isEmpty()) {
      shown.put("(" + all.size() + " others)", all.values().stream().flatMap(List::stream).toList());
    }
    shown.replaceAll((name, members) -> {
      int count = (int) Math.min(members.size(), Math.ceil((double) members.size() * MOST_POINTS / rows));
      return list(count, k -> members.get((int) ((long) k * members.size() / count)));
    });
    return shown;
  }

  private boolean real(int component) {
    return component < shares.length && shares[component] > NEGLIGIBLE;
  }

  private Axis axis(int component) {
    return new Axis(name(component) + format(" (%.1f%%)", 100 * shares[component]), Scale.LINEAR);
  }

  private static String name(int component) {
    return "PC" + (component + 1);
  }

  /** The rows that are drawn. */
  private final class Cloud {
    private final DMatrixRMaj scores;
    private final List<String> labels;
    private final Map<String, List<Integer>> groups;

    Cloud(DMatrixRMaj scores, List<String> labels, Map<String, List<Integer>> groups) {
      this.scores = scores;
      this.labels = labels;
      this.groups = groups;
    }

    Chart plane(int across, int up) {
      String title = up == 1 ? "Score plot" : "Scores on " + name(across) + " and " + name(up);
      return draw(new Chart(title, axis(across), axis(up)).crossed(), i -> scores.get(i, across),
          i -> scores.get(i, up));
    }

    Chart draw(Chart chart, IntToDoubleFunction x, IntToDoubleFunction y) {
      groups.forEach((name, rows) -> chart.points(Text.shorten(name, LONGEST_GROUP),
          rows.stream().mapToDouble(x::applyAsDouble).toArray(), rows.stream().mapToDouble(y::applyAsDouble).toArray(),
          !labels.isEmpty() ? rows.stream().map(labels::get).map(Text::shorten).toList() : List.of()));
      return chart;
    }
  }
}
