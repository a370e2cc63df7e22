package org.ojanewton.cli;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.complex.HermitianEigensolver;
import org.ojanewton.complex.HermitianEigenspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands for the two ends of the spectrum. */
abstract class EndCommand extends SolveCommand {
  @Command(
      name = "largest",
      header = "The algebraically largest eigenpairs, in descending order.",
      customSynopsis = "oja largest FILE -p N [--start X] [--mass M] [--certify] [OPTIONS]",
      footer = {"", "Examples:", "  oja largest a.mtx -p 6 --certify",
          "  oja largest a.npz -p 6 --vectors top.npy --json"})
  static final class Largest extends EndCommand {
    Largest() {
      super(true);
    }
  }

  @Command(
      name = "smallest",
      header = "The algebraically smallest eigenpairs, in ascending order.",
      customSynopsis = "oja smallest FILE -p N [--start X] [--mass M] [--certify] [OPTIONS]",
      footer = {"", "Examples:", "  oja smallest a.mtx -p 6 --certify", "  oja smallest k.mtx -p 4 --mass m.mtx"})
  static final class Smallest extends EndCommand {
    Smallest() {
      super(false);
    }
  }

  private final boolean largest;

  @Option(names = "-p", paramLabel = "N", required = true, order = 1, description = COUNT)
  int count;

  @Option(names = "--start", paramLabel = "X", order = 3, description = START)
  @Nullable String start;

  @Option(names = "--mass", paramLabel = "M", order = 4, description = MASS)
  @Nullable String mass;

  @Option(names = "--certify", order = 5, description = CERTIFY)
  boolean certify;

  EndCommand(boolean largest) {
    this.largest = largest;
  }

  @Override
  Extras extras() {
    return new Extras(mass, start, certify);
  }

  @Override
  String title(int pairs) {
    return Result.counted(pairs, (largest ? "largest" : "smallest") + " eigenvalue");
  }

  @Override
  Eigenspace solve(Eigensolver solver) {
    return largest ? solver.largest(count) : solver.smallest(count);
  }

  @Override
  HermitianEigenspace solve(HermitianEigensolver solver) {
    return largest ? solver.largest(count) : solver.smallest(count);
  }

  @Override
  Certificate certify(Eigensolver solver, DMatrixRMaj basis) {
    return largest ? solver.certifyLargest(basis) : solver.certifySmallest(basis);
  }

  @Override
  Certificate certify(HermitianEigensolver solver, ZMatrixRMaj basis) {
    return largest ? solver.certifyLargest(basis) : solver.certifySmallest(basis);
  }
}
