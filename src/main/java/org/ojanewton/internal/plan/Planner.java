package org.ojanewton.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.problem.Selection;

/**
 * Makes the plan: a pure function of the facts and of the attempts that were given up. {@code docs/solver.md} has it as
 * a table.
 */
public final class Planner {
  /** Up to this order a decomposition of the whole matrix is as fast as any search. */
  private static final int DIRECT_ORDER = 128;
  /** Up to this order it still takes only seconds, and serves where even spectrum slicing has failed. */
  private static final int LAST_RESORT_ORDER = 1000;
  /**
   * The products that a crowded end is worth: for each level of the matrix's graph, and for its Rayleigh–Ritz steps.
   */
  private static final double PER_LEVEL = 4;
  private static final double CROWDED = 150;
  /** The latter, once Lanczos was slow at an end. */
  private static final double SLOW = 250;
  /** With a mass or with uneven rows no filter applies, and an end takes this many times as long. */
  private static final double UNFILTERED = 10;
  /** The steps that LOBPCG takes with a factor from before a small change, with those that test the factor. */
  private static final double OLD_FACTOR_STEPS = 16;
  /** Lanczos on a stored A is judged after this many vectors for each pair, or this many products for a few pairs. */
  private static final int TRIAL_PER_PAIR = 3;
  private static final int FEW_PAIRS_TRIAL = 40;
  /** Unless rows are uniform, one vector takes about as many steps as a block does products, and each is cheaper. */
  private static final int ONE_VECTOR_TRIAL = 120;
  /** The communities of a network give a cluster of values, which shows no progress until it has come apart. */
  private static final int CLUSTER_TRIAL_PER_PAIR = 9;
  /** It then gives way to a block if it expects to take more than this many times as long. */
  private static final int PATIENCE_IN_TRIALS = 12;
  /**
   * At the edge of a network's bulk, gaps shrink as n^(−2/3), so the steps grow as the cube root of n. A block needs
   * several times as many there.
   */
  private static final int PATIENCE_A_ROOT = 30;
  /** Lanczos on a sparse A that is crowded, or large and uniform, loses to a block beyond these pairs or levels. */
  private static final int FEW_PAIRS = 3;
  private static final int SHALLOW = 30;
  /** The trial is this many times as long before a dear rival. */
  private static final int DEAR_RIVAL = 3;
  /** Where a dense factor is the likely plan, Lanczos is judged after one part in this many of its cost. */
  private static final int GLANCE = 10;
  /** A start that takes more products than this to screen has so narrow a gap that Lanczos is faster. */
  private static final int SCREENING = 60;
  /** That is so below about this share of the spectrum. */
  private static final double SCREENED_GAP = 0.02;
  /** Lanczos on an operator has no cheaper rival, and gives way only when it seems stuck. */
  private static final int OPERATOR_PRODUCTS = 5000;
  /** The factor of the residuals that Newton's method removes: as fast as Lanczos on A, slower than on an inverse. */
  private static final double HANDOVER = 1000;
  private static final double INVERSE_HANDOVER = 8;
  /**
   * With more pairs than this, than a few of an operator, or with long vectors, an iteration of the Newton step costs
   * several steps of Lanczos on A too.
   */
  private static final int MANY_PAIRS = 60;
  /** A shift is moved nearer at most this often. */
  private static final int MOST_SHIFTS = 3;
  private static final double VARIED_DIAGONAL = 10;
  /** The forecast of a factor may be this much too high, so where only a factor will do, the ordering decides. */
  private static final int BENEFIT_OF_DOUBT = 20;

  private final Facts facts;
  private final List<Attempt> attempts;

  private Planner(Facts facts, List<Attempt> attempts) {
    this.facts = facts;
    this.attempts = attempts;
  }

  /** Returns the next plan, or nothing if all were tried. */
  public static Optional<Plan> plan(Facts facts, List<Attempt> attempts) {
    return Optional.ofNullable(new Planner(facts, attempts).next());
  }

  /** Whether the problem is so small beside p that it is decomposed whole, an operator after it is copied. */
  public static boolean isSmall(Facts facts) {
    boolean refining = facts.kind() == Selection.Kind.FOLLOWING;
    return Widths.fillsTheSpace(facts, refining ? Widths.padded(facts.count(), false) : Widths.block(facts, false))
        || (facts.order() <= DIRECT_ORDER && facts.matrix().isStored() && !refining);
  }

