package org.ojanewton.cli;

import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The eigenpairs of an interval. */
@Command(
    name = "between",
    header = "Every eigenpair in an interval, in ascending order.",
    customSynopsis = "oja between FILE --from A --to B [--mass M] [--certify] [OPTIONS]",
    footer = {"", "Example:", "  oja between k.mtx --mass m.mtx --from 0 --to 4e7 --certify"})
final class BetweenCommand extends SolveCommand {
  @Option(names = "--from", paramLabel = "A", required = true, order = 1, description = "The lower end, included.")
  double from;

  @Option(names = "--to", paramLabel = "B", required = true, order = 2, description = "The upper end, included.")
  double to;

  @Option(names = "--mass", paramLabel = "M", order = 4, description = MASS)
  @Nullable String mass;

  @Option(names = "--certify", order = 5, description = CERTIFY)
  boolean certify;

  @Override
  void check() {
    SharedOptions.require(Double.isFinite(from) && Double.isFinite(to) && from <= to,
        "--from and --to must be finite and in ascending order, not " + from + " and " + to);
  }

  @Override
  Extras extras() {
    return new Extras(mass, null, certify);
  }

  @Override
  String title(int pairs) {
    return "From " + from + " to " + to + ": " + Result.counted(pairs, "eigenvalue");
  }

  @Override
  Eigenspace solve(Eigensolver solver) {
    return solver.between(from, to);
  }
}
