package org.ojanewton.cli;

import java.io.IOException;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.Eigensolver;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.cli.EndCommand.End;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The check of anyone's result. */
@Command(
    name = "certify",
    header = "Proves that a basis, from any solver, belongs to one end of the spectrum.",
    customSynopsis = "oja certify FILE --basis X --as largest|smallest [OPTIONS]",
    footer = {"", "Example:", "  oja certify a.mtx --basis from-arpack.npy --as smallest"})
final class CertifyCommand extends MatrixCommand {
  @Option(names = "--basis", paramLabel = "X", required = true, order = 1,
      description = "n x p, with independent columns. It is judged as it is, not improved.")
  String basis = "";

  @Option(names = "--as", paramLabel = "END", required = true, order = 2, description = "largest or smallest.")
  End end = End.LARGEST;

  @Override
  String title(int pairs) {
    return Result.counted(pairs, "value") + " offered as the " + end;
  }

  @Override
  Result compute(SymmetricOperator matrix, Invocation call) throws IOException {
    DMatrixRMaj x = vectors(basis, matrix, call);
    Eigensolver solver = solver(matrix, null, call);
    call.progress("certifying");
    long began = System.nanoTime();
    Certificate proof = call.blaming(basis, () -> end.certify(solver, x));
    CountedOperator counted = new CountedOperator(matrix, call);
    Pairs pairs = call.blaming(basis, () -> Pairs.ofSpan(counted, Matrix.of(x), end == End.LARGEST));
    return new Result(proof.extremal() ? Result.CERTIFIED : "not_certified", pairs,
        new Result.Effort(0, counted.products(), 0, List.of()), null).with(proof, Result.secondsSince(began));
  }
}
