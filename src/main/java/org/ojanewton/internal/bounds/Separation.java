package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Inertia;

/**
 * Searches for a shift that separates an enclosure from the rest of the spectrum, as far from it as possible.
 *
 * <p>Only {@link #floor} and the test in {@link #skip} are rigorous, and they come from counts alone. All else is a
 * heuristic for where to count: the factor of each count drives an inverse iteration that estimates the next
 * eigenvalue. One or two counts are usually enough.
 */
final class Separation {
  /** A number below λₚ₊₁ and above the enclosure if {@code obstacle} is empty, and otherwise why there is none. */
  record Outcome(double floor, String obstacle) {
    static Outcome blocked(String obstacle) {
      return new Outcome(Double.NEGATIVE_INFINITY, obstacle);
    }
  }

  private static final int MOST_SHIFTS = 10;
  /** The search ends once the proved gap is within this factor of the estimated one. */
  private static final int CLOSE_ENOUGH = 8;
  private static final int ESTIMATE_COLUMNS = 8;
  private static final int ESTIMATE_STEPS = 6;

  private final ScaledEntries b;
  private final Counter counter;
  private final Enclosure enclosure;
  private final double edge;
  private final double radius;
  /** An offset from θₚ that is just clear of the radius and, as a rule, of rounding. */
  private final double leastOffset;
  private final double firstOffset;

  /** Proved to be less than λₚ₊₁. */
  private double floor = Double.NEGATIVE_INFINITY;
  /** An estimate of λₚ₊₁ − θₚ from above. */
  private double gap = Double.POSITIVE_INFINITY;
  /** The least offset from θₚ at which too many eigenvalues were counted. */
  private double tooFar = Double.POSITIVE_INFINITY;
  private int overshoots;
  /** How much of the estimated gap to try; it shrinks after each count that rounding spoils. */
  private double share = 0.9;

  private Separation(ScaledEntries b, Counter counter, Enclosure enclosure) {
    this.b = b;
    this.counter = counter;
    this.enclosure = enclosure;
    this.edge = enclosure.edge();
    this.radius = enclosure.radius;
    // The next gap is often like the last few.
    int gaps = Math.min(3, enclosure.centres.length - 1);
    double spread = edge - enclosure.centres[enclosure.centres.length - 1 - gaps];
    double guess = spread > 100 * radius ? 0.29 * spread / gaps : 1e-3 * Math.abs(edge);
    this.leastOffset = Math.max(3 * radius, 4096 * enclosure.rounding);
    this.firstOffset = Math.max(leastOffset, guess);
  }

  /** Needs p &lt; n and a finite radius. */
  static Outcome find(ScaledEntries b, Enclosure enclosure) {
    return Counter.run(b, counter -> new Separation(b, counter, enclosure).search(), Outcome::blocked);
  }

  private Outcome search() {
    double offset = firstOffset;
    boolean lookedForSkip = false;
    for (int attempt = 0; attempt < MOST_SHIFTS; attempt++) {
      probe(offset, attempt == 0);
      if (separated()) {
        if (CLOSE_ENOUGH * (floor - edge) >= Math.min(gap, tooFar)) {
          break;
        }
      } else {
        Optional<String> skip = gap < -radius ? skip((gap - radius) / 2) : Optional.empty();
        if (skip.isEmpty() && !lookedForSkip && (gap > tooFar || overshoots > 1 || gap <= radius)) {
          lookedForSkip = true;
          skip = skip(-leastOffset).or(() -> firstOffset > leastOffset ? skip(-firstOffset) : Optional.empty());
        }
        if (skip.isPresent()) {
          return Outcome.blocked(skip.get());
        }
      }
      if (gap <= radius) {
        break;
      }
      offset = nextOffset(offset);
    }
    return separated() ? new Outcome(floor, "") : Outcome.blocked(obstacle());
  }

  private boolean separated() {
    return floor > Math.nextUp(edge + radius);
  }

