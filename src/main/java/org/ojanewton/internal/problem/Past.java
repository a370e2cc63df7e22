package org.ojanewton.internal.problem;

import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Loans;

/**
 * What a solve from before the matrices changed leaves to the next, beside its ordering.
 *
 * @param tracked whether the solve that gets this past will have a next one too
 * @param values its eigenvalues, in the caller's units
 * @param vectors its eigenvectors, as the caller got them
 * @param searched the last Ritz vectors of a block search, guards included, in the working order of the rows
 * @param margin what a probe has shown of the eigenvalues after those, if it may last
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Past(boolean tracked, @Nullable ShiftedFactor factor, double[] values, @Nullable DMatrixRMaj vectors,
    @Nullable Block<double[]> searched, Lead lead, @Nullable Margin margin) {
  /** That of a solve on its own. */
  public static final Past NONE = new Past(false, null, new double[0], null, null, Lead.UNKNOWN, null);
  /** That of a tracker's first solve. */
  public static final Past FIRST = new Past(true, null, new double[0], null, null, Lead.UNKNOWN, null);

  /** Returns the same past with a margin. */
  public Past with(@Nullable Margin shown) {
    return new Past(tracked, factor, values, vectors, searched, lead, shown);
  }

  /** Takes its arrays out of the loans of the solve that left it. */
  public void keepFrom(Loans loans) {
    if (factor != null) {
      loans.forgive(factor.factor().loans());
    }
    arrays().forEach(loans::forgive);
  }

  /** Gives its arrays to later solves, and the factor too unless the next solve has handed that on. */
  public void giveWayTo(Past next) {
    if (factor != null && (next.factor == null || !next.factor.factor().equals(factor.factor()))) {
      factor.factor().loans().repay();
    }
    arrays().forEach(Loans::donate);
  }

  private Stream<double[]> arrays() {
    return Stream.concat(Stream.ofNullable(searched).map(Block::data),
        Stream.concat(Stream.ofNullable(vectors), Stream.ofNullable(lead.vectors())).map(DMatrixRMaj::getData));
  }
}
