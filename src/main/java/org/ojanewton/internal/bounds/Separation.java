package org.ojanewton.internal.bounds;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ojanewton.internal.bounds.Edge.Probe;
import org.ojanewton.internal.factor.Rounding;

/**
 * Places an enclosure in the spectrum by counts at its two edges, as in {@code proofs-notes/certificate.md}. The ranks
 * are settled once the eigenvalues that the edges leave behind, and the p, are together no more than there are.
 */
final class Separation {
  private final ScaledPencil pencil;
  private final Enclosure enclosure;
  private final Counter counter;
  private final Claim claim;
  /** Whether the lower edge needs counts: at an end of the spectrum nothing may lie below it. */
  private final boolean interior;
  private final int p;
  private final int others;
  private final Edge upper;
  private final Edge lower;

  private Separation(ScaledPencil pencil, Enclosure enclosure, Counter counter, Claim claim) {
    this.pencil = pencil;
    this.enclosure = enclosure;
    this.counter = counter;
    this.claim = claim;
    this.interior = claim == Claim.CONTIGUOUS;
    this.p = enclosure.size();
    this.others = pencil.order() - p;
    this.upper = new Edge(enclosure, counter, pencil.order(), Counter.AT_MOST);
    this.lower = new Edge(enclosure, counter, pencil.order(), Counter.AT_LEAST);
  }

  static Finding find(ScaledPencil pencil, Enclosure enclosure, Counter counter, Claim claim) {
    return new Separation(pencil, enclosure, counter, claim).search();
  }

  private Finding search() {
    boolean moved = true;
    while (moved && !ranked()) {
      moved = upper.countOutside(allowed(lower), interior, 1.2);
      moved |= interior && !ranked() && lower.countOutside(allowed(upper), true, 1.2);
    }
    if (ranked()) {
      upper.widen(allowed(lower));
      lower.widen(allowed(upper));
    }
    return rank(false).or(this::skip).or(() -> rank(true))
        .orElseGet(() -> Finding.blocked(enclosure.radii(), obstacle(), false));
  }

  /** Counts inside the clusters at the edges, unless the ranks are settled already. */
  private Optional<Finding> rank(boolean insist) {
    boolean moved = true;
    while (moved && !ranked()) {
      moved = upper.countInside(interior ? others : 0, insist);
      moved |= interior && !ranked() && lower.countInside(others, insist);
    }
    return ranked() ? complete() : Optional.empty();
  }

  private int allowed(Edge other) {
    return others - other.behind();
  }

  private boolean ranked() {
    return upper.behind() <= allowed(lower);
  }

  private Optional<Finding> complete() {
    Probe bottom = lower.best(allowed(upper));
    Probe top = upper.best(others - bottom.behind());
    double[] down = Lehmann.radii(enclosure, Counter.AT_MOST, top.threshold());
    double[] up = Lehmann.radii(enclosure, Counter.AT_LEAST, bottom.threshold());
    double[] radii = Blocks.vector(p, j -> Math.max(down[j], up[j]));
    double sine = Rounding.above(enclosure.drift + enclosure.sine(Blocks.vector(p,
        j -> Math.max(enclosure.leak(j, top.threshold()), enclosure.leak(j, bottom.threshold())))));
    boolean around = bottom.threshold() < enclosure.centres[0] && enclosure.centres[p - 1] < top.threshold();
    if (around && sine < 1 && Double.isFinite(Blocks.largest(radii))) {
      return Optional.of(new Finding(radii, top.behind(), others == 0 ? 0 : stated(sine, top.behind(), radii), "", true,
          bottom.threshold(), top.threshold()));
    }
    if (!(enclosure.drift < 0.5
        && IntStream.range(0, p).allMatch(j -> radii[j] <= 2 * Math.max(enclosure.tie(j), enclosure.tie(p - 1))))) {
      return Optional.empty();
    }
    double tied = enclosure.centres[top.offset() < 0 || bottom.offset() > 0 ? p - 1 : 0];
    int excess = excess();
    return Optional.of(new Finding(radii, top.behind(), 1, "there is a tie at the edge: no eigenvalue was skipped, but "
        + "another is too close to " + pencil.value(tied) + " to tell the two apart; "
        + (excess > 0 ? "p = " + (p + excess) + " takes the whole cluster" : "try another p"), excess > 0,
        Double.NaN, Double.NaN));
  }

  /** Returns how many eigenvalues too many lie between the nearest counts outside the centres. */
  private int excess() {
    return upper.nearest().map(Probe::behind).orElse(0) + lower.nearest().map(Probe::behind).orElse(others) - others;
  }

  /** Turns a bound on the sine in the metric into one in M. */
  private double stated(double sine, int behind, double[] radii) {
    Metric metric = enclosure.metric;
    if (metric.isMass() || claim == Claim.BUCKLING || behind == 0) {
      return sine;
    }
    double heaviest = Blocks.largest(
        Blocks.vector(metric.floor.length, i -> pencil.m.diagonalBound[i] / metric.floor[i]));
    double ratio = Rounding.above(heaviest * (metric.height(enclosure.centres[p - 1]) + radii[p - 1]));
    return Rounding.above(Math.sqrt(ratio) * sine / Math.sqrt((1 - sine) * (1 + sine)));
  }

  /** Counts just short of the outermost centres: first where a count is stable, then nearer, and then farther. */
  private Optional<Finding> skip() {
    for (double level : new double[] {0.5, 0, 1}) {
      double down = inset(upper, level);
      double up = interior ? inset(lower, level) : Double.NEGATIVE_INFINITY;
      double share = (interior ? Math.min(down, up) : down) / (4 * Blocks.largest(enclosure.pairs.sizes));
      Optional<String> found =
          Skip.between(pencil, enclosure, counter, enclosure.centres[0] + up, enclosure.centres[p - 1] - down, share);
      if (found.isPresent()) {
        return Optional.of(Finding.blocked(enclosure.radii(), found.get(), true));
      }
    }
    return Optional.empty();
  }

  private double inset(Edge edge, double level) {
    double least = 1.1 * Math.sqrt(p) * edge.least;
    return Math.max(least, Math.pow(least, 1 - level) * Math.pow(edge.first, level));
  }

  private String obstacle() {
    Metric metric = enclosure.metric;
    if (IntStream.range(0, metric.floor.length).anyMatch(i -> metric.floor[i] < 0x1p-44 * metric.ceiling[i])
        && pencil.hasMass) {
      return "the pencil is singular but for rounding, as when A and M share a null vector";
    }
    boolean rough = IntStream.range(0, p).anyMatch(j ->
        enclosure.ownRadius(j) > Math.max(1e-8 * enclosure.pairs.magnitude(), 4 * enclosure.resolution(j)));
    return rough || !(enclosure.drift < 0.5)
        ? "the basis is too far from an invariant subspace, or there is a tie at its edge: "
            + "the radius reaches the rest of the spectrum"
        : "there is a tie at the edge, or a gap too small for the rounding errors of the factorisation";
  }
}
