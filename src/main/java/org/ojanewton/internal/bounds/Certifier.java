package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;

/**
 * Proves what it can about the span of a basis for Ax = λMx, as derived in {@code proofs-notes/certificate.md}.
 *
 * <p>Bad input, a rank-deficient basis included, throws {@link IllegalArgumentException}. Whatever else prevents a
 * proof, an interrupt included, becomes the certificate's reason.
 *
 * @param a has entries if it is a {@link StoredMatrix}
 * @param mass M, or null for the identity
 * @param productError the caller's bound on the error of an operator's product with a unit vector
 * @param ordering gives a pencil with the pattern of A and M, if they have entries and a factor is needed
 */
public record Certifier(SymmetricOperator a, @Nullable StoredMatrix mass, OptionalDouble productError,
    Supplier<Pencil> ordering, Workers workers) {

  /** A certificate, and the Ritz vectors of its centres. Its angle holds for their span too. */
  public record Examined(Certificate certificate, DMatrixRMaj vectors) {}

  /** Returns a certifier that orders the matrices itself. */
  public static Certifier of(SymmetricOperator a, @Nullable StoredMatrix mass, Workers workers) {
    return new Certifier(a, mass, OptionalDouble.empty(),
        () -> Pencil.of(((StoredMatrix) a).entries(), mass == null ? null : mass.entries(), workers), workers);
  }

  /** Returns what can be proved of a claim about a basis. */
  public Certificate certify(DMatrixRMaj basis, Claim claim) {
    return examine(basis, claim).certificate();
  }

  /** Returns the same with the vectors. */
  public Examined examine(DMatrixRMaj basis, Claim claim) {
    requireUsable(basis);
    ScaledPencil pencil = new ScaledPencil(a, mass, claim == Claim.LARGEST, productError, workers);
    boolean assumed = pencil.a instanceof ScaledOperator && productError.isEmpty();
    Span given = Span.of(basis, pencil.rowExponents);
    Residuals pairs = new Residuals(pencil, given.orthonormalised(pencil.m));
    if (!Span.isFaithful(pairs.defect, pairs.distance, pencil.m)) {
      requireFullRank(given.x());
      Finding none = noRadius(basis.numCols, mass == null ? "the Ritz vectors of the basis could not be computed"
          : "the span of the basis holds a vector x whose xᵀMx is not positive beyond rounding");
      double[] centres = quotients(pencil, given.x());
      return new Examined(new Statement(pencil, claim, centres, none, false, assumed), basis.copy());
    }
    return new Examined(prove(pencil, pairs, claim, assumed), pencil.vectors(pairs.y));
  }

  private Certificate prove(ScaledPencil pencil, Residuals pairs, Claim claim, boolean assumed) {
    FactorCounter factors = new FactorCounter(pencil, ordering);
    Metrics metrics = new Metrics(pencil, pairs, factors, claim);
    Enclosure enclosure = null;
    Finding finding;
    try {
      enclosure = metrics.first().orElse(null);
      if (enclosure == null) {
        finding = noRadius(pairs.centres.length, indefinite(pencil, claim));
      } else if (pencil.a instanceof ScaledOperator) {
        finding = Finding.blocked(enclosure.radii(), "an operator has no entries to count eigenvalues with" + (assumed
            ? ", and the radius assumes that it is symmetric and multiplies as accurately as a stored matrix; state "
                + "its error with productError" : ""), true);
      } else {
        finding = withoutFactor(pencil, enclosure, claim).orElse(null);
        if (finding == null) {
          finding = byFactors(pencil, enclosure, metrics.sharpened(enclosure), factors, claim);
        }
        if (!Double.isFinite(Blocks.largest(finding.radii())) && claim != Claim.BUCKLING) {
          finding = Finding.blocked(metrics.inMass().orElse(enclosure).radii(), finding.obstacle(), true);
        }
      }
    } catch (CancellationException | FactorCounter.TooLargeException | OutOfMemoryError e) {
      String obstacle = e instanceof CancellationException ? "the thread was interrupted"
          : e instanceof OutOfMemoryError
              ? "the matrix is too large: its factor does not fit in the free heap (see java -Xmx)"
              : String.valueOf(e.getMessage());
      finding = enclosure == null ? noRadius(pairs.centres.length, obstacle)
          : Finding.blocked(enclosure.radii(), obstacle, true);
    }
    boolean definite = enclosure != null && enclosure.metric.isMass();
    return new Statement(pencil, claim, pairs.centres, finding, definite, assumed);
  }

  private static Optional<Finding> withoutFactor(ScaledPencil pencil, Enclosure enclosure, Claim claim) {
    return HubCounter.of(pencil, enclosure).map(hubs -> Separation.find(pencil, enclosure, hubs, claim))
        .filter(Finding::settled);
  }

  /** Tighter radii can come with a looser angle, as where the centres are all but zero and σ is as near to them. */
  private static Finding byFactors(ScaledPencil pencil, Enclosure plain, Enclosure sharp, Counter counter,
      Claim claim) {
    Finding first = Separation.find(pencil, sharp, counter, claim);
    if (first.settled() || sharp == plain) {
      return first;
    }
    Finding second = Separation.find(pencil, plain, counter, claim);
    return second.settled() ? second : first;
  }

  private static String indefinite(ScaledPencil pencil, Claim claim) {
    if (!pencil.hasMass) {
      return "the residuals overflow";
    }
    if (claim == Claim.BUCKLING) {
      return "the stiffness matrix is not positive definite beyond rounding, or a load factor is not positive";
    }
    return "the mass matrix is not positive definite beyond rounding" + (pencil.a instanceof ScaledOperator
        || claim == Claim.LARGEST ? "" : ", and nor is A − σM for any σ that was tried, as when the two share a null "
        + "vector or A holds Lagrange multipliers");
  }

  private static Finding noRadius(int p, String obstacle) {
    return Finding.blocked(Blocks.vector(p, j -> Double.POSITIVE_INFINITY), obstacle, true);
  }

  /** Returns the Rayleigh quotients of the columns, ascending, with infinity for one that has no mass. */
  private static double[] quotients(ScaledPencil pencil, DMatrixRMaj x) {
    DMatrixRMaj stiffness = Blocks.transposedTimes(x, pencil.a.times(x).value());
    DMatrixRMaj masses = Blocks.transposedTimes(x, pencil.m.times(x).value());
    return IntStream.range(0, x.numCols)
        .mapToDouble(j -> masses.get(j, j) == 0 ? Double.POSITIVE_INFINITY : stiffness.get(j, j) / masses.get(j, j))
        .sorted().toArray();
  }

  private void requireUsable(DMatrixRMaj basis) {
    int n = a.size();
    if (mass != null && mass.size() != n) {
      throw new IllegalArgumentException("the second matrix has order " + mass.size() + ", not " + n);
    }
    if (basis.numRows != n || basis.numCols < 1 || basis.numCols > n) {
      throw new IllegalArgumentException("the basis is " + basis.numRows + " x " + basis.numCols + ", but must have "
          + n + " rows and from 1 to " + n + " columns");
    }
    if (!Double.isFinite(Blocks.largest(basis))) {
      throw new IllegalArgumentException("the basis holds NaN or infinity");
    }
  }

  /** With a mass matrix no row is small in itself, so each is scaled to the same size. */
  private void requireFullRank(DMatrixRMaj x) {
    ScaledEntries identity = ScaledEntries.identity(a.size(), workers);
    int[] exponents = new int[a.size()];
    Arrays.setAll(exponents,
        i -> mass == null ? 0 : -ScaledPencil.exponent(Blocks.largest(CommonOps_DDRM.extractRow(x, i, null))));
    Span span = Span.of(x, exponents).orthonormalised(identity);
    if (!Span.isFaithful(span.defect(identity.times(span.y())), span.distance(), identity)) {
      throw new IllegalArgumentException(
          "the basis does not have full rank: its columns are linearly dependent, up to rounding");
    }
  }
}
