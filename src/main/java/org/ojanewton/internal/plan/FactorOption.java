package org.ojanewton.internal.plan;

import org.ojanewton.internal.problem.Selection;

/**
 * Whether a factor of A − σM is still to be had, and what it is worth in products.
 *
 * @param small whether the problem leaves no room for a block search
 */
record FactorOption(Facts facts, Attempts attempts, boolean small) {
  /** The products that a crowded end is worth for each level of the matrix's graph. */
  private static final double PER_LEVEL = 4;
  /** With a mass or with uneven rows no filter applies, and an end takes this many times as long. */
  static final double UNFILTERED = 10;
  /** The same where the diagonal preconditions in place of a filter, and on the packed copy of a regular mesh. */
  private static final double WITH_THE_DIAGONAL = 3;
  private static final double REGULAR = 0.55;
  /** The steps that LOBPCG takes with a factor from before a small change, with those that test the factor. */
  private static final double OLD_FACTOR_STEPS = 16;
  /** The forecast of a factor may be this much too high, so where only a factor will do, the ordering decides. */
  private static final int BENEFIT_OF_DOUBT = 20;
  /** Below this order, the products that a dense factor in single precision would save are too cheap to repay it. */
  private static final int SINGLE_ORDER = 1000;

  boolean fits() {
    return isOpen() && facts.fill().entries() <= facts.room();
  }

  boolean mayFit() {
    return isOpen() && facts.fill().entries() / BENEFIT_OF_DOUBT <= facts.room();
  }

  /** A caller's preconditioner stands in for the factor, unless it has failed or no block search applies. */
  private boolean isOpen() {
    boolean replaced = facts.hasPreconditioner() && attempts.isEmpty() && !small
        && facts.kind() != Selection.Kind.POSITIVE;
    return facts.isStored() && !replaced && !attempts.failed(plan -> true, Setback.Cause.TOO_LARGE);
  }

  /** Returns the block products that a solve by shift-and-invert is worth, if one is still to be had. */
  double worth(int width, boolean single) {
    return fits() && !attempts.tried(Plan.Search.SLICING)
        ? Costs.shiftInvert(facts) / Costs.iteration(facts, width, single) : Double.POSITIVE_INFINITY;
  }

  /** The same once those products have shown where to shift. */
  double worthAtAKnownShift(int width, boolean single) {
    return Costs.shiftInvert(facts, 1) / Costs.iteration(facts, width, single);
  }

  /** Whether it costs less than the products that the graph's depth promises, and this many more. */
  boolean pays(double leastProducts) {
    return fits() && costsLessThan(PER_LEVEL * facts.fill().depth() + leastProducts);
  }

  boolean costsLessThan(double products) {
    boolean single = Widths.suitsSingles(facts);
    double share = worth(Widths.block(facts, single), single) / products;
    if (facts.hasMass() || (!facts.isEven() && facts.isCrowded())) {
      return share < UNFILTERED;
    }
    // A clear case is decided without the facts that take a pass over the rows.
    return share < REGULAR || (share < WITH_THE_DIAGONAL
        && ((isCrowdedAndSparse() && facts.hasVariedDiagonal()) || share < filterShare()));
  }

  /** Returns the share of their usual time that the products of a filter take. */
  double filterShare() {
    return isCrowdedAndSparse() && facts.isPacked() && facts.isUniform() ? REGULAR : 1;
  }

  private boolean isCrowdedAndSparse() {
    return facts.matrix() == Facts.Form.SPARSE && facts.isCrowded();
  }

  /** A factor with little fill shows narrow cuts, which crowd the low end however few the levels are. */
  boolean isTreeLike() {
    return facts.matrix() == Facts.Form.SPARSE && fits() && facts.fill().entries() <= facts.entries();
  }

  /** Whether a tracker's old factor, as a preconditioner, is likely to be faster than a new one. */
  boolean suitsTheOldOne() {
    int width = Widths.block(facts, false);
    return facts.hasOldFactor() && attempts.isEmpty() && !Widths.fillsTheSpace(facts, width)
        && OLD_FACTOR_STEPS * Costs.factoredStep(facts, width) < Costs.shiftInvert(facts);
  }

  /** Whether it can be in single precision. The values of largest magnitude would need one at each end. */
  boolean suitsSingles() {
    return facts.matrix() == Facts.Form.DENSE && facts.order() >= SINGLE_ORDER && Widths.suitsSingles(facts)
        && facts.isEven() && facts.kind() != Selection.Kind.DOMINANT && fits();
  }
}
