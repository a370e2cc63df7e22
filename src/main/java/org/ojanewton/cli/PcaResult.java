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
import org.ojanewton.internal.io.Notes;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.report.Components;
import org.ojanewton.internal.report.Report;
import org.ojanewton.internal.table.Dataset;
import org.ojanewton.pca.PrincipalComponents;

/** What {@code oja pca} found in a file, and its forms as a table, as JSON and as a page. */
record PcaResult(String file, Table table, List<String> notes, boolean scaled, PrincipalComponents components,
    Result solve) {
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
    DMatrixRMaj axes = components.loadings();
    JsonArray loadings = new JsonArray();
    for (int j = 0; j < table.values().getNumCols(); j++) {
      loadings.add(Result.array(row(axes, j)));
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
    // The solver's detail matters only when it failed.
    int width = components.converged() ? 4 : 5;
    TextTable variances =
        new TextTable(Arrays.copyOf(new String[] {"", "variance", "explained", "cumulative", "residual"}, width));
    List<String> headings = headings();
    double[] values = components.variances();
    double[] ratios = components.explainedRatios();
    double cumulative = 0;
    for (int k = 0; k < values.length; k++) {
      cumulative += ratios[k];
      variances.row(Arrays.copyOf(new String[] {headings.get(k), variance(values[k]), percent(ratios[k]),
          percent(cumulative), TextTable.rough(solve.pairs().residuals()[k])}, width));
    }
    variances.print(out);
    out.println();
    printLoadings(out);
    if (!components.converged()) {
      out.println();
      out.println(solve.summary());
    }
  }

  /** Returns the report, with the scores of the rows of a file and the shares of the components past the last. */
  String page(Dataset scored, DMatrixRMaj scores, String scoredFile, double[] furtherShares) {
    Report report = new Report(title()).fact("Table", shape());
    if (!components.converged()) {
      report.fact("Status", solve.summary());
    }
    if (!scoredFile.equals(file)) {
      report.fact("Scores of", Invocation.name(scoredFile));
    }
    if (!table.ignoredColumns().isEmpty() && !notes.contains(Notes.leftOut(table.ignoredColumns()))) {
      report.fact("Columns left out", Notes.abridged(table.ignoredColumns()));
    }
    if (!components.constantColumns().isEmpty()) {
      report.fact("Constant columns", Notes.abridged(components.constantColumns()));
    }
    notes.forEach(note -> report.fact("Note", note));
    new Components(report, components).variances(furtherShares)
        .scores(scores, scored.table().rowLabels(), scored.groups()).loadings(scaled);
    return (components.converged() ? report : solve.convergence(report)).html();
  }

  /** Of a wide table, only the columns that weigh most in the components are printed. */
  private void printLoadings(PrintWriter out) {
    List<String> names = components.columnNames();
    DMatrixRMaj axes = components.loadings();
    double[] weights = IntStream.range(0, names.size())
        .mapToDouble(j -> Arrays.stream(row(axes, j)).map(x -> x * x).sum()).toArray();
    TextTable loadings = new TextTable(Stream.concat(Stream.of("column"), headings().stream()).toArray(String[]::new));
    IntStream.range(0, names.size()).boxed().sorted(Comparator.comparingDouble(j -> -weights[j]))
        .limit(MOST_PRINTED_COLUMNS).sorted().forEach(j -> loadings.row(Stream.concat(Stream.of(names.get(j)),
            Arrays.stream(row(axes, j)).mapToObj(PcaResult::loading)).toArray(String[]::new)));
    loadings.print(out);
    if (names.size() > MOST_PRINTED_COLUMNS) {
      out.println(
          "  (the " + MOST_PRINTED_COLUMNS + " heaviest of " + names.size() + " columns; --vectors writes all)");
    }
  }

  private static double[] row(DMatrixRMaj loadings, int column) {
    return CommonOps_DDRM.extractRow(loadings, column, null).data;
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
    return String.format(Locale.ROOT, "%.4f", Math.rint(1e4 * value) / 1e4 + 0.0);
  }

  private static String variance(double value) {
    return String.format(Locale.ROOT, "%.6g", value);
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
