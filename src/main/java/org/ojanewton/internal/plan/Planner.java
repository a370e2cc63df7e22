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
  /** So it is for a matrix of which one pair in this many is wanted. */
  private static final int DIRECT_SHARE = 8;
  /** Up to this order it still takes only seconds, and serves where even spectrum slicing has failed. */
  private static final int LAST_RESORT_ORDER = 1000;
  /** The products that the Rayleigh–Ritz steps at a crowded end are worth. */
  private static final double CROWDED = 150;
  /** The same, once Lanczos was slow at an end. */
  private static final double SLOW = 250;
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
  /** Where a dense factor is likely or cheap, Lanczos is judged after one part in this many of its cost. */
  private static final int GLANCE = 10;
  /** It is then this many times as fast as it seems, at least. */
  private static final int QUICKENING = 4;
  /** A start that takes more products than this to screen has so narrow a gap that Lanczos is faster. */
  private static final int SCREENING = 60;
  /** That is so below about this share of the spectrum. */
  private static final double SCREENED_GAP = 0.02;
  /** A tracker's Lanczos has room for this many pairs, so that its restarts keep a whole cluster before such a gap. */
  private static final int COMMUNITIES = 20;
  /** Lanczos on an operator has no cheaper rival, and gives way only when it seems stuck. */
  private static final int OPERATOR_PRODUCTS = 5000;
  /** If it can be copied, a search may multiply as many vectors as this many copies would. */
  private static final int COPIES = 3;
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
  /** Scaled by a diagonal of this spread, a block still has a basis in single precision, as a probe needs. */
  private static final double PROBED_SPREAD = 1e6;

  private final Facts facts;
  private final Attempts attempts;
  private final FactorOption factor;

  private Planner(Facts facts, List<Attempt> attempts) {
    this.facts = facts;
    this.attempts = new Attempts(attempts);
    this.factor = new FactorOption(facts, this.attempts, isSmall(facts));
  }

  /** Returns the next plan, or nothing if all were tried. */
  public static Optional<Plan> plan(Facts facts, List<Attempt> attempts) {
    Planner planner = new Planner(facts, attempts);
    if (!facts.mayBeCopied()) {
      return Optional.ofNullable(planner.next());
    }
    return planner.attempts.failed(plan -> true, Setback.Cause.SLOW) ? Optional.empty()
        : Optional.ofNullable(planner.next()).map(plan -> plan.within(COPIES * facts.order()));
  }

  /** Whether the problem is so small beside p that it is decomposed whole, an operator after it is copied. */
  public static boolean isSmall(Facts facts) {
    boolean refining = facts.kind() == Selection.Kind.FOLLOWING;
    return Widths.fillsTheSpace(facts, refining ? Widths.padded(facts.count(), false) : Widths.block(facts, false))
        || (facts.order() <= DIRECT_ORDER && facts.matrix().isStored() && !refining);
  }

  private @Nullable Plan next() {
    boolean reducible = !facts.hasMass() || (facts.isEven() && facts.kind() != Selection.Kind.POSITIVE);
    boolean lastResort = attempts.tried(Plan.Search.SLICING) && facts.order() <= LAST_RESORT_ORDER;
    boolean many = facts.order() <= (long) DIRECT_SHARE * facts.count() && !facts.hasMass() && facts.isEven()
        && facts.kind() != Selection.Kind.FOLLOWING;
    if (facts.isStored() && reducible && (factor.small() || many || lastResort)
        && !attempts.tried(Plan.Search.DIRECT)) {
      return new Plan(Plan.Search.DIRECT, Plan.Transform.NONE, Plan.Preconditioning.FACTOR, facts.order(), false, true,
          new Plan.Limits(facts.order(), 1, 0, Double.POSITIVE_INFINITY), seen());
    }
    return switch (facts.kind()) {
      case FOLLOWING -> refinement();
      case NEAREST -> factor.mayFit() ? inverse(1) : block(Plan.Search.FOLDED, unfactored(), false);
      case POSITIVE -> factor.mayFit() ? inverse(1) : null;
      case DOMINANT -> facts.hasMass() && !canFactorMass(facts) ? null : lanczos();
      case LOWEST, HIGHEST -> end();
    };
  }

  /**
   * Newton's method from the start: without a factor while that is cheaper, then with one, then with one for each pair.
   */
  private @Nullable Plan refinement() {
    boolean factored = attempts.tried(Plan.Search.NONE) ? factor.fits()
        : factor.pays(facts.hasMass() || !facts.isEven() ? CROWDED : 0);
    Plan.Preconditioning preconditioning = factored ? Plan.Preconditioning.FACTOR : unfactored();
    boolean repeated =
        attempts.count(plan -> plan.search() == Plan.Search.NONE && plan.preconditioning() == preconditioning) > 0;
    if (repeated && (!factored || attempts.tried(Plan.Search.INVERSE_ITERATION))) {
      return null;
    }
    boolean single = factored ? attempts.wereSlowOnA() && factor.suitsSingles() : Widths.suitsSingles(facts);
    int width = Widths.padded(facts.count(), false);
    double worth = factored ? Double.POSITIVE_INFINITY
        : factor.suitsSingles() ? factor.worthAtAKnownShift(width, single)
        : Math.max(SLOW, factor.worth(width, single));
    return new Plan(repeated ? Plan.Search.INVERSE_ITERATION : Plan.Search.NONE, Plan.Transform.NONE, preconditioning,
        width, single, Costs.productsDominate(facts, width), new Plan.Limits(width, 1, 0, worth / 2), seen());
  }

  private @Nullable Plan end() {
    Attempt last = attempts.isEmpty() ? null : attempts.all().get(attempts.all().size() - 1);
    if (last != null && last.plan().start() == Plan.Start.PROBED && last.setback().cause() == Setback.Cause.MISSED) {
      return last.plan().afresh();
    }
    boolean blockFailed = attempts.tried(Plan.Search.FILTER)
        || attempts.count(plan -> plan.search() == Plan.Search.LOBPCG
            && plan.preconditioning() != Plan.Preconditioning.OLD_FACTOR) > 0;
    boolean small = Widths.fillsTheSpace(facts, Widths.block(facts, false));
    boolean crowded = facts.isCrowded() || (facts.hasMass() && !facts.isTop());
    boolean resumed = attempts.isEmpty() && facts.endedWithABlock();
    Plan lanczos = !resumed && suitsLanczos(small) ? lanczos() : null;
    boolean slow = lanczos == null && attempts.tried(Plan.Search.LANCZOS);
    boolean onlyAFactor = blockFailed || (small && lanczos == null);
    if (onlyAFactor ? factor.mayFit() : prefersAFactor(crowded, slow)) {
      Plan factored = factor.suitsTheOldOne() ? block(Plan.Search.LOBPCG, Plan.Preconditioning.OLD_FACTOR, true)
          : inverse(MOST_SHIFTS);
      if (factored != null) {
        return factored;
      }
    }
    boolean diagonal = (facts.isStored() || (facts.isCrowded() && !facts.hasMass())) && !facts.hasPreconditioner()
        && (crowded || slow || resumed) && (facts.hasMass() || facts.hasVariedDiagonal());
    if (lanczos != null && !diagonal) {
      return suitsScreening() ? screened() : lanczos;
    }
    if (blockFailed || small || (attempts.tried(Plan.Search.SLICING) && factor.mayFit())) {
      return null;
    }
    boolean filter = !diagonal && !facts.hasMass() && !facts.hasPreconditioner() && facts.matrix() != Facts.Form.PASSES;
    return block(filter ? Plan.Search.FILTER : Plan.Search.LOBPCG,
        diagonal ? Plan.Preconditioning.DIAGONAL : unfactored(), true);
  }

  /**
   * Lanczos on a dense matrix is slow only beside the factor. At the end of a disordered one, vectors are
   * local and the levels of the graph say little; a block then soon shows whether a dear factor is worth having. A
   * tracker that has needed one goes straight to it, unless it takes Lanczos to show where to shift, or the old factor
   * has shown that the matrix is no longer what it was.
   */
  private boolean prefersAFactor(boolean crowded, boolean slow) {
    boolean alike = facts.hasOldFactor() && !attempts.failed(
        plan -> plan.preconditioning() == Plan.Preconditioning.OLD_FACTOR, Setback.Cause.UNRESOLVED);
    if (alike && (crowded || slow || factor.suitsTheOldOne())) {
      return factor.mayFit();
    }
    if (slow) {
      if (isDense() || !factor.fits()) {
        return factor.fits();
      }
      boolean spreadOut = crowded || facts.isUniform();
      return spreadOut ? factor.pays(SLOW) : factor.costsLessThan(SLOW);
    }
    return crowded && (factor.pays(CROWDED) || factor.isTreeLike()) && !(attempts.isEmpty() && suitsAGlance());
  }

  /** The low end of a dense matrix can look crowded and have a clear gap, as in spectral clustering. */
  private boolean suitsAGlance() {
    int width = Widths.lanczos(facts);
    return isDense() && facts.isCrowded() && facts.isEven() && !trustsTheStart() && !facts.hasOldFactor()
        && !facts.hasPreconditioner() && !facts.hasVariedDiagonal() && factor.pays(CROWDED)
        && GLANCE * stepsPerPair(TRIAL_PER_PAIR, width) < 2 * factor.worth(width, false);
  }

  private int stepsPerPair(int vectors, int width) {
    return vectors * (facts.count() + 4) / width;
  }

  private boolean suitsLanczos(boolean small) {
    if (facts.hasMass()) {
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
      return facts.count() <= FEW_PAIRS || facts.order() < Widths.LARGE_ORDER || !facts.isUniform()
          || factor.pays(SLOW);
    }
    return suitsOneVector() || (facts.count() <= FEW_PAIRS && facts.fill().depth() <= SHALLOW);
  }

  /** A block gains most from a start that need not be checked. Any other start leaves the plan much as it is. */
  private boolean trustsTheStart() {
    return facts.given() > 0 && !facts.hasDoubtfulStart();
  }

  /** Whether slow Lanczos would give way to LOBPCG, beside which a long trial costs little. */
  private boolean hasADearRival() {
    return facts.matrix() == Facts.Form.SPARSE && facts.order() >= Widths.LARGE_ORDER && !facts.hasMass()
        && facts.hasVariedDiagonal();
  }

  private boolean suitsOneVector() {
    return Widths.lanczos(facts) == 1 && !facts.isUniform();
  }

  private boolean suitsScreening() {
    return attempts.isEmpty() && facts.given() == facts.count() && facts.leading() > 1 && mayHaveAGap();
  }

  /** A wider block than the wanted pairs take needs a wider gap to pay. */
  private boolean mayHaveAGap() {
    double dearer = (double) Widths.padded(facts.leading(), false) / Widths.padded(facts.count(), false);
    return Widths.suitsSingles(facts) && facts.isSmallWorld() && !(facts.pastGap() < dearer * SCREENED_GAP);
  }

  private Plan screened() {
    int width = Widths.padded(facts.leading(), false);
    return new Plan(Plan.Search.SCREENED, Plan.Transform.NONE, Plan.Preconditioning.NONE, width, true, false,
        new Plan.Limits(width, 1, SCREENING, Double.POSITIVE_INFINITY), seen());
  }

  /** Lanczos on A, or on M⁻¹A. If Newton's method found that it had missed a value, it runs again to the end. */
  private @Nullable Plan lanczos() {
    Predicate<Plan> same = plan -> plan.search() == Plan.Search.LANCZOS
        && plan.transform() != Plan.Transform.SHIFT_INVERT;
    boolean again = attempts.count(same) == 1 && attempts.failed(same, Setback.Cause.MISSED);
    if (attempts.count(same) > 0 && !again) {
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
    if (suitsAGlance() || factor.suitsSingles()) {
      double worth = factor.worthAtAKnownShift(width, false);
      trial = (int) Math.max(stepsPerPair(TRIAL_PER_PAIR, width), worth / GLANCE);
      patience = QUICKENING * worth;
    } else if (isDense()) {
      trial = (int) Math.min(OPERATOR_PRODUCTS, Math.max(trial, factor.worth(width, false)));
      patience = 2 * trial;
    }
    int cheapPairs = !facts.matrix().isStored() ? FEW_PAIRS
        : facts.matrix() == Facts.Form.DENSE || facts.order() < Widths.LARGE_ORDER ? MANY_PAIRS : 0;
    // A Newton step would take more passes than the last digits of Lanczos do.
    double handover = again || facts.matrix() == Facts.Form.PASSES ? 1
        : facts.count() > cheapPairs ? INVERSE_HANDOVER : HANDOVER;
    boolean seeksAGap = facts.isTracked() && width > 1 && mayHaveAGap();
    int basis = Widths.lanczosBasis(facts, Math.max(facts.count(), seeksAGap ? COMMUNITIES : 0), width,
        isLargeAndDense() || !facts.matrix().isStored());
    return new Plan(Plan.Search.LANCZOS, facts.hasMass() ? Plan.Transform.MASS_INVERSE : Plan.Transform.NONE,
        Plan.Preconditioning.NONE, width, false, true,
        new Plan.Limits(basis, handover, trial, patience), seen());
  }

  /** Lanczos needs less time there than a filter, so its rival is a factor. */
  private boolean isDense() {
    return facts.matrix() == Facts.Form.DENSE && !facts.hasMass();
  }

  private boolean isLargeAndDense() {
    return isDense() && !factor.pays(SLOW);
  }

  /** Lanczos on the shifted inverse, with a nearer shift while it is merely slow, and then spectrum slicing. */
  private @Nullable Plan inverse(int mostShifts) {
    Predicate<Plan> same = plan -> plan.transform() == Plan.Transform.SHIFT_INVERT && !plan.single();
    boolean single = attempts.wereSlowOnA() && factor.suitsSingles() && !Double.isNaN(seen().lowest());
    boolean slicing = attempts.count(same) >= mostShifts || attempts.failed(same, Setback.Cause.UNRESOLVED)
        || attempts.failed(same, Setback.Cause.MISSED);
    if (attempts.tried(Plan.Search.SLICING)) {
      return null;
    }
    int width = Widths.inverse(facts);
    int basis = Widths.inverseBasis(facts, width);
    // A Newton step on more than the narrowest block costs ten steps with two vectors, which gain a digit in two.
    boolean cheapSteps = width == 2 && facts.count() > Widths.padded(1, false);
    double handover = single ? HANDOVER : slicing || cheapSteps ? 1 : INVERSE_HANDOVER;
    return new Plan(slicing ? Plan.Search.SLICING : Plan.Search.LANCZOS, Plan.Transform.SHIFT_INVERT,
        Plan.Preconditioning.FACTOR, width, single, true,
        new Plan.Limits(basis, handover, basis / width, (mostShifts > 1 ? 3.0 : 10.0) * basis / width), seen());
  }

  private @Nullable Plan block(Plan.Search search, Plan.Preconditioning preconditioning, boolean hasRival) {
    if (search == Plan.Search.FOLDED && attempts.tried(search)) {
      return null;
    }
    boolean plain = preconditioning == Plan.Preconditioning.NONE;
    boolean single = (plain || preconditioning == Plan.Preconditioning.DIAGONAL) && Widths.suitsSingles(facts)
        && !Widths.fillsTheSpace(facts, Widths.block(facts, true));
    // The search space of LOBPCG is in double precision, so its guards are not cheap.
    int width = search == Plan.Search.FILTER ? Widths.filter(facts, single) : Widths.block(facts, single && plain);
    // The diagonal is slow on a stiff part, whose motion is also too faint in a random column to expose a wrong start.
    boolean stiff = preconditioning == Plan.Preconditioning.DIAGONAL && facts.hasStiffPart();
    double dearness = stiff ? FactorOption.UNFILTERED : search == Plan.Search.FILTER ? factor.filterShare() : 1;
    double patience = !hasRival ? Double.POSITIVE_INFINITY : preconditioning == Plan.Preconditioning.OLD_FACTOR
        ? Costs.shiftInvert(facts) / Costs.factoredStep(facts, width)
        : Math.max(SLOW, factor.worth(width, single) / dearness);
    boolean probed = preconditioning == Plan.Preconditioning.DIAGONAL && facts.isStored()
        && (facts.isEven() || (!facts.hasMass() && facts.diagonalSpread() <= PROBED_SPREAD));
    Plan.Start start = !facts.hasDoubtfulStart() ? Plan.Start.GUARDED : probed ? Plan.Start.PROBED
        : stiff ? Plan.Start.SET_ASIDE : Plan.Start.GUARDED;
    return new Plan(search, Plan.Transform.NONE, preconditioning, width, single, Costs.productsDominate(facts, width),
        start, new Plan.Limits(Widths.blockBasis(facts, width), 1, 0, patience), seen());
  }

  /** Whether M is stored and its own factor fits in memory. */
  public static boolean canFactorMass(Facts facts) {
    return facts.mass().isStored() && facts.massFill().entries() <= facts.room();
  }

  private Plan.Preconditioning unfactored() {
    return facts.hasPreconditioner() ? Plan.Preconditioning.CALLERS : Plan.Preconditioning.NONE;
  }

  /** Returns the last setback that saw the low end. After a mere glance, zero is still the better shift. */
  private Setback seen() {
    Setback seen = Setback.of(Setback.Cause.SLOW);
    List<Attempt> all = attempts.all();
    for (Attempt attempt : all.subList(!all.isEmpty() && suitsAGlance() ? 1 : 0, all.size())) {
      seen = Double.isNaN(attempt.setback().lowest()) ? seen : attempt.setback();
    }
    return seen;
  }
}