  private @Nullable Plan next() {
    boolean reducible = !hasMass() || (facts.isEven() && facts.kind() != Selection.Kind.POSITIVE);
    boolean lastResort = tried(Plan.Search.SLICING) && facts.order() <= LAST_RESORT_ORDER;
    if (isStored() && reducible && (isSmall(facts) || lastResort) && !tried(Plan.Search.DIRECT)) {
      return new Plan(Plan.Search.DIRECT, Plan.Transform.NONE, Plan.Preconditioning.FACTOR, facts.order(), false, true,
          new Plan.Limits(facts.order(), 1, 0, Double.POSITIVE_INFINITY), seen());
    }
    return switch (facts.kind()) {
      case FOLLOWING -> refinement();
      case NEAREST -> canFactor(BENEFIT_OF_DOUBT) ? inverse(1) : block(Plan.Search.FOLDED, unfactored(), false);
      case POSITIVE -> canFactor(BENEFIT_OF_DOUBT) ? inverse(1) : null;
      case DOMINANT -> hasMass() && !canFactorMass(facts) ? null : lanczos();
      case LOWEST, HIGHEST -> end();
    };
  }

  /**
   * Newton's method from the start: without a factor while that is cheaper, then with one, then with one for each pair.
   */
  private @Nullable Plan refinement() {
    boolean factor = tried(Plan.Search.NONE) ? canFactor(1) : factorPays(hasMass() || !facts.isEven() ? CROWDED : 0);
    Plan.Preconditioning preconditioning = factor ? Plan.Preconditioning.FACTOR : unfactored();
    boolean repeated =
        count(plan -> plan.search() == Plan.Search.NONE && plan.preconditioning() == preconditioning) > 0;
    if (repeated && (!factor || tried(Plan.Search.INVERSE_ITERATION))) {
      return null;
    }
    boolean single = !factor && Widths.suitsSingles(facts);
    int width = Widths.padded(facts.count(), false);
    double patience = factor ? Double.POSITIVE_INFINITY : Math.max(SLOW, worthOfFactor(width, single)) / 2;
    return new Plan(repeated ? Plan.Search.INVERSE_ITERATION : Plan.Search.NONE, Plan.Transform.NONE, preconditioning,
        width, single, Costs.productsDominate(facts, width), new Plan.Limits(width, 1, 0, patience), seen());
  }

  private @Nullable Plan end() {
    Attempt last = attempts.isEmpty() ? null : attempts.get(attempts.size() - 1);
    if (last != null && last.plan().start() == Plan.Start.PROBED && last.setback().cause() == Setback.Cause.MISSED) {
      return last.plan().afresh();
    }
    boolean blockFailed = tried(Plan.Search.FILTER) || count(plan -> plan.search() == Plan.Search.LOBPCG
        && plan.preconditioning() != Plan.Preconditioning.OLD_FACTOR) > 0;
    boolean small = Widths.fillsTheSpace(facts, Widths.block(facts, false));
    boolean crowded = facts.isCrowded() || (hasMass() && !facts.isTop());
    boolean resumed = attempts.isEmpty() && facts.endedWithABlock();
    Plan lanczos = !resumed && suitsLanczos(small) ? lanczos() : null;
    boolean slow = lanczos == null && tried(Plan.Search.LANCZOS);
    boolean onlyAFactor = blockFailed || (small && lanczos == null);
    if (onlyAFactor ? canFactor(BENEFIT_OF_DOUBT) : prefersAFactor(crowded, slow)) {
      Plan factored = suitsOldFactor() ? block(Plan.Search.LOBPCG, Plan.Preconditioning.OLD_FACTOR, true)
          : inverse(MOST_SHIFTS);
      if (factored != null) {
        return factored;
      }
    }
    boolean diagonal = (isStored() || (facts.isCrowded() && !hasMass())) && !facts.hasPreconditioner()
        && (crowded || slow || resumed) && (hasMass() || facts.diagonalSpread() > VARIED_DIAGONAL);
    if (lanczos != null && !diagonal) {
      return suitsScreening() ? screened() : lanczos;
    }
    if (blockFailed || small || (tried(Plan.Search.SLICING) && canFactor(BENEFIT_OF_DOUBT))) {
      return null;
    }
    boolean filter = !diagonal && !hasMass() && !facts.hasPreconditioner() && facts.matrix() != Facts.Form.PASSES;
    return block(filter ? Plan.Search.FILTER : Plan.Search.LOBPCG,
        diagonal ? Plan.Preconditioning.DIAGONAL : unfactored(), true);
  }

