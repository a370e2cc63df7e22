package org.ojanewton.internal.bounds;

import java.util.function.Function;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.operator.StoredMatrix;

/**
 * Proves what it can about the span of a basis, as derived in {@code proofs-notes/certificate.md}.
 *
 * <p>Bad input, a rank-deficient basis included, throws {@link IllegalArgumentException}. Whatever else prevents a
 * proof, an interrupt included, becomes the certificate's reason.
 */
public final class Certifier {
  private static final String NO_ENTRIES = "an operator has no entries to count eigenvalues with, and the radius "
      + "assumes that it is symmetric and multiplies as accurately as a stored matrix";
  private static final String MASS = "eigenvalues are not counted for a problem with a mass matrix";

  private Certifier() {}

  /** Checks a dense or sparse matrix, and certifies a basis for its largest or smallest eigenvalues. */
  public static Certificate certify(DMatrix a, DMatrixRMaj basis, boolean largest, Workers workers) {
    return certify(checked("the matrix", a), null, basis, largest, workers);
  }

  /** Certifies a basis for Ax = λMx, or Ax = λx if M is null. A has entries if it is a {@link StoredMatrix}. */
  public static Certificate certify(SymmetricOperator a, @Nullable DMatrix mass, DMatrixRMaj basis, boolean largest,
      Workers workers) {
    Span span = orthonormalSpan(basis, a.size());
    Scaled b = a instanceof StoredMatrix stored ? ScaledEntries.of(stored, largest, workers)
        : ScaledOperator.of(a, largest);
    if (mass == null) {
      return standard(b, span, largest);
    }
    ScaledEntries m = ScaledEntries.of(checked("the mass matrix", mass), false, workers);
    if (m.size() != a.size()) {
      throw new IllegalArgumentException("the mass matrix has order " + m.size() + ", not " + a.size());
    }
    return generalised(b, m, span, largest);
  }

  private static Certificate standard(Scaled b, Span span, boolean largest) {
    Enclosure enclosure = new Enclosure(b, Image::exact, span);
    double sine = 1;
    String obstacle = "";
    if (!Double.isFinite(enclosure.radius)) {
      obstacle = "the Ritz vectors of the basis could not be computed";
    } else if (!(b instanceof ScaledEntries entries)) {
      obstacle = NO_ENTRIES;
    } else if (enclosure.centres.length == entries.size()) {
      sine = 0;
    } else {
      Separation.Outcome outcome = Separation.find(entries, enclosure);
      obstacle = outcome.obstacle();
      if (obstacle.isEmpty()) {
        double gap = Math.nextDown(outcome.floor() - enclosure.edge());
        sine = Rounding.above(enclosure.span.drift() + enclosure.radius / gap);
      }
    }
    return new Statement(enclosure.centres, enclosure.radius, b.exponent(), largest, sine, obstacle);
  }

  private static Certificate generalised(Scaled b, ScaledEntries m, Span span, boolean largest) {
    Enclosure enclosure = new Enclosure(b, m::times, span.orthonormalised(m::times));
    int exponent = b.exponent() - m.exponent();
    Function<String, Certificate> noRadius = obstacle ->
        new Statement(enclosure.centres, Double.POSITIVE_INFINITY, exponent, largest, 1, obstacle);
    return Counter.run(m, counter -> {
      double floor = Double.isFinite(enclosure.radius) ? counter.positiveFloor() : 0;
      if (floor == 0) {
        return noRadius.apply("the mass matrix is not positive definite beyond rounding");
      }
      return new Statement(enclosure.centres, Rounding.above(enclosure.radius / Math.sqrt(floor)), exponent, largest,
          1, b instanceof ScaledEntries ? MASS : MASS + "; " + NO_ENTRIES);
    }, obstacle -> noRadius.apply("the mass matrix could not be factorised: " + obstacle));
  }

  private static StoredMatrix checked(String name, DMatrix a) {
    return a instanceof DMatrixSparseCSC sparse ? SparseMatrix.of(name, sparse) : DenseMatrix.of(name, (DMatrixRMaj) a);
  }

  private static Span orthonormalSpan(DMatrixRMaj basis, int n) {
    if (basis.numRows != n || basis.numCols < 1 || basis.numCols > n) {
      throw new IllegalArgumentException("the basis is " + basis.numRows + " x " + basis.numCols + ", but must have "
          + n + " rows and from 1 to " + n + " columns");
    }
    if (!Double.isFinite(Blocks.largest(basis))) {
      throw new IllegalArgumentException("the basis holds NaN or infinity");
    }
    Span span = Span.of(basis).orthonormalised(Image::exact);
    if (!(span.drift() < 0.5)) {
      throw new IllegalArgumentException(
          "the basis does not have full rank: its columns are linearly dependent, up to rounding");
    }
    return span;
  }
}
