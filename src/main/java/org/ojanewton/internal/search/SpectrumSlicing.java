package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.BlindSpot;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.subspace.Basin;

/**
 * The search of last resort, for spectra that one shift cannot resolve. It bisects on the inertia of A − σM, on a
 * logarithmic scale, until an interval is narrow beside its distance from zero and holds few eigenvalues. Lanczos on
 * the inverse at its middle then finds them. Intervals are taken best first, until the rest cannot hold a wanted value.
 */
final class SpectrumSlicing implements Search {
  /** The ends of a slice differ by at most this factor. */
  private static final double NARROW = 4;
  /** Eigenvalues that agree to this many digits are not separated further. */
  private static final double INSEPARABLE = 0x1p-40;
  /** A slice is searched for at most this many pairs, or this many beyond those still wanted. */
  private static final int MOST_PAIRS = 64;
  private static final int SPARE_PAIRS = 4;
  private static final int WIDEST = 8;
  /** The backward error of a good factor. */
  private static final double GOOD = 1e-11;

  /** The eigenvalues from {@code from} to {@code to}, with the negative pivots at each end. */
  private record Interval(double from, double to, int below, int upTo) {}

  private final Context context;
  private final Eigenproblem problem;
  private final Selection selection;
  private final Shifts shifts;
  private final Columns<double[]> columns;
  private final int wanted;
  /** Eigenvalues nearer to zero than this are rounding errors. */
  private final double zero;
  private final PriorityQueue<Interval> open;
  private final List<Found> found = new ArrayList<>();
  private @Nullable Transform transform;

  SpectrumSlicing(Context context) {
    this.context = context;
    this.problem = context.problem();
    this.selection = problem.selection();
    this.shifts = new Shifts(problem);
    this.columns = problem.columns(problem.engine.doubles());
    this.wanted = problem.query.count();
    this.zero = 64 * problem.rounding() * problem.scaleAt(0);
    this.open = new PriorityQueue<>((a, b) -> selection.compare(best(a), best(b)));
  }

  @Override
  public Finding run() {
    if (!problem.fitsAFactor()) {
      return Finding.of(Setback.of(Setback.Cause.TOO_LARGE));
    }
    boolean buckling = selection.kind() == Selection.Kind.POSITIVE;
    int below = buckling ? shifts.unloaded().factor().negatives() : shifts.constraints();
    Interval all = new Interval(buckling ? 0 : shifts.bottom(), shifts.top(), below,
        problem.mass == null ? problem.order : shifts.count(shifts.top()));
    if (all.upTo - all.below < wanted) {
      throw problem.tooFew(Math.max(0, all.upTo - all.below));
    }
    Interval blind = selection.kind() == Selection.Kind.NEAREST ? blindSpot() : null;
    (blind == null ? Stream.of(all) : Stream.of(new Interval(all.from, blind.from, all.below, blind.below), blind,
        new Interval(blind.to, all.to, blind.upTo, all.upTo))).forEach(this::enqueue);
    int kept = wanted + SPARE_PAIRS;
    boolean complete = true;
    while (!open.isEmpty() && mayHoldWanted(open.element())) {
      Interval interval = open.remove();
      // Only a Rayleigh–Ritz step on all its pairs can tell them apart.
      if (interval.equals(blind) && solveWhole(interval)) {
        kept += interval.upTo - interval.below;
        continue;
      }
      boolean separable = interval.to - interval.from > Math.max(2 * zero, INSEPARABLE * Math.abs(interval.to));
      int count = Math.min(interval.upTo - interval.below, separable ? problem.order : stillWanted(interval) + 1);
      boolean few = count <= Math.min(MOST_PAIRS, stillWanted(interval) + SPARE_PAIRS);
      if ((!separable || (few && isNarrow(interval))) && solve(shifts.at(middle(interval)), true, count)) {
        continue;
      }
      if (separable) {
        split(interval);
      } else {
        complete = false;
      }
    }
    if (found.size() < wanted || transform == null) {
      if (problem.mass != null) {
        throw problem.tooFew(found.size());
      }
      return Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
    }
    Optional<Basin> wider = Optional.empty();
    if (selection.kind() == Selection.Kind.NEAREST) {
      ShiftedFactor atTarget = shifts.atTarget();
      if (atTarget.factor().perturbation() <= GOOD) {
        findUncounted(atTarget);
      }
      wider = new HiddenPairs(transform, atTarget, found).basin(complete);
    }
    return Finding.of(wider.isPresent() ? wider.get()
        : Found.basin(transform, found.subList(0, Math.min(found.size(), kept)), complete));
  }