  /**
   * Slow Lanczos on a dense matrix has already spent what the factor costs. At the end of a disordered one, vectors are
   * local and the levels of the graph say little; a block then soon shows whether a dear factor is worth having. A
   * tracker that has needed one goes straight to it, unless it takes Lanczos to show where to shift, or the old factor
   * has shown that the matrix is no longer what it was.
   */
  private boolean prefersAFactor(boolean crowded, boolean slow) {
    boolean alike = facts.hasOldFactor()
        && !failed(plan -> plan.preconditioning() == Plan.Preconditioning.OLD_FACTOR, Setback.Cause.UNRESOLVED);
    if (alike && (crowded || slow || suitsOldFactor())) {
      return canFactor(BENEFIT_OF_DOUBT);
    }
    if (slow) {
      if (isDense() || !canFactor(1)) {
        return canFactor(1);
      }
      boolean spreadOut = crowded || facts.isUniform();
      return spreadOut ? factorPays(SLOW) : factorCostsLessThan(SLOW);
    }
    return crowded && (factorPays(CROWDED) || isTreeLike()) && !(attempts.isEmpty() && suitsAGlance());
  }

  /** The low end of a dense matrix can look crowded and have a clear gap, as in spectral clustering. */
  private boolean suitsAGlance() {
    int width = Widths.lanczos(facts);
    return isDense() && facts.isCrowded() && facts.isEven() && !trustsTheStart() && !facts.hasOldFactor()
        && !facts.hasPreconditioner() && facts.diagonalSpread() <= VARIED_DIAGONAL && factorPays(CROWDED)
        && GLANCE * stepsPerPair(TRIAL_PER_PAIR, width) < 2 * worthOfFactor(width, false);
  }

  private int stepsPerPair(int vectors, int width) {
    return vectors * (facts.count() + 4) / width;
  }

  /** A factor with little fill shows narrow cuts, which crowd the low end however few the levels are. */
  private boolean isTreeLike() {
    return facts.matrix() == Facts.Form.SPARSE && canFactor(1) && facts.fill().entries() <= facts.entries();
  }

  private boolean suitsLanczos(boolean small) {
    if (hasMass()) {
      return facts.isTop() && canFactorMass(facts);
    }
    if (small || facts.hasPreconditioner()) {
      return small;
    }
    if (trustsTheStart() || (facts.given() > 0 && facts.matrix() == Facts.Form.PASSES)) {
      return facts.isEven() && (facts.isSmallWorld() || isLargeAndDense());
    }
    if (facts.matrix() != Facts.Form.SPARSE || !facts.isEven()) {
      return true;
    }
    if (facts.isSmallWorld()) {
      return true;
    }
    if (!facts.isCrowded()) {
      // Before a factor, the few steps of a trial show where to shift.
      return facts.count() <= FEW_PAIRS || facts.order() < Widths.LARGE_ORDER || !facts.isUniform() || factorPays(SLOW);
    }
    return suitsOneVector() || (facts.count() <= FEW_PAIRS && facts.fill().depth() <= SHALLOW);
  }

  /** A block gains most from a start that need not be checked. Any other start leaves the plan much as it is. */
  private boolean trustsTheStart() {
    return facts.given() > 0 && !facts.hasDoubtfulStart();
  }

  /** Whether slow Lanczos would give way to LOBPCG, beside which a long trial costs little. */
  private boolean hasADearRival() {
    return facts.matrix() == Facts.Form.SPARSE && facts.order() >= Widths.LARGE_ORDER && !hasMass()
        && facts.diagonalSpread() > VARIED_DIAGONAL;
  }

  private boolean suitsOneVector() {
    return Widths.lanczos(facts) == 1 && !facts.isUniform();
  }

  private boolean suitsScreening() {
    return attempts.isEmpty() && facts.given() == facts.count() && Widths.suitsSingles(facts) && facts.isSmallWorld()
        && facts.leading() > 1 && !(facts.pastGap() < SCREENED_GAP);
  }

  private Plan screened() {
    int width = Widths.padded(facts.leading(), false);
    return new Plan(Plan.Search.SCREENED, Plan.Transform.NONE, Plan.Preconditioning.NONE, width, true, false,
        new Plan.Limits(width, 1, SCREENING, Double.POSITIVE_INFINITY), seen());
  }

