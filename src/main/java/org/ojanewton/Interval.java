package org.ojanewton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.bounds.Census;

/**
 * Finds every eigenpair of an interval. It counts them, and cuts the interval into slices at points that are clear of
 * the spectrum. The k eigenvalues of a slice are then the k nearest to its middle.
 */
final class Interval {
  /** A slice with more is cut again, since a solve costs the square of its width. */
  private static final int MOST_IN_SLICE = 64;
  /** Near the middle, but not at it: a symmetric interval of a symmetric problem often has an eigenvalue there. */
  private static final double[] MIDDLES = {0.4937, 0.5311, 0.4579};
  /** A slice narrower than this, relative to its ends, is one cluster. The ends move outward by as much. */
  private static final double NARROW = 0x1.3p-20;
  /** An end moves outward until it can be counted, but for the sake of a clearer count only to the first few points. */
  private static final int END_POINTS = 8;
  private static final int CLEAREST_OF = 4;
  /** A count between the ends may be off by this share of its slice. If that makes it wrong, the slices show it. */
  private static final double SLACK = 0x1p-10;
  /** The n x k and k x k arrays that the slices and their union hold at once. */
  private static final int COPIES = 6;

  /** The solver's {@code nearest}. */
  interface Nearest {
    Eigenspace solve(double target, int p);
  }

  /**
   * What was found.
   *
   * @param basis the vectors of the slices whose values are in the interval, side by side; there may be none
   * @param whole whether each slice converged, on as many eigenvalues as were counted in it
   */
  record Found(List<Eigenspace> slices, DMatrixRMaj basis, boolean whole) {}

  /** A point, the eigenvalues below it, and how many more might be counted there. */
  private record Cut(double at, int below, int doubt) {}

  private final Census census;
  private final Nearest nearest;
  private final double from;
  private final double to;
  private final double blur;
  private final List<Eigenspace> slices = new ArrayList<>();
  private final List<DMatrixRMaj> columns = new ArrayList<>();
  /** The doubt that no cut escapes: the null vectors that A and M share. */
  private int shared;
  private boolean whole = true;

  private Interval(Census census, double from, double to, Nearest nearest) {
    this.census = census;
    this.nearest = nearest;
    this.from = from;
    this.to = to;
    this.blur = census.blur();
  }

  /** Finds the pairs of the closed interval. A value within its rounding error of an end counts as inside. */
  static Found solve(Census census, double from, double to, Nearest nearest) {
    if (!(Double.isFinite(from) && Double.isFinite(to) && from <= to)) {
      throw new IllegalArgumentException(
          "the ends of the interval must be finite and in ascending order, not " + from + " and " + to);
    }
    Interval interval = new Interval(census, from, to, nearest);
    try {
      interval.search();
    } catch (CancellationException e) {
      interval.whole = false;
    }
    DMatrixRMaj basis = new DMatrixRMaj(census.size(), interval.columns.size());
    for (int j = 0; j < basis.numCols; j++) {
      CommonOps_DDRM.insert(interval.columns.get(j), basis, 0, j);
    }
    return new Found(List.copyOf(interval.slices), basis, interval.whole);
  }

  private void search() {
    Cut low = end(from, -1);
    Cut high = end(to, 1);
    shared = Math.min(low.doubt, high.doubt);
    int count = high.below - low.below;
    long megabytes = (long) (COPIES * 8.0 * count * ((double) census.size() + count) / 0x1p20);
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    if (megabytes > heap) {
      throw new IllegalArgumentException("the interval holds " + count + " eigenvalues, whose vectors need about "
          + megabytes + " MB, but the heap has " + heap + " MB; narrow the interval, or see java -Xmx");
    }
    whole = count >= 0;
    cover(low, high);
  }

