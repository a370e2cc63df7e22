package org.ojanewton.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.bounds.Certifier;
import org.ojanewton.internal.bounds.Certifier.Examined;
import org.ojanewton.internal.bounds.Claim;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The check of anyone's result. */
@Command(
    name = "certify",
    header = "Proves that a basis, from any solver, skips no eigenvalue.",
    customSynopsis = "oja certify FILE --basis X [--as PART] [--mass M | --geometric KG] [OPTIONS]",
    footer = {"", "Examples:", "  oja certify a.mtx --basis from-arpack.npy --as smallest",
        "  oja certify k.mtx --mass m.mtx --basis modes.npy"})
final class CertifyCommand extends MatrixCommand {
  /** Where in the spectrum the basis is said to lie. */
  enum Part {
    LARGEST, SMALLEST, CONTIGUOUS;

    @Override
    public String toString() {
      return Result.word(this);
    }
  }

  @Option(names = "--basis", paramLabel = "X", required = true, order = 1,
      description = "n x p, with independent columns. It is judged as it is, not improved.")
  String basis = "";

  @Option(names = "--as", paramLabel = "PART", order = 2,
      description = "largest, smallest, or contiguous (the default): anywhere in the spectrum.")
  Part part = Part.CONTIGUOUS;

  @Option(names = "--mass", paramLabel = "M", order = 3, description = "The basis is one for Ax = lambda Mx.")
  @Nullable String mass;

  @Option(names = "--geometric", paramLabel = "KG", order = 4,
      description = "The basis is one for the smallest positive buckling loads.")
  @Nullable String geometric;

  @Override
  @Nullable String partner() {
    SharedOptions.require(mass == null || geometric == null, "--mass and --geometric exclude each other");
    SharedOptions.require(geometric == null || part != Part.LARGEST, "--geometric certifies the smallest loads only");
    return geometric == null ? mass : geometric;
  }

  @Override
  String title(int pairs) {
    return Result.counted(pairs, "value") + " offered as "
        + (geometric != null ? "the smallest loads" : part == Part.CONTIGUOUS ? "consecutive ones" : "the " + part);
  }

  @Override
  Result compute(SymmetricOperator matrix, Invocation call) throws IOException {
    DMatrixRMaj x = vectors(basis, matrix, call);
    // A mass that the solver would refuse is refused here too.
    solver(matrix, mass, call);
    String second = partner();
    StoredMatrix partner =
        second == null ? null : call.blaming(second, () -> StoredMatrix.of("the matrix", partnerEntries()));
    Certifier certifier =
        Certifier.of(matrix, partner, options.threads == null ? Workers.all() : Workers.of(options.threads));
    Claim claim = geometric == null ? Claim.valueOf(part.name()) : Claim.BUCKLING;
    call.progress("certifying");
    long began = System.nanoTime();
    Examined examined = call.blaming(basis, () -> certifier.examine(x, claim));
    return new Result(examined.certificate().reason().isEmpty() ? Result.CERTIFIED : "not_certified",
        pairs(examined, x, matrix, partner), new Result.Effort(1, x.numCols, 0, List.of()), null)
        .with(examined.certificate(), Result.secondsSince(began));
  }

  /** Returns the very vectors that the bounds are about, but for their signs, with the orthogonality of X itself. */
  private static Pairs pairs(Examined examined, DMatrixRMaj x, SymmetricOperator a, @Nullable StoredMatrix mass) {
    double[] values = examined.certificate().eigenvalues();
    DMatrixRMaj y = examined.vectors();
    DMatrixRMaj stretched = times(mass, y);
    CommonOps_DDRM.multCols(stretched, values);
    DMatrixRMaj residual = CommonOps_DDRM.subtract(times(a, y), stretched, null);
    double[] residuals = new double[values.length];
    Arrays.setAll(residuals, j -> NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(residual, j, null)));
    double[] lowest = CommonOps_DDRM.minCols(y, null).data;
    double[] signs = CommonOps_DDRM.maxCols(y, null).data;
    Arrays.setAll(signs, j -> -lowest[j] > signs[j] ? -1 : 1);
    CommonOps_DDRM.multCols(y, signs);
    DMatrixRMaj defect = CommonOps_DDRM.multTransA(x, times(mass, x), null);
    CommonOps_DDRM.subtractEquals(defect, CommonOps_DDRM.identity(values.length));
    return new Pairs(values, residuals, y, NormOps_DDRM.normF(defect));
  }

  private static DMatrixRMaj times(@Nullable SymmetricOperator matrix, DMatrixRMaj block) {
    DMatrixRMaj image = block.copy();
    if (matrix != null) {
      matrix.multiply(block, image);
    }
    return image;
  }
}
