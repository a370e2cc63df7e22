package org.ojanewton.cli;

import java.io.IOException;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands for the two ends of the spectrum. */
abstract class EndCommand extends MatrixCommand {
  /** An end of the spectrum. */
  enum End {
    LARGEST,
    SMALLEST;

    Certificate certify(Eigensolver solver, DMatrixRMaj basis) {
      return this == LARGEST ? solver.certifyLargest(basis) : solver.certifySmallest(basis);
    }

    @Override
    public String toString() {
      return Result.word(this);
    }
  }

  @Command(
      name = "largest",
      header = "The algebraically largest eigenpairs, in descending order.",
      customSynopsis = "oja largest FILE -p N [--start X] [--mass M] [--certify] [OPTIONS]",
      footer = {"", "Examples:", "  oja largest a.mtx -p 6 --certify",
          "  oja largest a.npz -p 6 --vectors top.npy --json"})
  static final class Largest extends EndCommand {
    Largest() {
      super(End.LARGEST);
    }
  }

  @Command(
      name = "smallest",
      header = "The algebraically smallest eigenpairs, in ascending order.",
      customSynopsis = "oja smallest FILE -p N [--start X] [--mass M] [--certify] [OPTIONS]",
      footer = {"", "Examples:", "  oja smallest a.mtx -p 6 --certify", "  oja smallest k.mtx -p 4 --mass m.mtx"})
  static final class Smallest extends EndCommand {
    Smallest() {
      super(End.SMALLEST);
    }
  }

  private final End end;

  @Option(names = "-p", paramLabel = "N", required = true, order = 1, description = COUNT)
  int count;

  @Option(names = "--start", paramLabel = "X", order = 2,
      description = "A guess at some of the vectors. A poor one costs time but does not change the answer.")
  @Nullable String start;

  @Option(names = "--mass", paramLabel = "M", order = 3, description = MASS)
  @Nullable String mass;

  @Option(names = "--certify", order = 4,
      description = "Prove a bound on the error, and that no eigenvalue was skipped.")
  boolean certify;

  EndCommand(End end) {
    this.end = end;
  }

  @Override
  @Nullable String partner() {
    return mass;
  }

  @Override
  String title(int pairs) {
    return Result.counted(pairs, end + " eigenvalue");
  }

  @Override
  Result compute(SymmetricOperator matrix, Invocation call) throws IOException {
    Eigensolver solver = started(solver(matrix, mass, call), matrix, call);
    Result result =
        solve(solver, ready -> end == End.LARGEST ? ready.largest(count) : ready.smallest(count), file, call);
    if (!certify) {
      return result;
    }
    call.progress("certifying");
    long began = System.nanoTime();
    return result.with(call.blaming(file, () -> end.certify(solver, result.pairs().basis())),
        Result.secondsSince(began));
  }

  private Eigensolver started(Eigensolver solver, SymmetricOperator matrix, Invocation call) throws IOException {
    if (start == null) {
      return solver;
    }
    DMatrixRMaj guess = vectors(start, matrix, call);
    return call.blaming(start, () -> solver.start(guess));
  }
}