  private void probe(double offset, boolean first) {
    Inertia inertia = counter.at(edge, offset).orElse(null);
    if (inertia == null) {
      share *= 0.8;
      return;
    }
    if (inertia.count() <= enclosure.centres.length) {
      floor = Math.max(floor, inertia.floor());
      share *= first || inertia.floor() - edge > offset / 2 ? 1 : 0.8;
    } else if (!first || inertia.ceiling() - edge < 2 * offset) {
      // The first shift may be so near an eigenvalue that its count says nothing.
      tooFar = Math.min(tooFar, offset);
      overshoots++;
    }
    if (CLOSE_ENOUGH * (floor - edge) < gap) {
      double estimate = lowestOutside(inertia.factor()) - edge;
      gap = estimate < gap ? estimate : gap;
    }
  }

  private double nextOffset(double last) {
    double estimated = radius + share * (gap - radius);
    if (overshoots == 0) {
      return Double.isFinite(gap) ? estimated : Math.max(17 * last, 0x1p-20);
    }
    if (overshoots == 1 && gap < tooFar) {
      return estimated;
    }
    // An estimate sees only the eigenvalues near its shift, so following it through a crowded spectrum is slow.
    double bisected = Math.sqrt(Math.max(radius, floor - edge)) * Math.sqrt(tooFar);
    return Math.min(estimated, share * Math.max(bisected, tooFar / Math.pow(2.7, overshoots * overshoots)));
  }

  /** Estimates the least Rayleigh quotient orthogonal to the basis, among directions near the factor's shift. */
  private double lowestOutside(Factor factor) {
    int columns = Math.min(ESTIMATE_COLUMNS, b.size() - enclosure.centres.length);
    DMatrixRMaj block = outside(Blocks.gaussian(b.size(), columns)).y();
    for (int step = 0; step < ESTIMATE_STEPS; step++) {
      factor.solve(block.data, columns);
      block = outside(block).y();
    }
    Span span = outside(block);
    double overlap = Blocks.norm(Blocks.transposedTimes(enclosure.span.y(), span.y()));
    return span.defect(Image.exact(span.y())) + overlap < 1e-6
        ? new RitzPairs(b, span.y()).values[0] : Double.POSITIVE_INFINITY;
  }

  private Span outside(DMatrixRMaj block) {
    DMatrixRMaj y = enclosure.span.y();
    DMatrixRMaj deflated = Blocks.minus(block, Blocks.times(y, Blocks.transposedTimes(y, block)));
    return Span.of(deflated).orthonormalised(Image::exact);
  }

  /** Tries to prove that more eigenvalues lie below θₚ + offset than the enclosure has there. */
  private Optional<String> skip(double offset) {
    return counter.at(edge, offset).flatMap(inertia -> {
      double ceiling = inertia.ceiling();
      long enclosed = Arrays.stream(enclosure.centres).filter(c -> Math.nextDown(c - radius) < ceiling).count();
      if (enclosed == enclosure.centres.length || inertia.count() <= enclosed) {
        return Optional.empty();
      }
      long skipped = inertia.count() - enclosed;
      return Optional.of("the basis skips at least " + skipped + (skipped == 1 ? " eigenvalue " : " eigenvalues ")
          + (b.alpha() < 0 ? "above " : "below ") + (ceiling / b.alpha() + 0.0));
    });
  }

  private String obstacle() {
    if (Math.min(gap, tooFar) > 4 * radius) {
      return "there is a tie at the edge, or a gap too small for the rounding errors of the factorisation";
    }
    if (radius > Math.max(1e-8 * enclosure.magnitude(), 1024 * enclosure.rounding)) {
      return "the basis is too far from an invariant subspace, or there is a tie at its edge: "
          + "the radius reaches the rest of the spectrum";
    }
    return "there is a tie at the edge: another eigenvalue is too close to " + (edge / b.alpha() + 0.0)
        + " to tell the two apart; try another p";
  }
}
