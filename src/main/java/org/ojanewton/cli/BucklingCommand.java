package org.ojanewton.cli;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.certificate.Certificate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The linear buckling of a structure. */
@Command(
    name = "buckling",
    header = "The smallest positive load factors of Kx = lambda Kg x, in ascending order.",
    customSynopsis = "oja buckling FILE --geometric KG -p N [--start X] [--certify] [OPTIONS]",
    footer = {"", "FILE is the stiffness K, which must be positive definite.",
        "", "Example:", "  oja buckling k.mtx --geometric kg.mtx -p 3"})
final class BucklingCommand extends SolveCommand {
  @Option(names = "-p", paramLabel = "N", required = true, order = 1, description = COUNT)
  int count;

  @Option(names = "--geometric", paramLabel = "KG", required = true, order = 2,
      description = "The geometric stiffness, positive in compression. It may be indefinite.")
  String geometric = "";

  @Option(names = "--start", paramLabel = "X", order = 3, description = START)
  @Nullable String start;

  @Option(names = "--certify", order = 5, description = CERTIFY)
  boolean certify;

  @Override
  Extras extras() {
    return new Extras(null, start, certify);
  }

  @Override
  String partner() {
    return geometric;
  }

  @Override
  String title(int pairs) {
    return Result.counted(pairs, "buckling load factor");
  }

  @Override
  Eigenspace solve(Eigensolver solver) {
    return solver.buckling(partnerEntries(), count);
  }

  @Override
  Certificate certify(Eigensolver solver, DMatrixRMaj basis) {
    return solver.certifyBuckling(partnerEntries(), basis);
  }
}
