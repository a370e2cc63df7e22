package org.ojanewton.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Table;
import org.ojanewton.pca.Pca;
import org.ojanewton.pca.PrincipalComponents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code oja pca}. */
@Command(
    name = "pca",
    header = "The principal components of a table, in descending order of variance.",
    customSynopsis = "oja pca TABLE -p N [--scale] [--scores OUT] [--project ROWS] [--start X] [OPTIONS]",
    footer = {
      "",
      "Examples:",
      "  oja pca table.csv -p 2 --scale --scores scores.csv --report pca.html",
      "  oja pca table.csv -p 2 --project new.csv --scores new-scores.csv",
      "  oja pca today.npz -p 12 --start yesterday.npy --vectors today.npy"
    })
final class PcaCommand extends Subcommand {
  @Parameters(paramLabel = "TABLE", description = "One observation a row, or - for standard input.")
  String file = "";

  @Option(names = "-p", paramLabel = "N", required = true, order = 1, description = "The number of components.")
  int count;

  @Option(names = "--scale", order = 2, description = "Divide each column by its standard deviation.")
  boolean scale;

  @Option(names = "--scores", paramLabel = "OUT", order = 3,
      description = "Write the coordinates of each row on the components.")
  @Nullable Path scores;

  @Option(names = "--project", paramLabel = "ROWS", order = 4,
      description = "Give the scores of these new rows in place of the table's own.")
  @Nullable String project;

  @Option(names = "--start", paramLabel = "X", order = 5, description = "Start from the --vectors of an earlier run.")
  @Nullable String start;

  @Mixin SharedOptions options = new SharedOptions();

  @Override
  int run(Invocation call) throws IOException {
    SharedOptions.require(project == null || scores != null || options.report != null,
        "--project needs --scores or --report, to have somewhere to put its result");
    options.reserve(call);
    if (scores != null) {
      call.reserveTable(scores);
    }
    Table table = call.read(file);
    Table scored = project == null ? table : newRows(project, table, call);
    long began = System.nanoTime();
    Pca configured = call.blaming(file, () -> configure(table, call));
    double preparing = Result.secondsSince(began);
    Pca pca = start == null ? configured : started(configured, start, call);
    began = System.nanoTime();
    PrincipalComponents components = call.blaming(file, () -> pca.fit(count));
    PcaResult result = new PcaResult(file, table, scale, components,
        Result.of(components.eigenspace(), preparing + Result.secondsSince(began)));
    note(components, call);
    write(result, scored, call);
    if (options.json) {
      call.print(result.json());
    } else {
      result.print(call.out());
    }
    return result.solve().exitStatus();
  }

  private Pca configure(Table table, Invocation call) {
    Pca pca = Pca.of(table.values()).scale(scale).listener(SharedOptions.progress(call));
    pca = table.columnNames().isEmpty() ? pca : pca.columnNames(table.columnNames());
    pca = options.tolerance == null ? pca : pca.tolerance(Math.max(options.tolerance, Double.MIN_VALUE));
    pca = options.maxSteps == null ? pca : pca.maxSteps(options.maxSteps);
    pca = options.threads == null ? pca : pca.threads(options.threads);
    return options.seed == null ? pca : pca.seed(options.seed);
  }

  private static Pca started(Pca pca, String name, Invocation call) throws IOException {
    Table axes = call.read(name);
    return call.blaming(name, () -> pca.start(axes.dense()));
  }

  /** Reads rows to project. Columns in another order would give wrong scores without any sign of it. */
  private static Table newRows(String name, Table fitted, Invocation call) throws IOException {
    Table rows = call.read(name);
    int columns = fitted.values().getNumCols();
    if (rows.values().getNumCols() != columns) {
      throw new BadFileException(Invocation.name(name),
          "has " + rows.values().getNumCols() + " columns of numbers, but the table has " + columns);
    }
    for (int j = 0; j < Math.min(rows.columnNames().size(), fitted.columnNames().size()); j++) {
      if (!rows.columnNames().get(j).equals(fitted.columnNames().get(j))) {
        throw new BadFileException(Invocation.name(name), "has the column \"" + rows.columnNames().get(j)
            + "\" where the table has \"" + fitted.columnNames().get(j) + "\"");
      }
    }
    return rows;
  }

  private void note(PrincipalComponents components, Invocation call) {
    List<String> constant = scale ? components.constantColumns() : List.of();
    if (!constant.isEmpty()) {
      call.note(Invocation.name(file) + ": " + Result.counted(constant.size(), "constant column")
          + " left unscaled, with no variance to explain: " + PcaResult.abridged(constant));
    }
    if (components.eigenspace().tied()) {
      call.note("the next variance ties with the last one given, so the components are not unique");
    }
  }

  private void write(PcaResult result, Table scored, Invocation call) throws IOException {
    if (options.vectors != null) {
      call.write(options.vectors,
          Table.of(result.components().loadings(), result.headings(), result.table().columnNames()));
    }
    if (scores == null && options.report == null) {
      return;
    }
    DMatrixRMaj values =
        call.blaming(project == null ? file : project, () -> result.components().scores(scored.values()));
    if (scores != null) {
      call.write(scores, Table.of(values, result.headings(), scored.rowLabels()));
    }
    if (options.report != null) {
      call.progress("drawing " + options.report);
      call.write(options.report, result.page(scored.rowLabels(), values, project == null ? file : project));
    }
  }
}
