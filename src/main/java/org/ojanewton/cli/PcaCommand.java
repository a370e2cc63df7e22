package org.ojanewton.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Notes;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.table.Dataset;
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
    customSynopsis = "oja pca TABLE [-p N | --variance F] [--scale] [--scores OUT] [OPTIONS]",
    footer = {
      "",
      "Examples:",
      "  oja pca table.csv -p 2 --scale --scores scores.csv --report pca.html",
      "  oja pca survey.xlsx --variance 0.95 --exclude year --missing drop --group region",
      "  oja pca genes.gct --transpose",
      "  oja pca table.csv -p 2 --project new.csv --scores new-scores.csv",
      "  oja pca today.npz -p 12 --start yesterday.npy --vectors today.npy"
    })
final class PcaCommand extends Subcommand {
  /** The scree plot shows this many components past those that are kept, and at least twice as many in all. */
  private static final int FURTHER = 5;

  @Parameters(paramLabel = "TABLE", description = "One observation a row, or - for standard input.")
  String file = "";

  @Option(names = "-p", paramLabel = "N", order = 0, description = "The number of components (default: up to 10).")
  @Nullable Integer count;

  @Option(names = "--variance", paramLabel = "F", order = 1,
      description = "Take the fewest components that explain this share, such as 0.95.")
  @Nullable Double variance;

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

  @Mixin PcaOptions reading = new PcaOptions();

  @Mixin SharedOptions options = new SharedOptions();

  @Override
  int run(Invocation call) throws IOException {
    SharedOptions.require(project == null || scores != null || options.report != null,
        "--project needs --scores or --report, to have somewhere to put its result");
    SharedOptions.require(count == null || variance == null, "-p and --variance both choose the components; give one");
    SharedOptions.require(variance == null || (variance > 0 && variance <= 1),
        "--variance must be above 0 and at most 1, such as 0.95, not " + variance);
    options.reserve(call);
    if (scores != null) {
      call.reserveTable(scores);
    }
    Table read = call.read(file, reading.reading());
    Dataset data = noted(file, Dataset.of(Invocation.name(file), read, reading.choices()), call);
    Table table = data.table();
    Dataset scored = project == null ? data : newRows(project, data, call);
    long began = System.nanoTime();
    Pca configured = call.blaming(file, () -> configure(table, call));
    double preparing = Result.secondsSince(began);
    Pca pca = start == null ? configured : started(configured, start, call);
    began = System.nanoTime();
    PrincipalComponents components = call.blaming(file, () -> fit(pca));
    List<String> notes = Stream.concat(read.notes().stream(), table.notes().stream()).toList();
    PcaResult result = new PcaResult(file, table, notes, scale, components,
        Result.of(components.eigenspace(), preparing + Result.secondsSince(began)));
    note(components, call);
    write(result, configured, scored, call);
    if (options.json) {
      call.print(result.json());
    } else {
      result.print(call.out());
    }
    return result.solve().exitStatus();
  }

  private static Dataset noted(String name, Dataset data, Invocation call) {
    data.table().notes().forEach(note -> call.note(Invocation.name(name) + ": " + note));
    return data;
  }

  private PrincipalComponents fit(Pca pca) {
    return count != null ? pca.fit(count) : variance != null ? pca.fitVariance(variance) : pca.fit();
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
  private Dataset newRows(String name, Dataset data, Invocation call) throws IOException {
    Table fitted = data.table();
    Table read = call.read(name, reading.reading().continuing(fitted.columnNames()));
    Dataset further = noted(name, data.further(Invocation.name(name), read, reading.choices()), call);
    Table rows = further.table();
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
    return further;
  }

  private void note(PrincipalComponents components, Invocation call) {
    List<String> constant = scale ? components.constantColumns() : List.of();
    if (!constant.isEmpty()) {
      call.note(Invocation.name(file) + ": " + Result.counted(constant.size(), "constant column")
          + " left unscaled, with no variance to explain: " + Notes.abridged(constant));
    }
    if (components.eigenspace().tied()) {
      call.note("the next variance ties with the last one given, so the components are not unique");
    }
  }

  private void write(PcaResult result, Pca pca, Dataset scored, Invocation call) throws IOException {
    if (options.vectors != null) {
      call.write(options.vectors,
          Table.of(result.components().loadings(), result.headings(), result.table().columnNames()));
    }
    if (scores == null && options.report == null) {
      return;
    }
    DMatrixRMaj values =
        call.blaming(project == null ? file : project, () -> result.components().scores(scored.table().values()));
    if (scores != null) {
      call.write(scores, Table.of(values, result.headings(), scored.table().rowLabels()));
    }
    if (options.report != null) {
      call.progress("drawing " + options.report);
      if (reading.group == null && !scored.groups().values().isEmpty()) {
        call.note("coloured the scores by " + scored.groups().name() + "; --group chooses another column");
      }
      call.write(options.report,
          result.page(scored, values, project == null ? file : project, furtherShares(pca, result)));
    }
  }

  /** Returns the shares of the next few components, from a solve of their own, which leaves the result as it is. */
  private static double[] furtherShares(Pca pca, PcaResult result) {
    int p = result.headings().size();
    DMatrix values = result.table().values();
    int more = Math.min(Math.max(p, FURTHER) + FURTHER, Math.min(values.getNumRows() - 1, values.getNumCols()));
    if (more <= p || !result.components().converged()) {
      return new double[0];
    }
    PrincipalComponents wider = pca.start(result.components()).fit(more);
    return wider.converged() ? Arrays.copyOfRange(wider.explainedRatios(), p, more) : new double[0];
  }
}
