package org.ojanewton.internal.subspace;

import java.util.ArrayList;
import java.util.List;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Recurrence;
import org.ojanewton.internal.operator.BlockProduct;

/**
 * The polynomials f that are least on an interval, for values below it. They need no inner product, so each degree is
 * one pass over memory.
 *
 * <p>For x with residual r = (A − θ)x, the change k = f(A)x / f(θ) − x is also Chebyshev's iterate for (A − θ)k = −r.
 * With B = (A − centre) / radius, t = (θ − centre) / radius and s(m) = T(m−1, t) / T(m, t), it follows
 * k(m+1) = 2 s(m+1) (B k(m) + r / radius) − s(m+1) s(m) k(m−1).
 */
public record Chebyshev(double centre, double radius) {
  /** A run in single precision gains no more than this factor. */
  public static final double SINGLE_GAIN = 2e6;

  /** One column may outgrow another by this much; more would drown that in its rounding errors. */
  private static final double MOST_GROWTH = 1e6;

  /** Returns the polynomials that damp the spectrum from {@code cut} to a bound above it all. */
  public static Chebyshev between(double cut, double upper) {
    return new Chebyshev((upper + cut) / 2, (upper - cut) / 2);
  }

  /** Returns the logarithm of what each degree gains at a value. */
  public double rate(double value) {
    double t = Math.max(1, (centre - value) / radius);
    return Math.log(t + Math.sqrt(t * t - 1));
  }

  /** Returns the degree that gains a factor at a value, or as much of it as single precision can. */
  public double degreeFor(double gain, double value) {
    return Math.log(2 * Math.min(gain, SINGLE_GAIN)) / rate(value);
  }

  /** Returns the highest degree that is safe for columns whose values range from the lowest to the highest. */
  public int mostDegree(double lowest, double highest) {
    return (int) (Math.log(MOST_GROWTH) / Math.max(0, rate(lowest) - rate(highest)));
  }

  /**
   * Runs the recurrence for each column. A value beyond the cut is taken to be the cut.
   *
   * @param origin zeros to get k; or, if {@code whole}, X itself to get X + K, which keeps R out of the cache
   * @param other like {@code origin} it is overwritten, and one of the two is returned
   */
  public <T> Block<T> run(BlockProduct<T> matrix, double[] values, int degree, Block<T> residual, Block<T> origin,
      boolean whole, Block<T> other, Block<T> spare) {
    Precision<T> precision = residual.precision();
    int w = residual.width();
    double[] points = new double[values.length];
    double[] ratios = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      points[j] = Math.min(-1, (values[j] - centre) / radius);
      ratios[j] = 1 / points[j];
    }
    T ones = precision.filled(w, 1);
    T source = precision.store(ratios, 1 / radius, precision.allocate(w));
    other.stream((slice, from, to) -> {
      other.copy(origin, from, to);
      other.combine(ones, residual, source, from, to);
    });
    List<Recurrence<T>> steps = new ArrayList<>();
    Block<T> previous = origin;
    Block<T> current = other;
    for (int m = 1; m < degree; m++) {
      T older = precision.allocate(w);
      T product = precision.allocate(w);
      T newer = precision.allocate(w);
      for (int j = 0; j < values.length; j++) {
        double ratio = 1 / (2 * points[j] - ratios[j]);
        precision.set(older, j, -ratio * ratios[j]);
        precision.set(product, j, 2 * ratio / radius);
        precision.set(newer, j, -2 * ratio * (whole ? centre + 1 : centre) / radius);
        ratios[j] = ratio;
      }
      Block<T> next = previous;
      steps.add(new Recurrence<>(next, older, current, whole ? current : residual, product, newer, spare));
      previous = current;
      current = next;
    }
    matrix.recur(steps);
    return current;
  }
}