  /** Returns a cut just outside an end, so that an eigenvalue at the end itself is counted. */
  private Cut end(double end, int outward) {
    double at = Math.max(-census.limit(), Math.min(end, census.limit()));
    double[] points = new double[END_POINTS];
    double step = NARROW * Math.abs(at);
    for (int k = 0; k < points.length; k++) {
      points[k] = at + outward * step;
      step = Math.max(Math.min(61 * step, census.limit()), blur);
    }
    Cut cut = clearest(points, point -> Math.abs(point - at));
    if (cut == null) {
      throw new IllegalArgumentException("the eigenvalues below " + end
          + " cannot be counted, since the factorisation is unstable there; move that end");
    }
    return cut;
  }

  /** Returns the best of the first points whose counts are right but for the values within a distance of each. */
  private @Nullable Cut clearest(double[] points, DoubleUnaryOperator distances) {
    Cut best = null;
    for (int k = 0; k < points.length && (best == null || (best.doubt > shared && k < CLEAREST_OF)); k++) {
      double distance = distances.applyAsDouble(points[k]);
      int least = census.atLeast(points[k], distance);
      int doubt = least < 0 ? -1 : census.atMost(points[k], distance) - least;
      if (doubt >= 0 && (best == null || doubt < best.doubt)) {
        best = new Cut(points[k], least, doubt);
      }
    }
    return best;
  }

  private void cover(Cut low, Cut high) {
    if (high.below <= low.below) {
      return;
    }
    Cut a = low;
    Cut b = high;
    int middle = isNarrow(a.at, b.at) ? -1 : census.atLeast(point(a.at, b.at, MIDDLES[0]), slack(a.at, b.at));
    if (middle == b.below) {
      b = drawnIn(b, a.at);
    } else if (middle == a.below) {
      a = drawnIn(a, b.at);
    }
    Cut cut = b.below - a.below <= MOST_IN_SLICE || isNarrow(a.at, b.at) ? null : halve(a.at, b.at);
    if (cut != null && cut.doubt <= shared && a.below <= cut.below && cut.below <= b.below) {
      cover(a, cut);
      cover(cut, b);
    } else {
      take(a, b);
    }
  }

  private @Nullable Cut halve(double a, double b) {
    return clearest(Arrays.stream(MIDDLES).map(middle -> point(a, b, middle)).toArray(), point -> slack(a, b));
  }

  /** Moves one end far towards the other while it passes no eigenvalue: a distant target would not tell them apart. */
  private Cut drawnIn(Cut end, double other) {
    double at = end.at;
    int power = 1;
    while (power > 0 && !isNarrow(at, other)) {
      double next = point(other, at, Math.pow(0.13, power));
      boolean empty = next != other && (other < at ? census.atLeast(next, slack(other, next)) == end.below
          : census.atMost(next, slack(other, next)) == end.below + shared);
      at = empty ? next : at;
      power = empty ? 2 * power : power / 2;
    }
    return new Cut(at, end.below, end.doubt);
  }

  private static double slack(double a, double b) {
    return SLACK * Math.abs(b - a);
  }

  private static double point(double a, double b, double fraction) {
    return a + fraction * (b - a);
  }

  private boolean isNarrow(double a, double b) {
    return Math.abs(b - a) <= Math.max(4 * NARROW * Math.max(Math.abs(a), Math.abs(b)), 4 * blur);
  }

  private void take(Cut low, Cut high) {
    Eigenspace slice = nearest.solve(point(low.at, high.at, 0.5), high.below - low.below);
    slices.add(slice);
    DMatrixRMaj vectors = slice.basis();
    double[] values = census.quotients(vectors, slice.eigenvalues());
    double[] rounding = census.rounding(vectors, values);
    whole &= slice.converged();
    for (int j = 0; j < values.length; j++) {
      boolean counted = low.at - rounding[j] <= values[j] && values[j] <= high.at + rounding[j];
      whole &= counted;
      if (counted && from - rounding[j] <= values[j] && values[j] <= to + rounding[j]) {
        columns.add(CommonOps_DDRM.extractColumn(vectors, j, null));
      }
    }
  }
}
