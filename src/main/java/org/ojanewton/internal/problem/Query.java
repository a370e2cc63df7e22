package org.ojanewton.internal.problem;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asked for, already checked.
 *
 * @param negated whether the selection is made from the spectrum of −A
 * @param target where {@link Selection.Kind#NEAREST} looks
 * @param start a guess, from {@link Starts#checked}
 * @param order the order of the result, on values in the caller's units
 * @param followed whether an end stands in for the subspace near the start, so that nothing else need be looked for
 */
public record Query(Setup setup, Selection.Kind kind, boolean negated, double target, int count,
    @Nullable DMatrixRMaj start, Selection order, boolean followed) {

  /** Returns the query for the p pairs that come first in an order. */
  public static Query of(Setup setup, Selection order, int p, @Nullable DMatrixRMaj start) {
    boolean highest = order.kind() == Selection.Kind.HIGHEST;
    return new Query(setup, highest ? Selection.Kind.LOWEST : order.kind(), highest, order.target(), p, start, order,
        false);
  }

  /** Returns the query for the invariant subspace near a start. */
  public static Query refine(Setup setup, DMatrixRMaj start, Selection order) {
    return new Query(setup, Selection.Kind.FOLLOWING, false, 0, start.numCols, start, order, false);
  }

  /** Returns the number of columns in the start. */
  public int given() {
    return start == null ? 0 : start.numCols;
  }

  /** Whether there is a start that may hide a wanted pair. */
  public boolean hasDoubtfulStart() {
    return start != null && !followed;
  }

  /** Returns the same query from another start. */
  public Query from(@Nullable DMatrixRMaj other) {
    return new Query(setup, kind, negated, target, count, other, order, followed);
  }

  /** Returns the same query of other matrices. */
  public Query on(Setup other) {
    return new Query(other, kind, negated, target, count, start, order, followed);
  }

  /** Returns the query for as many pairs at the top or the bottom of the spectrum, in this one's order. */
  public Query atEnd(boolean top) {
    return new Query(setup, Selection.Kind.LOWEST, top, 0, count, start, order, kind == Selection.Kind.FOLLOWING);
  }
}
