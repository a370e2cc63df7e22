package org.ojanewton.internal.bounds;

import java.util.Arrays;
import org.ojanewton.internal.factor.Rounding;

/**
 * The quadratic radii of {@code proofs-notes/certificate-enclosure.md}: a count beyond one edge of the centres bounds
 * each eigenvalue from the other side. Places count towards that edge, so the last place is next to it.
 */
final class Lehmann {
  private final Enclosure enclosure;
  private final Metric metric;
  private final int side;
  private final double threshold;
  /** The number of centres short of the threshold. */
  private final int inside;
  /** For each place, the sums of its bounds over the places that have been taken in so far. */
  private final double[] defects;
  private final double[] couplings;

  private Lehmann(Enclosure enclosure, int side, double threshold) {
    this.enclosure = enclosure;
    this.metric = enclosure.metric;
    this.side = side;
    this.threshold = threshold;
    this.inside = inside(enclosure, side, threshold);
    this.defects = new double[inside];
    this.couplings = new double[inside];
  }

  /** Returns how many centres lie below a threshold (side 1) or above it (side −1). */
  static int inside(Enclosure enclosure, int side, double threshold) {
    return (int) Arrays.stream(enclosure.centres).filter(centre -> side * centre < side * threshold).count();
  }

  /**
   * Returns for each centre how far its eigenvalue may lie below it (side 1, with a count of at most so many at the
   * threshold) or above it (side −1, with a count of at least so many). A bound that fails is infinite.
   */
  static double[] radii(Enclosure enclosure, int side, double threshold) {
    Lehmann bounds = new Lehmann(enclosure, side, threshold);
    double[] radii = new double[enclosure.size()];
    for (int place = radii.length - 1; place >= 0; place--) {
      int j = bounds.column(place);
      if (place + 1 < bounds.inside) {
        bounds = bounds.nearer(place, radii[bounds.column(place + 1)]);
      }
      radii[j] = place >= bounds.inside ? Math.nextUp(Math.abs(enclosure.centres[j] - threshold))
          : Math.min(bounds.quadratic(place), bounds.linear(j));
    }
    return radii;
  }

  /** The bound on the next eigenvalue is a count too. Across a wide gap it keeps the rounding of the others out. */
  private Lehmann nearer(int place, double nextRadius) {
    double moved = centre(place + 1) - side * nextRadius;
    double bound = side > 0 ? Math.nextDown(moved) : Math.nextUp(moved);
    double gap = metric.distance(centre(place), bound);
    return side * bound > side * centre(place)
        && 2 * gap >= metric.distance(centre(place), Double.isInfinite(threshold) ? centre(inside - 1) : threshold)
        && gap > 0x1p20 * enclosure.radius ? new Lehmann(enclosure, side, bound) : this;
  }

  private int column(int place) {
    return side > 0 ? place : enclosure.size() - 1 - place;
  }

  private double centre(int place) {
    return enclosure.centres[column(place)];
  }

  private double linear(int j) {
    return enclosure.radius < Blocks.below(metric.distance(centre(inside - 1), threshold))
        ? metric.reach(enclosure.centres[j], enclosure.radius, -side) : Double.POSITIVE_INFINITY;
  }

  /** Must be called for each place in turn, from the edge inward. */
  private double quadratic(int first) {
    int count = inside - first;
    double edge = centre(inside - 1);
    double roughest = 0;
    for (int i = first; i < inside; i++) {
      takeIn(first, i);
      roughest = Math.max(roughest, count * enclosure.residuals[column(i)]);
    }
    // Λ is a guess, which each step checks.
    double width =
        Rounding.above(2 * metric.distance(centre(first), edge) + 4 * (roughest + Blocks.largest(couplings)));
    double radius = 0;
    for (int i = first; i < inside; i++) {
      double gap = Blocks.below(metric.distance(centre(i), threshold));
      double rounding = Rounding.above(width * defects[i] + couplings[i]);
      double residual = enclosure.residuals[column(i)];
      double step = Rounding.above((rounding + count * residual * (residual / gap)) / (1 - rounding / gap));
      if (!(2 * rounding <= gap && Rounding.above(metric.distance(centre(i), edge) + step) <= width)) {
        return Double.POSITIVE_INFINITY;
      }
      double lead = Math.nextDown(Math.abs(centre(i) - centre(first)));
      radius = Math.max(radius, Math.nextUp(metric.reach(centre(i), step, -side) - lead));
    }
    return radius;
  }

  private void takeIn(int first, int other) {
    double defect = enclosure.defect.get(column(first), column(other));
    double coupling = enclosure.coupling.get(column(first), column(other));
    defects[first] += defect;
    couplings[first] += coupling;
    if (other != first) {
      defects[other] += defect;
      couplings[other] += coupling;
    }
  }
}
