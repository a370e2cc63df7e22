package org.ojanewton.cli;

import java.io.IOException;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The warm start. */
@Command(
    name = "refine",
    header = "The invariant subspace near given vectors, wherever in the spectrum it lies.",
    customSynopsis = "oja refine FILE --start X [--mass M] [OPTIONS]",
    footer = {"", "Example:", "  oja largest a.mtx -p 6 --vectors top.npy", "  oja refine changed.mtx --start top.npy"})
final class RefineCommand extends MatrixCommand {
  @Option(names = "--start", paramLabel = "X", required = true, order = 1,
      description = "n x p, with independent columns that need not be orthonormal.")
  String start = "";

  @Option(names = "--mass", paramLabel = "M", order = 2, description = MASS)
  @Nullable String mass;

  @Override
  @Nullable String partner() {
    return mass;
  }

  @Override
  String title(int pairs) {
    return Result.counted(pairs, "refined eigenvalue");
  }

  @Override
  Result compute(SymmetricOperator matrix, Invocation call) throws IOException {
    DMatrixRMaj basis = vectors(start, matrix, call);
    return solve(solver(matrix, mass, call), solver -> solver.refine(basis), start, call);
  }
}
