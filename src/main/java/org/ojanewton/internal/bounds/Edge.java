package org.ojanewton.internal.bounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojanewton.internal.bounds.Counter.Count;

/**
 * The counts beside the highest centre (side 1) or the lowest (side −1), and the heuristics for where to count next.
 * An offset is a distance outward from that centre.
 */
final class Edge {
  private static final int MOST_OUTSIDE = 12;
  private static final int MOST_INSIDE = 6;
  /** A leak below this leaves the radii at their rounding, so a wider gap is not worth another factorisation. */
  private static final double CONTENT = 0x1p-20;
  /** Up to this order a count costs nothing, and the gap is always widened. */
  private static final int SMALL = 128;

  /**
   * One count.
   *
   * @param behind a bound on the number of eigenvalues that come before those of the centres, seen from the other edge
   * @param blur about how far rounding moved the eigenvalues at the edge
   */
  record Probe(double threshold, double offset, int behind, boolean proved, double blur) {}

  private final Enclosure enclosure;
  private final Counter counter;
  private final int order;
  private final int side;
  private final int p;
  private final double edge;
  /** The least offset that clears the residuals and, as a rule, rounding. */
  final double least;
  final double first;
  private final List<Probe> outside = new ArrayList<>();
  private final List<Probe> proved = new ArrayList<>();
  /** How far inside the cluster at the edge to count next, or 0 before the first such count. */
  private double window;
  /** Whether the last such count found too many, with no rounding to blame. */
  private boolean crowded;
  private int insideCounts;

  Edge(Enclosure enclosure, Counter counter, int order, int side) {
    this.enclosure = enclosure;
    this.counter = counter;
    this.order = order;
    this.side = side;
    this.p = enclosure.size();
    this.edge = centre(0);
    this.least = IntStream.range(0, p).mapToDouble(depth -> clearance(depth) - Math.abs(edge - centre(depth))).max()
        .orElseThrow();
    // The next gap is often like the last few, which may be ties.
    double guess = Math.abs(edge) > 16 * least ? Math.abs(edge) / 90 : 0x1p-26 * size(1);
    for (int depth = Math.min(3, p - 1); depth < p; depth++) {
      double spread = Math.abs(edge - centre(depth));
      if (spread > 100 * least) {
        guess = 0.13 * spread / depth;
        break;
      }
    }
    if (order > SMALL) {
      // An accurate basis needs less of the gap, and so can take less risk of a second count.
      guess = Math.max(guess / 8, Math.min(guess, 0x1p24 * enclosure.ownRadius(column(0))));
    }
    this.first = Math.max(Math.max(guess, 2 * least), 16 * enclosure.resolution(column(0)));
    proved.add(new Probe(side * Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, order - p, true, 0));
  }

  private int column(int depth) {
    return side > 0 ? p - 1 - depth : depth;
  }

  private double centre(int depth) {
    return enclosure.centres[column(depth)];
  }

  private double clearance(int depth) {
    return 1.1 * enclosure.ownRadius(column(depth)) + enclosure.resolution(column(depth));
  }

  private double size(int depths) {
    return largest(enclosure.pairs.sizes, depths);
  }

  private double largest(double[] values, int depths) {
    return IntStream.range(0, depths).mapToDouble(depth -> values[column(depth)]).max().orElseThrow();
  }

  /** Returns the least number of eigenvalues that is proved to bound those behind the centres. */
  int behind() {
    return proved.stream().mapToInt(Probe::behind).min().orElseThrow();
  }

  /** Returns the outermost proved count that leaves at most so many behind. There must be one. */
  Probe best(int allowed) {
    return proved.stream().filter(probe -> probe.behind <= allowed).max(Comparator.comparingDouble(Probe::offset))
        .orElseThrow();
  }

  /** Returns the nearest count outside the centres, proved or not. */
  Optional<Probe> nearest() {
    return outside.stream().filter(probe -> probe.behind < order).min(Comparator.comparingDouble(Probe::offset));
  }

  /** Counts farther out for as long as that promises tighter bounds. */
  void widen(int allowed) {
    double leak;
    do {
      double threshold = best(allowed).threshold;
      leak = Double.isInfinite(threshold) ? 0 : enclosure.sine(Blocks.vector(p, j -> enclosure.leak(j, threshold)));
    } while (leak > (order > SMALL ? CONTENT : 0)
        && countOutside(allowed, false, leak >= 0.5 ? 1.2 : order > SMALL && leak < 0.01 ? 20 : 4));
  }

