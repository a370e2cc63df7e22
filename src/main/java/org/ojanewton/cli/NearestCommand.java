package org.ojanewton.cli;

import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.complex.HermitianEigensolver;
import org.ojanewton.complex.HermitianEigenspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The eigenpairs inside the spectrum. */
@Command(
    name = "nearest",
    header = "The eigenpairs nearest to a target, nearest first.",
    customSynopsis = "oja nearest FILE -p N --target S [--start X] [--mass M] [--certify] [OPTIONS]",
    footer = {"", "Example:", "  oja nearest k.mtx -p 4 --target 2500 --mass m.mtx"})
final class NearestCommand extends SolveCommand {
  @Option(names = "-p", paramLabel = "N", required = true, order = 1, description = COUNT)
  int count;

  @Option(names = "--target", paramLabel = "S", required = true, order = 2,
      description = "Where in the spectrum to look. It may be an eigenvalue.")
  double target;

  @Option(names = "--start", paramLabel = "X", order = 3, description = START)
  @Nullable String start;

  @Option(names = "--mass", paramLabel = "M", order = 4, description = MASS)
  @Nullable String mass;

  @Option(names = "--certify", order = 5, description = CERTIFY)
  boolean certify;

  @Override
  void check() {
    SharedOptions.require(Double.isFinite(target), "--target must be finite, not " + target);
  }

  @Override
  Extras extras() {
    return new Extras(mass, start, certify);
  }

  @Override
  String title(int pairs) {
    return "Nearest to " + target + ": " + Result.counted(pairs, "eigenvalue");
  }

  @Override
  Eigenspace solve(Eigensolver solver) {
    return solver.nearest(target, count);
  }

  @Override
  HermitianEigenspace solve(HermitianEigensolver solver) {
    return solver.nearest(target, count);
  }
}
