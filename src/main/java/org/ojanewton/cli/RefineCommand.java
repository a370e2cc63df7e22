package org.ojanewton.cli;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The warm start. */
@Command(
    name = "refine",
    header = "The invariant subspace near given vectors, wherever in the spectrum it lies.",
    customSynopsis = "oja refine FILE --start X [--mass M] [--certify] [OPTIONS]",
    footer = {"", "Example:", "  oja largest a.mtx -p 6 --vectors top.npy", "  oja refine changed.mtx --start top.npy"})
final class RefineCommand extends SolveCommand {
  @Option(names = "--start", paramLabel = "X", required = true, order = 1,
      description = "n x p, with independent columns that need not be orthonormal.")
  String start = "";

  @Option(names = "--mass", paramLabel = "M", order = 4, description = MASS)
  @Nullable String mass;

  @Option(names = "--certify", order = 5, description = CERTIFY)
  boolean certify;

  private DMatrixRMaj basis = new DMatrixRMaj(0, 0);

  @Override
  Extras extras() {
    return new Extras(mass, start, certify);
  }

  @Override
  String title(int pairs) {
    return Result.counted(pairs, "refined eigenvalue");
  }

  /** Offering the basis as a guess has it checked while its own file takes the blame. */
  @Override
  Eigensolver start(Eigensolver solver, DMatrixRMaj guess) {
    basis = guess;
    return solver.start(guess);
  }

  @Override
  Eigenspace solve(Eigensolver solver) {
    return solver.refine(basis);
  }
}