  private boolean suitsOldFactor() {
    int width = Widths.block(facts, false);
    return facts.hasOldFactor() && attempts.isEmpty() && !Widths.fillsTheSpace(facts, width)
        && OLD_FACTOR_STEPS * Costs.factoredStep(facts, width) < Costs.shiftInvert(facts);
  }

  /** Lanczos on A, or on M⁻¹A. If Newton's method found that it had missed a value, it runs again to the end. */
  private @Nullable Plan lanczos() {
    Predicate<Plan> same = plan -> plan.search() == Plan.Search.LANCZOS
        && plan.transform() != Plan.Transform.SHIFT_INVERT;
    boolean again = count(same) == 1 && failed(same, Setback.Cause.MISSED);
    if (count(same) > 0 && !again) {
      return null;
    }
    boolean network = facts.isSmallWorld();
    int width = Widths.lanczos(facts);
    int trial = !facts.matrix().isStored() ? Math.min(OPERATOR_PRODUCTS, 4 * facts.order())
        : facts.count() <= FEW_PAIRS ? (suitsOneVector() ? ONE_VECTOR_TRIAL : FEW_PAIRS_TRIAL)
        : stepsPerPair(network ? CLUSTER_TRIAL_PER_PAIR : TRIAL_PER_PAIR, width);
    trial *= hasADearRival() ? DEAR_RIVAL : 1;
    double patience = !facts.matrix().isStored() ? trial
        : Math.max(PATIENCE_IN_TRIALS * trial, network ? PATIENCE_A_ROOT * Math.cbrt(facts.order()) : 0);
    if (suitsAGlance()) {
      patience = worthOfFactor(width, false);
      trial = (int) Math.max(stepsPerPair(TRIAL_PER_PAIR, width), patience / GLANCE);
    } else if (isDense()) {
      trial = (int) Math.min(OPERATOR_PRODUCTS, Math.max(trial, worthOfFactor(width, false)));
      patience = 2 * trial;
    }
    int cheapPairs = !facts.matrix().isStored() ? FEW_PAIRS
        : facts.matrix() == Facts.Form.DENSE || facts.order() < Widths.LARGE_ORDER ? MANY_PAIRS : 0;
    // A Newton step would take more passes than the last digits of Lanczos do.
    double handover = again || facts.matrix() == Facts.Form.PASSES ? 1
        : facts.count() > cheapPairs ? INVERSE_HANDOVER : HANDOVER;
    return new Plan(Plan.Search.LANCZOS, hasMass() ? Plan.Transform.MASS_INVERSE : Plan.Transform.NONE,
        Plan.Preconditioning.NONE, width, false, true,
        new Plan.Limits(Widths.lanczosBasis(facts, width, isLargeAndDense() || !facts.matrix().isStored()), handover,
            trial, patience), seen());
  }

  /** Lanczos needs less time there than a filter, but quickens only late, so it is given what a factor would cost. */
  private boolean isDense() {
    return facts.matrix() == Facts.Form.DENSE && !hasMass();
  }

  private boolean isLargeAndDense() {
    return isDense() && !factorPays(SLOW);
  }

  /** Lanczos on the shifted inverse, with a nearer shift while it is merely slow, and then spectrum slicing. */
  private @Nullable Plan inverse(int mostShifts) {
    Predicate<Plan> same = plan -> plan.transform() == Plan.Transform.SHIFT_INVERT;
    boolean slicing = count(same) >= mostShifts || failed(same, Setback.Cause.UNRESOLVED)
        || failed(same, Setback.Cause.MISSED);
    if (tried(Plan.Search.SLICING)) {
      return null;
    }
    int width = Widths.inverse(facts);
    int basis = Widths.inverseBasis(facts, width);
    // A Newton step on more than the narrowest block costs ten steps with two vectors, which gain a digit in two.
    boolean cheapSteps = width == 2 && facts.count() > Widths.padded(1, false);
    double handover = slicing || cheapSteps ? 1 : INVERSE_HANDOVER;
    return new Plan(slicing ? Plan.Search.SLICING : Plan.Search.LANCZOS, Plan.Transform.SHIFT_INVERT,
        Plan.Preconditioning.FACTOR, width, false, true,
        new Plan.Limits(basis, handover, basis / width, (mostShifts > 1 ? 3.0 : 10.0) * basis / width), seen());
  }

