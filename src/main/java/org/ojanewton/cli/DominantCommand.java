package org.ojanewton.cli;

import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.complex.HermitianEigensolver;
import org.ojanewton.complex.HermitianEigenspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The eigenpairs of largest magnitude. */
@Command(
    name = "dominant",
    header = "The eigenpairs of largest magnitude, by descending magnitude.",
    customSynopsis = "oja dominant FILE -p N [--start X] [--mass M] [OPTIONS]",
    footer = {"", "Example:", "  oja dominant edges.txt --graph adjacency -p 6"})
final class DominantCommand extends SolveCommand {
  @Option(names = "-p", paramLabel = "N", required = true, order = 1, description = COUNT)
  int count;

  @Option(names = "--start", paramLabel = "X", order = 3, description = START)
  @Nullable String start;

  @Option(names = "--mass", paramLabel = "M", order = 4, description = MASS)
  @Nullable String mass;

  @Override
  Extras extras() {
    return new Extras(mass, start, false);
  }

  @Override
  String title(int pairs) {
    return Result.counted(pairs, "dominant eigenvalue");
  }

  @Override
  Eigenspace solve(Eigensolver solver) {
    return solver.dominant(count);
  }

  @Override
  HermitianEigenspace solve(HermitianEigensolver solver) {
    return solver.dominant(count);
  }
}
