package org.ojanewton.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Request;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.TableOptions;
import org.ojanewton.svd.SingularTriplets;
import org.ojanewton.svd.Svd;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The truncated singular value decomposition. */
@Command(
    name = "svd",
    header = "The largest singular values of a matrix of any shape, in descending order.",
    customSynopsis = "oja svd FILE -p N [--smallest] [--start V] [--left OUT] [--certify] [OPTIONS]",
    footer = {"", "--vectors writes the right vectors V, with a row for each column of the matrix.",
        "", "Example:", "  oja svd a.npz -p 20 --left u.npy --vectors v.npy"})
final class SvdCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The real matrix, or - for standard input.")
  String file = "";

  @Option(names = "-p", paramLabel = "N", required = true, order = 1, description = "The number of singular values.")
  int count;

  @Option(names = "--smallest", order = 2, description = "Find the smallest, in ascending order.")
  boolean smallest;

  @Option(names = "--start", paramLabel = "V", order = 3, description = "A guess at some of the right vectors.")
  @Nullable String start;

  @Option(names = "--left", paramLabel = "OUT", order = 4, description = "Write the left vectors U.")
  @Nullable Path left;

  @Option(names = "--certify", order = 5, description = "Prove a bound on each error, and that no value was skipped.")
  boolean certify;

  @Option(names = "--layout", paramLabel = "KIND", order = 6, description = MatrixOptions.LAYOUT)
  Request.Text layout = Request.Text.AUTO;

  @Mixin SharedOptions options = new SharedOptions();

  @Override
  int run(Invocation call) throws IOException {
    options.reserve(call);
    if (left != null) {
      call.reserveTable(left);
    }
    Table table = call.read(file, Request.Use.MATRIX, layout, TableOptions.MATRIX).real(Invocation.name(file));
    Svd svd = started(options.configure(call.blaming(file, () -> Svd.of(table.values())), call, Svd::listener,
        Svd::tolerance, Svd::maxSteps, Svd::threads, Svd::seed), call);
    long began = System.nanoTime();
    SingularTriplets found = call.blaming(file, () -> smallest ? svd.smallest(count) : svd.largest(count));
    Result result = new Result(Result.word(found.status()),
        new Pairs(found.singularValues(), found.residuals(), found.right(), found.orthogonality()),
        new Result.Effort(found.products(), found.vectorProducts(), Result.secondsSince(began), found.history(),
            found.plan(), Result.notes(found.notes(), found.tied())), null);
    if (certify) {
      result = result.certified(() -> smallest ? svd.certifySmallest(found.left(), found.right())
          : svd.certifyLargest(found.left(), found.right()), file, call);
    }
    if (left != null) {
      call.writeVectors(left, found.left(), null, table.rowLabels());
    }
    String title = Result.counted(count, (smallest ? "smallest " : "largest ") + Subject.SINGULAR_VALUE) + " of "
        + Invocation.name(file);
    return result.deliver(new Subject(title, Subject.SINGULAR_VALUE, table.columnNames(), null), options, call);
  }

  private Svd started(Svd svd, Invocation call) throws IOException {
    if (start == null) {
      return svd;
    }
    Table guess = call.read(start);
    return call.blaming(start, () -> svd.start(guess.dense()));
  }
}