  private @Nullable Plan block(Plan.Search search, Plan.Preconditioning preconditioning, boolean hasRival) {
    if (search == Plan.Search.FOLDED && tried(search)) {
      return null;
    }
    boolean plain = preconditioning == Plan.Preconditioning.NONE;
    boolean single = (plain || preconditioning == Plan.Preconditioning.DIAGONAL) && Widths.suitsSingles(facts)
        && !Widths.fillsTheSpace(facts, Widths.block(facts, true));
    // The search space of LOBPCG is in double precision, so its guards are not cheap.
    int width = Widths.block(facts, single && plain);
    // The diagonal is slow on a stiff part, whose motion is also too faint in a random column to expose a wrong start.
    boolean stiff = preconditioning == Plan.Preconditioning.DIAGONAL && facts.hasStiffPart();
    double patience = !hasRival ? Double.POSITIVE_INFINITY : preconditioning == Plan.Preconditioning.OLD_FACTOR
        ? Costs.shiftInvert(facts) / Costs.factoredStep(facts, width)
        : Math.max(SLOW, worthOfFactor(width, single) / (stiff ? UNFILTERED : 1));
    boolean probed = preconditioning == Plan.Preconditioning.DIAGONAL && facts.isEven() && isStored();
    Plan.Start start = !facts.hasDoubtfulStart() ? Plan.Start.GUARDED : stiff ? Plan.Start.SET_ASIDE
        : probed ? Plan.Start.PROBED : Plan.Start.GUARDED;
    return new Plan(search, Plan.Transform.NONE, preconditioning, width, single, Costs.productsDominate(facts, width),
        start, new Plan.Limits(Widths.blockBasis(facts, width), 1, 0, patience), seen());
  }

  /** Returns the block products that a solve by shift-and-invert is worth, if one is still to be had. */
  private double worthOfFactor(int width, boolean single) {
    return canFactor(1) && !tried(Plan.Search.SLICING)
        ? Costs.shiftInvert(facts) / Costs.iteration(facts, width, single) : Double.POSITIVE_INFINITY;
  }

  /** Whether a factor costs less than the products that the graph's depth promises, and this many more. */
  private boolean factorPays(double leastProducts) {
    return canFactor(1) && factorCostsLessThan(PER_LEVEL * facts.fill().depth() + leastProducts);
  }

  private boolean factorCostsLessThan(double products) {
    boolean single = Widths.suitsSingles(facts);
    return worthOfFactor(Widths.block(facts, single), single)
        < products * (hasMass() || (!facts.isEven() && facts.isCrowded()) ? UNFILTERED : 1);
  }

  /** A caller's preconditioner stands in for the factor, unless it has failed or no block search applies. */
  private boolean canFactor(int doubt) {
    boolean replaced = facts.hasPreconditioner() && attempts.isEmpty() && !isSmall(facts)
        && facts.kind() != Selection.Kind.POSITIVE;
    return isStored() && !replaced && !failed(plan -> true, Setback.Cause.TOO_LARGE)
        && facts.fill().entries() / doubt <= facts.room();
  }

  /** Whether M is stored and its own factor fits in memory. */
  public static boolean canFactorMass(Facts facts) {
    return facts.mass().isStored() && facts.massFill().entries() <= facts.room();
  }

  private Plan.Preconditioning unfactored() {
    return facts.hasPreconditioner() ? Plan.Preconditioning.CALLERS : Plan.Preconditioning.NONE;
  }

  private boolean hasMass() {
    return facts.mass() != Facts.Form.ABSENT;
  }

  private boolean isStored() {
    return facts.matrix().isStored() && (!hasMass() || facts.mass().isStored());
  }

  /** Returns the last setback that saw the low end. After a mere glance, zero is still the better shift. */
  private Setback seen() {
    Setback seen = Setback.of(Setback.Cause.SLOW);
    for (Attempt attempt : attempts.subList(!attempts.isEmpty() && suitsAGlance() ? 1 : 0, attempts.size())) {
      seen = Double.isNaN(attempt.setback().lowest()) ? seen : attempt.setback();
    }
    return seen;
  }

  private boolean tried(Plan.Search search) {
    return count(plan -> plan.search() == search) > 0;
  }

  private int count(Predicate<Plan> which) {
    int count = 0;
    for (Attempt attempt : attempts) {
      count += which.test(attempt.plan()) ? 1 : 0;
    }
    return count;
  }

  private boolean failed(Predicate<Plan> which, Setback.Cause cause) {
    return attempts.stream().anyMatch(attempt -> which.test(attempt.plan()) && attempt.setback().cause() == cause);
  }
}
