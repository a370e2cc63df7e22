package org.ojanewton.internal.search;

import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Recurrence;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.internal.subspace.Workspace;

/**
 * A step of the start phase that damps the spectrum above a cut with a Chebyshev polynomial f. It needs no
 * inner product, so each degree is one pass over memory.
 *
 * <p>It computes the change k = f(A) x / f(value) - x from the residual, not f(A) x itself, so that single precision
 * rounds only the change. With B = (A - centre) / radius, t = (value - centre) / radius and s(m) = T(m-1, t) / T(m, t),
 * the recurrence of the polynomials gives k(m+1) = 2 s(m+1) (B k(m) + r / radius) - s(m+1) s(m) k(m-1).
 */
final class ChebyshevFilter {
  /** The lowest pair may outgrow the guards by this much; more would drown them in its rounding errors. */
  private static final double MOST_GROWTH = 1e6;

  private final RitzBlock ritz;
  private final double centre;
  private final double radius;

  /** Damps the spectrum from {@code cut} to a bound above it all. */
  ChebyshevFilter(RitzBlock ritz, double cut, double upper) {
    this.ritz = ritz;
    this.centre = (upper + cut) / 2;
    this.radius = (upper - cut) / 2;
  }

  /** Returns the logarithm of what each degree gains for pair j. */
  double rate(int j) {
    return rateAt(ritz.values[j]);
  }

  private double rateAt(double value) {
    double t = Math.max(1, (centre - value) / radius);
    return Math.log(t + Math.sqrt(t * t - 1));
  }

  /** Returns the highest degree that is safe, given the lowest value that was seen. */
  int mostDegree(double lowest) {
    return (int) (Math.log(MOST_GROWTH) / rateAt(lowest));
  }

  /**
   * Writes the change of each column to {@code result}. If it may be {@code rough}, X itself is filtered, which keeps
   * the residual out of the cache.
   */
  <T> void apply(Workspace<T> workspace, int degree, boolean rough, Block<double[]> result) {
    Precision<T> precision = workspace.precision;
    int w = ritz.supply.width;
    int[] columns = SmallArrays.range(0, w);
    double[] ones = SmallArrays.filled(w, 1);
    double[] norms = rough ? ones : ritz.plainNorms();
    double[] excesses = new double[w];
    double[] normalisers = new double[w];
    double[] ratios = new double[w];
    double[] points = new double[w];
    T older = precision.allocate(w);
    T product = precision.allocate(w);
    T newer = precision.allocate(w);
    T source = precision.allocate(w);
    for (int j = 0; j < w; j++) {
      normalisers[j] = norms[j] > 0 ? 1 / norms[j] : 0;
      points[j] = Math.min(-1, (ritz.values[j] - centre) / radius);
      excesses[j] = Math.max(0, ritz.values[j] - (centre - radius));
      ratios[j] = 1 / points[j];
      precision.set(source, j, ratios[j] / radius);
    }
    workspace.reset();
    Block<T> residual = workspace.take(w);
    Block<T> image = workspace.take(w);
    Block<T> previous = workspace.zeros(w);
    Block<T> first = workspace.take(w);
    // A column whose value is beyond the cut is taken to have the cut for its value, and the residual that goes with
    // it.
    result.stream((slice, from, to) -> {
      result.copy(ritz.residual, from, to);
      result.combine(ones, ritz.x, excesses, from, to);
    });
    residual.gather(result, columns, normalisers);
    if (rough) {
      previous.gather(ritz.x, columns, ones);
    }
    Block<T> origin = previous;
    T kept = precision.filled(w, 1);
    first.stream((slice, from, to) -> {
      first.copy(origin, from, to);
      first.combine(kept, residual, source, from, to);
    });
    Block<T> current = first;
    for (int m = 1; m < degree && !Thread.currentThread().isInterrupted(); m++) {
      for (int j = 0; j < w; j++) {
        double ratio = 1 / (2 * points[j] - ratios[j]);
        precision.set(older, j, -ratio * ratios[j]);
        precision.set(product, j, 2 * ratio / radius);
        precision.set(newer, j, -2 * ratio * (rough ? centre + 1 : centre) / radius);
        ratios[j] = ratio;
      }
      Block<T> next = previous;
      workspace.matrix.recur(new Recurrence<>(next, older, current, rough ? current : residual, product, newer, image));
      previous = current;
      current = next;
    }
    current.scatter(result, columns, norms);
    if (rough) {
      double[] negated = SmallArrays.filled(w, -1);
      result.stream((slice, from, to) -> result.combine(ones, ritz.x, negated, from, to));
    }
  }
}
