package org.ojanewton.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The eigenpairs inside the spectrum. */
@Command(
    name = "nearest",
    header = "The eigenpairs nearest to a target, nearest first.",
    customSynopsis = "oja nearest FILE -p N --target S [--mass M] [OPTIONS]",
    footer = {"", "Example:", "  oja nearest k.mtx -p 4 --target 2500 --mass m.mtx"})
final class NearestCommand extends MatrixCommand {
  @Option(names = "-p", paramLabel = "N", required = true, order = 1, description = COUNT)
  int count;

  @Option(names = "--target", paramLabel = "S", required = true, order = 2,
      description = "Where in the spectrum to look. It may be an eigenvalue.")
  double target;

  @Option(names = "--mass", paramLabel = "M", order = 3, description = MASS)
  @Nullable String mass;

  @Override
  @Nullable String partner() {
    return mass;
  }

  @Override
  String title(int pairs) {
    return "Nearest to " + target + ": " + Result.counted(pairs, "eigenvalue");
  }

  @Override
  Result compute(SymmetricOperator matrix, Invocation call) throws IOException {
    SharedOptions.require(Double.isFinite(target), "--target must be finite, not " + target);
    return solve(solver(matrix, mass, call), solver -> solver.nearest(target, count), file, call);
  }
}
