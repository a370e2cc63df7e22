package org.ojanewton.internal.bounds;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Inertia;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;

/** Counts by the signs in a factorisation of A − τM. The pencil is ordered when it is first needed. */
final class FactorCounter implements Counter {
  /** The most operations that one factorisation may take: those of a dense matrix of order 31,000. */
  private static final double MOST_FLOPS = 1e13;
  /** An entry is assembled from two halves of A, two of M and a margin. */
  private static final int ASSEMBLY_ROUNDINGS = 5;
  private static final int MOST_TRIES = 3;
  private static final double LEAST_SHARE = 64 * Rounding.UNIT;
  /** More would seldom be needed, and could drag the eigenvalue of a stiff part across the shift. */
  private static final double MOST_SHARE = 0x1p-20;
  /** Where the margin is the whole pivot, this balances it against the growth that it causes. */
  private static final double MULTIPLIER_SHARE = 0x1p-26;

  /** Says that a factor is beyond the limits. */
  static final class TooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    TooLargeException(String why) {
      super("the matrix is too large: " + why);
    }
  }

  /** A metric, and the factor of a matrix near it. */
  record Definite(Metric metric, Factor factor) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Attempt(Count count, double[] margins, @Nullable Factor factor) {}

  private final ScaledPencil problem;
  private final Supplier<Pencil> ordering;
  private @Nullable Pencil pencil;

  /** Takes a pencil with the pattern of the problem, whose values do not matter. */
  FactorCounter(ScaledPencil problem, Supplier<Pencil> ordering) {
    this.problem = problem;
    this.ordering = ordering;
  }

  /** Returns a counter for a matrix alone. Its shifts are in the scaled units, so only zero is the caller's. */
  static FactorCounter of(StoredMatrix a, Workers workers) {
    return new FactorCounter(new ScaledPencil(a, null, false, OptionalDouble.empty(), workers),
        () -> Pencil.of(a.entries(), null, workers));
  }

  @Override
  public Count at(double shift, int side, double share, Predicate<Count> retry) {
    return prove(1, shift, side, Math.min(share, MOST_SHARE), retry).count;
  }

  /** Tries to prove that A − σM is positive definite, or M if σ is −∞. */
  Optional<Definite> definite(double shift, double share) {
    double weight = shift == Double.NEGATIVE_INFINITY ? 0 : 1;
    double tau = weight == 0 ? -1 : shift;
    Attempt found = prove(weight, tau, AT_MOST, share, count -> count.negatives() <= 0);
    if (found.factor == null || !found.count.proved() || found.count.negatives() != 0) {
      return Optional.empty();
    }
    double[] floor = Blocks.vector(found.margins.length,
        i -> problem.absent.get(i) ? 1 : Math.nextDown(found.margins[i] - found.count.errors()[i]));
    return Optional.of(new Definite(new Metric(shift, floor, problem.diagonalBound(weight, tau)), found.factor));
  }

  /** Counts for weight·A − shift·M, with a weight of 0 or 1. */
  private Attempt prove(double weight, double shift, int side, double share, Predicate<Count> retry) {
    double[] sizes = problem.diagonalBound(weight, shift);
    double first = Math.max(LEAST_SHARE, Math.min(share, 0.25));
    double[] margins = Blocks.vector(sizes.length,
        i -> (problem.isMultiplier(i) ? Math.max(first, MULTIPLIER_SHARE) : first) * sizes[i] + 8 * Rounding.TINY);
    for (int tries = 1; ; tries++) {
      Attempt attempt = attempt(weight, shift, side, sizes, margins);
      if (attempt.count.proved() || tries == MOST_TRIES || !retry.test(attempt.count)) {
        return attempt;
      }
      for (int i = 0; i < margins.length; i++) {
        margins[i] += 4 * attempt.count.errors()[i];
      }
    }
  }

  private Attempt attempt(double weight, double shift, int side, double[] sizes, double[] margins) {
    int n = sizes.length;
    double alpha = problem.a instanceof ScaledEntries entries ? weight * entries.alpha : 0;
    double beta = -shift * problem.m.alpha;
    // The analysis needs β and its half to be exact.
    Inertia inertia = beta / 2 / problem.m.alpha * 2 != -shift ? null : pencil(weight)
        .inertia(alpha, beta, Blocks.vector(n, i -> problem.absent.get(i) ? -1 : side * margins[i])).orElse(null);
    if (inertia == null) {
      return new Attempt(new Count(Count.NONE, false, Blocks.vector(n, i -> 16 * margins[i])), margins, null);
    }
    double[] errors = Blocks.vector(n, i -> problem.absent.get(i) ? 0
        : Rounding.above(inertia.errors()[i] + Rounding.gamma(ASSEMBLY_ROUNDINGS) * (sizes[i] + margins[i])));
    boolean proved = IntStream.range(0, n).allMatch(i -> errors[i] < margins[i]);
    return new Attempt(new Count(inertia.count(), proved, errors), margins, inertia.factor());
  }

  /** Tells whether A − τM may be factorised. If not, M alone still may. */
  boolean isAffordable() {
    return problem.a instanceof ScaledEntries a && excess(both(a)).isEmpty();
  }

  private Pencil pencil(double weight) {
    ScaledEntries m = problem.m;
    Pencil chosen = problem.a instanceof ScaledEntries a && (weight != 0 || (!m.isDiagonal() && isAffordable()))
        ? both(a) : Pencil.of(m.entries, m.entries, m.workers);
    String excess = excess(chosen);
    if (!excess.isEmpty()) {
      throw new TooLargeException(excess);
    }
    return chosen;
  }

  private Pencil both(ScaledEntries a) {
    if (pencil == null) {
      pencil = ordering.get().with(a.entries, problem.hasMass ? problem.m.entries : null);
    }
    return pencil;
  }

  /** Returns the limit that a factor would exceed, in words, or nothing. */
  private static String excess(Pencil pencil) {
    if (pencil.flops() > MOST_FLOPS) {
      return String.format(Locale.ROOT, "factorising it takes %.1e operations, and the limit is %.0e", pencil.flops(),
          MOST_FLOPS);
    }
    long megabytes = (pencil.entries() * Pencil.BYTES_PER_ENTRY) >> 20;
    return megabytes <= Runtime.getRuntime().maxMemory() >> 21 ? ""
        : "its factor takes " + megabytes + " MB, and the limit is half of the heap (see java -Xmx)";
  }
}
