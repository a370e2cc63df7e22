package org.ojanewton.internal.plan;

import org.ojanewton.internal.problem.Selection;

/**
 * What the parts of a solve cost, in about nanoseconds on two cores. They come from counts and never from timings, so
 * the same input always gets the same plan.
 */
final class Costs {
  /** Rows this long make a product dearer than the upkeep of a search space, for each column of the block. */
  private static final int DEAR_ROW = 8;
  /** The factorisations that it takes to find a good shift, unless zero is one. */
  private static final int SHIFT_TRIES = 3;

  private Costs() {}

  /** Whether a product costs more than the upkeep of a large search space. An operator is assumed to. */
  static boolean productsDominate(Facts facts, int width) {
    return !facts.matrix().isStored() || facts.entries() > (long) DEAR_ROW * facts.order() * width;
  }

  /** Returns the cost of one degree of the filter, or of one inner iteration where no filter applies. */
  static double iteration(Facts facts, int width, boolean single) {
    double columns = single ? width / 2.0 : width;
    double product = facts.entries() * (facts.matrix() == Facts.Form.DENSE ? Math.max(0.2, 0.03 * columns)
        : 0.3 + 0.06 * columns);
    return !facts.hasMass() ? product + facts.order() * columns
        : 2 * product + 6 * facts.order() * columns;
  }

  /** Returns the cost of ordering, unless that is done, and of this many factorisations. */
  private static double factor(Facts facts, int times) {
    boolean ordered = facts.hasOrdering() || facts.matrix() == Facts.Form.DENSE;
    return (ordered ? 0 : 40.0 * facts.entries() + 600.0 * facts.order())
        + times * (300.0 * facts.order() + 6.0 * facts.fill().entries() + facts.fill().flops() / 50);
  }

  /** Returns the cost of solving for this many vectors with the factor, eight at a time. */
  static double solves(Facts facts, double vectors) {
    return vectors / 8 * (1.5 * facts.fill().entries() + 100.0 * facts.order());
  }

  /** Returns the cost of a whole solve by Lanczos on the shifted inverse. */
  static double shiftInvert(Facts facts) {
    return shiftInvert(facts, facts.isCrowded() || facts.kind() != Selection.Kind.LOWEST ? 1 : SHIFT_TRIES);
  }

  /** The same with this many factorisations. */
  static double shiftInvert(Facts facts, int times) {
    double vectors = 2.5 * facts.count() + 70;
    return factor(facts, times) + solves(facts, vectors) + 0.1 * facts.order() * vectors * vectors;
  }

  /** Returns the cost of one step of LOBPCG with a factor. */
  static double factoredStep(Facts facts, int width) {
    return solves(facts, width) + 2 * iteration(facts, width, false) + 1.0 * facts.order() * width * width;
  }
}