  /**
   * Makes the next count outside the centres, by bisection between offsets that were too near and too far.
   *
   * @param patient whether to prove even a count that leaves too many behind
   * @param enough the ratio of those offsets at which to stop
   * @return false if there is none left to make
   */
  boolean countOutside(int allowed, boolean patient, double enough) {
    Probe far = outside.stream().filter(probe -> probe.behind > allowed && 4 * probe.blur <= probe.offset)
        .min(Comparator.comparingDouble(Probe::offset)).orElse(null);
    double high = far == null ? Double.POSITIVE_INFINITY : far.offset;
    double tried = outside.stream().mapToDouble(Probe::offset).filter(offset -> offset < high).max().orElse(0);
    double low = Math.max(Math.max(least, tried), far == null ? 0 : 8 * far.blur);
    if (outside.size() == MOST_OUTSIDE || high <= (tried > 0 ? enough : 1.2) * low) {
      return false;
    }
    double offset;
    if (far == null) {
      offset = outside.isEmpty() ? first : 17 * low;
    } else {
      // After two counts that were too far, a tie is likely, and only the nearest offset can tell.
      offset = tried == 0 && outside.size() > 1 ? low : Math.sqrt(low) * Math.sqrt(high);
    }
    outside.add(probe(edge + side * offset, offset, offset, 1, patient ? order : allowed));
    return true;
  }

  /**
   * Makes the next count just inside the cluster at the edge.
   *
   * @param insist whether to go on although the counts point to a skip
   * @return false if there is none left to make
   */
  boolean countInside(int allowed, boolean insist) {
    if (window == 0) {
      window = Math.max(enclosure.resolution(column(0)), 16 * nearest().map(Probe::blur).orElse(0.0));
      window = Math.min(window, enclosure.tie(column(0)) / 2);
    }
    if (!(window <= enclosure.tie(column(0))) || (crowded && !insist) || insideCounts++ >= MOST_INSIDE) {
      return false;
    }
    int depths = 1;
    double clear = clearance(0);
    while (depths < p && Math.abs(centre(depths - 1) - centre(depths)) < 2 * window + clearance(depths)) {
      clear = Math.max(clear, clearance(depths++));
    }
    // The margins move the unseen part of the cluster too, and perhaps much farther, so they get little of the window.
    double budget = Math.sqrt(window) * Math.sqrt(enclosure.resolution(column(0)));
    Probe probe = probe(centre(depths - 1) - side * window, -window, budget, depths, allowed);
    if (16 * probe.blur > window || (!probe.proved && probe.behind <= allowed)) {
      // The errors of a count grow as the inverse of its distance from the eigenvalue.
      window = Math.max(4 * window, 8 * Math.sqrt(window) * Math.sqrt(probe.blur));
    } else {
      crowded = window >= clear;
      window = Math.max(63 * window, Math.min(1.5 * clear, 0x1p12 * window));
    }
    return true;
  }

  private Probe probe(double threshold, double offset, double budget, int depths, int allowed) {
    int inside = Lehmann.inside(enclosure, side, threshold);
    Probe probe = new Probe(threshold, offset, order, false, 0);
    if (threshold <= enclosure.metric.shift && side < 0) {
      probe = new Probe(Double.NEGATIVE_INFINITY, offset, order - p, true, 0);
    } else if (Double.isFinite(threshold + enclosure.metric.height(threshold))) {
      Count count = counter.at(threshold, side, budget / (4 * size(depths)),
          tried -> behind(tried, inside) <= allowed || tried.negatives() == Count.NONE);
      double blur = largest(enclosure.pairs.weigh(count.errors()), depths);
      probe = new Probe(threshold, offset, behind(count, inside), count.proved(), blur);
    }
    if (probe.proved) {
      proved.add(probe);
    }
    return probe;
  }

  private int behind(Count count, int inside) {
    return count.negatives() == Count.NONE ? order
        : Math.max(0, (side > 0 ? count.negatives() : order - count.negatives()) - inside);
  }
}
