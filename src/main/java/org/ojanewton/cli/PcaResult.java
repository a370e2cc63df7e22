package org.ojanewton.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.report.Report;
import org.ojanewton.pca.PrincipalComponents;

/** What {@code oja pca} found in a file, and its forms as a table, as JSON and as a page. */
record PcaResult(String file, Table table, boolean scaled, PrincipalComponents components, Result solve) {
  private static final int MOST_PRINTED_COLUMNS = 40;

  /** Returns PC1, PC2 and so on. */
  List<String> headings() {
    return IntStream.rangeClosed(1, solve.pairs().values().length).mapToObj(k -> "PC" + k).toList();
  }

  JsonObject json() {
    JsonObject json = solve.json();
    json.add("eigenvalues", Result.array(components.variances()));
    json.add("variances", Result.array(components.variances()));
    json.add("explainedRatios", Result.array(components.explainedRatios()));
    json.addProperty("totalVariance", components.totalVariance());
    json.add("columns", array(components.columnNames()));
    JsonArray loadings = new JsonArray();
    for (int j = 0; j < table.values().getNumCols(); j++) {
      loadings.add(Result.array(loadingsOf(j)));
    }
    json.add("loadings", loadings);
    json.add("means", Result.array(components.means()));
    json.add("scales", Result.array(components.scales()));
    json.add("constantColumns", array(components.constantColumns()));
    json.add("ignoredColumns", array(table.ignoredColumns()));
    return json;
  }

  void print(PrintWriter out) {
    out.println(title() + " (" + shape() + ")");
    out.println();
    TextTable variances = new TextTable("", "variance", "explained", "cumulative", "residual");
    List<String> headings = headings();
    double[] values = components.variances();
    double[] ratios = components.explainedRatios();
    double cumulative = 0;
    for (int k = 0; k < values.length; k++) {
      cumulative += ratios[k];
      variances.row(headings.get(k), TextTable.number(values[k]), percent(ratios[k]), percent(cumulative),
          TextTable.rough(solve.pairs().residuals()[k]));
    }
    variances.print(out);
    out.println();
    printLoadings(out);
    out.println();
    out.println(solve.summary());
  }

  /** Returns the report, with the scores of the rows of a file. */
  String page(List<String> rowLabels, DMatrixRMaj scores, String scoredFile) {
    Report report = new Report(title()).fact("Status", solve.summary()).fact("Table", shape());
    if (!scoredFile.equals(file)) {
      report.fact("Scores of", Invocation.name(scoredFile));
    }
    if (!table.ignoredColumns().isEmpty()) {
      report.fact("Columns left out", abridged(table.ignoredColumns()));
    }
    if (!components.constantColumns().isEmpty()) {
      report.fact("Constant columns", abridged(components.constantColumns()));
    }
    report.components(components.variances(), components.explainedRatios())
        .loadings(table.columnNames(), solve.pairs().basis()).scores(rowLabels, scores);
    return solve.convergence(report).html();
  }

  /** Returns a list of names, cut short if it is long. */
  static String abridged(List<String> names) {
    int shown = Math.min(names.size(), 10);
    return String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }

  /** Of a wide table, only the columns that weigh most in the components are printed. */
  private void printLoadings(PrintWriter out) {
    List<String> names = components.columnNames();
    double[] weights = IntStream.range(0, names.size())
        .mapToDouble(j -> Arrays.stream(loadingsOf(j)).map(x -> x * x).sum()).toArray();
    TextTable loadings = new TextTable(Stream.concat(Stream.of("column"), headings().stream()).toArray(String[]::new));
    IntStream.range(0, names.size()).boxed().sorted(Comparator.comparingDouble(j -> -weights[j]))
        .limit(MOST_PRINTED_COLUMNS).sorted().forEach(j -> loadings.row(Stream.concat(Stream.of(names.get(j)),
            Arrays.stream(loadingsOf(j)).mapToObj(PcaResult::loading)).toArray(String[]::new)));
    loadings.print(out);
    if (names.size() > MOST_PRINTED_COLUMNS) {
      out.println(
          "  (the " + MOST_PRINTED_COLUMNS + " heaviest of " + names.size() + " columns; --vectors writes all)");
    }
  }

  private double[] loadingsOf(int column) {
    return CommonOps_DDRM.extractRow(solve.pairs().basis(), column, null).data;
  }

  private String title() {
    return Result.counted(headings().size(), "principal component") + " of "
        + BadFileException.printable(Invocation.name(file));
  }

  private String shape() {
    return Result.counted(table.values().getNumRows(), "row") + ", "
        + Result.counted(table.values().getNumCols(), "column") + (scaled ? ", centred and scaled" : ", centred");
  }

  /** Rounds first, so that a loading of next to nothing has no sign. */
  private static String loading(double value) {
    return String.format(Locale.ROOT, "%.6f", Math.rint(1e6 * value) / 1e6 + 0.0);
  }

  private static String percent(double ratio) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * ratio);
  }

  private static JsonArray array(List<String> names) {
    JsonArray array = new JsonArray(names.size());
    names.forEach(array::add);
    return array;
  }
}