  /**
   * A pair that a factor hides also changes its count, and then leaves another pair out of a slice. So Lanczos at the
   * target goes on for as long as it finds a wanted pair.
   */
  private void findUncounted(ShiftedFactor atTarget) {
    double edge;
    do {
      edge = found.get(wanted - 1).value();
    } while (found.size() < problem.order && solve(atTarget, true, 1)
        && selection.gap(found.get(wanted - 1).value(), edge) > tie(edge));
  }

  /**
   * Returns the {@link BlindSpot} at the target or at a value that many rows have, or null if there is none or it holds
   * too much. The factor at its very centre can be exact by luck.
   */
  private @Nullable Interval blindSpot() {
    double target = shifts.target();
    for (double centre : new double[] {target, target + tie(target), problem.diagonal().quotientNear(target)}) {
      ShiftedFactor above = BlindSpot.factorNear(problem, centre, true);
      int upTo = above.factor().negatives();
      above.factor().loans().repay();
      if (above.shift() != centre) {
        double from = centre - (above.shift() - centre);
        Interval blind = new Interval(from, above.shift(), shifts.count(from), upTo);
        return blind.upTo - blind.below <= Surroundings.MOST_PAIRS ? blind : null;
      }
    }
    return null;
  }

  private void enqueue(Interval interval) {
    if (interval.upTo > interval.below) {
      open.add(interval);
    }
  }

  /** Returns the point of an interval that the selection likes best. */
  private double best(Interval interval) {
    return selection.kind() == Selection.Kind.NEAREST
        ? Math.max(interval.from, Math.min(interval.to, selection.target()))
        : selection.kind() == Selection.Kind.POSITIVE ? Math.max(interval.from, Double.MIN_NORMAL) : interval.from;
  }

  /** Returns how many wanted values are not yet known to be better than all of an interval. */
  private int stillWanted(Interval interval) {
    return Math.max(0,
        wanted - (int) found.stream().filter(pair -> selection.gap(pair.value(), best(interval)) > 0).count());
  }

  /** Whether an interval may hold a wanted value, or one that ties with the last. */
  private boolean mayHoldWanted(Interval interval) {
    if (found.size() < wanted) {
      return true;
    }
    double edge = found.get(wanted - 1).value();
    return selection.gap(edge, best(interval)) <= tie(edge);
  }

  private double tie(double value) {
    return zero + INSEPARABLE * Math.abs(value);
  }

  private boolean isNarrow(Interval interval) {
    return interval.from > 0 ? interval.to <= NARROW * interval.from
        : interval.to < 0 && interval.from >= NARROW * interval.to;
  }

  private void split(Interval interval) {
    double from = interval.from;
    double to = interval.to;
    double cut = from < -zero && to > -zero ? -zero : from < zero && to > zero ? zero
        : Math.copySign(Math.sqrt(Math.abs(from)) * Math.sqrt(Math.abs(to)), to);
    // Rounding can make the counts fall as the shift rises.
    int count = Math.max(interval.below, Math.min(interval.upTo, shifts.count(cut)));
    Stream.of(new Interval(from, cut, interval.below, count), new Interval(cut, to, count, interval.upTo))
        .forEach(this::enqueue);
  }

  /** Returns a point off the very middle, which a matrix of small integers may well have as an eigenvalue. */
  private static double middle(Interval interval) {
    return interval.from + (interval.to - interval.from) * (0.5 - 0x1p-20 * Math.PI);
  }

  /** Finds all pairs of an interval from below. If the factor has moved one out of it, it finds none. */
  private boolean solveWhole(Interval interval) {
    List<Found> before = List.copyOf(found);
    double ceiling = 2 * interval.to - interval.from;
    if (solve(shifts.finelyAt(interval.from), false, interval.upTo - interval.below)
        && found.stream().allMatch(pair -> pair.value() <= ceiling || before.contains(pair))) {
      return true;
    }
    found.retainAll(before);
    return false;
  }

  /** Finds the pairs just above a shift or on both its sides, among those not found yet; returns whether it did. */
  private boolean solve(ShiftedFactor shifted, boolean bothSides, int count) {
    context.preconditioner().use(shifted);
    Transform inverse = Transform.inverse(problem, columns, shifted.shift(), shifted.factor(), bothSides);
    transform = inverse;
    int width = Math.min(WIDEST, count + 1);
    Locking rounds = new Locking(inverse, count, width, context.plan().limits().forPairs(count, width),
        Found.vectors(found), null);
    if (rounds.run() != Locking.Ending.FOUND) {
      return false;
    }
    found.addAll(Found.of(inverse, rounds.pairs(), count));
    found.sort(Found.order(selection));
    return true;
  }
}
