package org.ojanewton.internal.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.BlindSpot;
import org.ojanewton.internal.problem.Diagonal;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.ShiftedFactor;

/** Chooses where to factorise A − σM, and counts eigenvalues by the inertia of such factors. */
final class Shifts {
  /**
   * The first shift is this share of the low end's scale below zero: far above the rounding errors of rigid motions,
   * and seldom far beside the lowest eigenvalues.
   */
  private static final double BELOW_ZERO = 0x1p-30;
  /** A value below this share of that shift belongs to a zero mode. */
  private static final double ZERO = 0x1p-15;
  /** A shift that is this many times nearer to zero than the next value is costs no steps. */
  private static final double BELOW_MODES = 4;
  /** An estimate within this many margins of zero leaves zero as good a shift as any. */
  private static final double NEAR_ZERO = 100;
  private static final double FIRST_GROWTH = 4;
  /** A probe usually comes within this share of the spectrum's width of its end. */
  private static final double PROBE_ERROR = 0.02;
  private static final int MOST_TRIES = 12;
  /** Beyond this multiple of the largest ratio of A's rows to M's, an eigenvalue is the rounding of an infinite one. */
  private static final double INFINITE = 1e10;
  /** A mass that is semidefinite only to its printed digits has spurious eigenvalues below this multiple, negated. */
  private static final double NEGATIVE_INFINITE = 1e4;

  private final Eigenproblem problem;
  private final Diagonal diagonal;

  Shifts(Eigenproblem problem) {
    this.problem = problem;
    this.diagonal = problem.diagonal();
  }

  /** Returns the factor for the problem's selection, or null if no shift below the spectrum was found. */
  @Nullable ShiftedFactor choose(Plan plan) {
    return switch (problem.selection().kind()) {
      case NEAREST -> atTarget();
      case POSITIVE -> unloaded();
      default -> belowSpectrum(plan.seen(), plan.single());
    };
  }

  /** Returns the factor at the target, or beside it if that is in a {@link BlindSpot}. */
  ShiftedFactor atTarget() {
    return target() == problem.selection().target() ? BlindSpot.factorNear(problem, target(), true) : at(target());
  }

  /** Returns the target, or the nearest bound on the spectrum if it lies beyond. */
  double target() {
    return Math.max(bottom(), Math.min(top(), problem.selection().target()));
  }

  /** Returns a factor that is exact to rounding, if refinement can make it so. */
  ShiftedFactor finelyAt(double shift) {
    return problem.factorAt(shift, problem.rounding());
  }

  ShiftedFactor at(double shift) {
    return problem.factorAt(shift, true);
  }

  /** Returns the negative pivots at a shift: the eigenvalues below it, and the {@link #constraints}. */
  int count(double shift) {
    Factor factor = problem.factorAt(shift, false).factor();
    int negatives = factor.negatives();
    factor.loans().repay();
    return negatives;
  }

  /** Returns the factor of the stiffness alone. Its only negative pivots may be those of constraints. */
  ShiftedFactor unloaded() {
    ShiftedFactor shifted = at(0);
    if (shifted.factor().negatives() > diagonal.zeros()) {
      throw new IllegalArgumentException(
          "buckling needs a stiffness matrix that is positive definite, but this one has "
          + "a negative eigenvalue");
    }
    return shifted;
  }

  /** Returns a number above every finite eigenvalue. */
  double top() {
    return (problem.mass == null ? 2 : INFINITE) * problem.scales().largestRatio();
  }

  /** Returns a number below every finite eigenvalue. */
  double bottom() {
    return -(problem.mass == null ? 2 : problem.query.negated() ? INFINITE : NEGATIVE_INFINITE)
        * problem.scales().largestRatio();
  }

  /** Returns the negative pivots that no finite eigenvalue accounts for: one for each Lagrange multiplier. */
  int constraints() {
    return problem.mass == null || problem.query.negated() ? 0 : count(bottom());
  }

  /**
   * Returns how far below zero a shift should lie if zero modes came first before a change. Nearer to them, their
   * rounding errors would cost the other pairs a round of Lanczos or a longer Newton step.
   */
  private double clearOfZeroModes(double tiny) {
    double[] past = problem.pastValues();
    return past.length == 0 || Math.abs(past[0]) > ZERO * tiny ? 0
        : Arrays.stream(past).filter(value -> value > tiny).findFirst().orElse(0) / BELOW_MODES;
  }

  /** Tries the likeliest shift, and then ever lower ones, until no eigenvalue is below. */
  private @Nullable ShiftedFactor belowSpectrum(Setback seen, boolean single) {
    double tiny = BELOW_ZERO * problem.scaleAt(0);
    boolean estimated = !Double.isNaN(seen.lowest());
    double clear = estimated ? 0 : clearOfZeroModes(tiny);
    double gershgorin = clear > 0 || single ? Double.NEGATIVE_INFINITY : diagonal.bound(-1);
    double floor = gershgorin - Math.max(tiny, BELOW_ZERO * Math.abs(gershgorin));
    double upper = estimated ? seen.lowest() : Math.min(0, diagonal.leastQuotient());
    double distance = estimated ? Math.max(seen.margin(), problem.rounding() * problem.scaleAt(upper))
        : Math.max(Math.max(tiny, -upper), clear);
    boolean zeroFirst = estimated && diagonal.looksSemidefinite() && upper > tiny && upper < NEAR_ZERO * distance;
    int constraints = -1;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      double shift = Math.max(floor, zeroFirst && tries == 0 ? Math.max(-tiny, upper - distance) : upper - distance);
      ShiftedFactor shifted = single ? problem.singleFactorAt(shift) : at(shift);
      int negatives = shifted.factor().negatives();
      if (negatives > 0 && constraints < 0) {
        constraints = constraints();
      }
      if (negatives <= Math.max(0, constraints)) {
        return shifted;
      }
      if (!estimated && problem.mass == null && tries == 0) {
        // The matrix only looked definite. A probe costs less than the factors that would find its low end.
        SpectrumRange range = new SpectrumRange(problem);
        if (range.lowest() < shifted.shift()) {
          double margin = PROBE_ERROR * (range.highest() - range.lowest());
          return belowSpectrum(new Setback(Setback.Cause.SLOW, range.lowest(), margin), single);
        }
      }
      distance *= estimated ? FIRST_GROWTH : FIRST_GROWTH * FIRST_GROWTH * FIRST_GROWTH;
    }
    return null;
  }
}
