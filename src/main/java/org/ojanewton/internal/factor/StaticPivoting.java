package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Workers;

/**
 * Factorises a matrix that may be indefinite or singular, in an order that is fixed beforehand. A pivot that is too
 * small is replaced, a trial solve measures the harm, and steps of refinement repair it. Only if they cannot does the
 * factorisation start again, with larger replacements. All sizes are relative to the equilibrated matrix.
 */
final class StaticPivoting {
  /** A pivot of size ε causes growth 1/ε, so the square root of the roundoff is the best that a zero can become. */
  private static final double BALANCED = 0x1p-26;
  /** A matrix that is definite once this much of its diagonal is added was semidefinite but for rounding. */
  private static final double ROUNDED = 0x1p-44;
  /** Beyond this backward error, steps of refinement that suit the trial columns may not suit others. */
  private static final double REPAIRABLE = 1e-5;
  private static final int MOST_STEPS = 3;
  private static final int TRIALS = 4;

  private final Combination h;
  private final Supernodes layout;
  private final Workers workers;
  /** The magnitudes on the diagonal. */
  private final double[] diagonal;
  private final double noise;
  /** The backward error that is not worth another step or another factorisation. */
  private final double accuracy;

  StaticPivoting(Combination h, Supernodes layout, Workers workers, double accuracy) {
    this.h = h;
    this.accuracy = accuracy;
    this.layout = layout;
    this.workers = workers;
    this.diagonal = new double[h.size];
    h.forRows(workers, i -> diagonal[i] = h.diagonalMagnitude(i));
    this.noise = noise(h.size);
  }

  /** Returns the share of its diagonal entry below which a pivot may be a rounded zero. */
  static double noise(int order) {
    return Math.max(0x1p-43, 2 * Rounding.UNIT * order);
  }

  Factor factorise() {
    boolean plain = Arrays.stream(diagonal).allMatch(entry -> entry > 0);
    Optional<Panels> first = plain ? eliminate(h, diagonal, noise) : Optional.empty();
    // A factor with positive pivots, none of them replaced, is stable.
    if (first.isPresent() && first.get().negatives() == 0 && !hasPivotBelow(2 * noise, first.get(), diagonal)) {
      return new Substitution(first.get(), workers, Substitution.STABLE);
    }
    double[] factors = Equilibration.factors(h, diagonal, workers);
    double[] scales = Arrays.stream(factors).map(factor -> 1 / factor / factor).toArray();
    double[] sizes = new double[h.size];
    Arrays.setAll(sizes, i -> diagonal[i] > 0 ? diagonal[i] : scales[i]);
    first = plain ? first : eliminate(h, sizes, noise);
    if (first.isPresent() && first.get().negatives() > 0 && hasPivotBelow(8 * BALANCED, first.get(), sizes)) {
      // A null vector that is small in its last row magnifies the rounding of that row's pivot beyond any tolerance.
      Optional<Panels> raised =
          Elimination.run(h.plus(ROUNDED, sizes), layout, (i, pivot) -> Math.max(pivot, 0), workers);
      if (raised.isPresent()) {
        return new Substitution(raised.get(), workers, ROUNDED);
      }
    }
    Factor best = better(null, first, factors, scales);
    if (best == null || best.perturbation() > accuracy) {
      best = better(best, eliminate(h, scales, BALANCED), factors, scales);
    }
    // Raising the whole diagonal stops small pivots from compounding. Far enough, it makes the matrix dominant.
    for (double nudge = BALANCED; nudge < 64; nudge *= 32) {
      if (best == null || best.perturbation() > Math.max(accuracy, nudge)) {
        best = better(best, eliminate(h.plus(nudge, scales), scales, nudge / 64), factors, scales);
      }
    }
    if (best == null) {
      throw new IllegalArgumentException("the shifted matrix overflows: scale the matrix or the target down");
    }
    return best;
  }

  /** Makes each pivot that is zero within a tolerance positive, so that a semidefinite matrix counts no negatives. */
  private Optional<Panels> eliminate(Combination matrix, double[] scales, double tolerance) {
    return Elimination.run(matrix, layout, (i, pivot) -> {
      double least = Math.max(tolerance * scales[i], Double.MIN_NORMAL);
      return pivot >= -least && pivot <= least / 64 ? least : pivot;
    }, workers);
  }

  private boolean hasPivotBelow(double ratio, Panels panels, double[] sizes) {
    for (int k = 0; k < h.size; k++) {
      if (square(panels.roots[k]) < ratio * sizes[layout.order[k]]) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Factor better(@Nullable Factor best, Optional<Panels> panels, double[] factors, double[] scales) {
    // With such growth an error is either zero or huge, so the trial columns could pass by luck.
    if (panels.isEmpty() || (hasPivotBelow(BALANCED / 64, panels.get(), scales)
        && new BackwardError(panels.get(), workers).growth(scales) * Rounding.UNIT > REPAIRABLE)) {
      return best;
    }
    Factor other = refine(new Substitution(panels.get(), workers, Double.POSITIVE_INFINITY), factors);
    return other.perturbation() < (best == null ? Double.POSITIVE_INFINITY : best.perturbation()) ? other : best;
  }

  /**
   * Takes as many steps as pay on some trial columns. Half have a random right side. The others have a random solution,
   * because in a matrix near singular the former see only the null vectors.
   */
  private Factor refine(Substitution near, double[] factors) {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = new double[TRIALS * h.size];
    double[] right = new double[x.length];
    for (int at = 0; at < x.length; at += 2) {
      right[at] = (random.nextDouble() - 0.5) / factors[at / TRIALS];
      x[at + 1] = (random.nextDouble() - 0.5) * factors[at / TRIALS];
    }
    h.residual(right, x, right, TRIALS, workers);
    Arrays.fill(x, 0);
    double[] residual = right.clone();
    double error = Double.POSITIVE_INFINITY;
    double first = error;
    int steps = -1;
    do {
      near.solve(residual, TRIALS);
      Arrays.setAll(x, at -> x[at] + residual[at]);
      h.residual(right, x, residual, TRIALS, workers);
      double now = backwardError(x, residual, right, factors);
      if (!(now < error / 8)) {
        break;
      }
      error = Math.max(now, Rounding.UNIT);
      first = ++steps == 0 ? error : first;
    } while (steps < MOST_STEPS && error > accuracy && error < REPAIRABLE);
    near.measured(first, condition(x, right, factors));
    return steps > 0 ? new Refinement(h, near, steps, error, workers) : near;
  }

  /** A random right side has one part in √n along the vector that a solve magnifies most. */
  private double condition(double[] x, double[] right, double[] factors) {
    double solution = 0;
    double side = 0;
    for (int at = 0; at < x.length; at += 2) {
      solution += square(x[at] / factors[at / TRIALS]);
      side += square(right[at] * factors[at / TRIALS]);
    }
    return Math.sqrt(h.size * solution / side);
  }

  /** Returns the largest over the trial columns, or NaN after an overflow. */
  private double backwardError(double[] x, double[] residual, double[] right, double[] factors) {
    double largest = 0;
    for (int column = 0; column < TRIALS; column++) {
      double missed = 0;
      double size = Double.MIN_NORMAL;
      for (int i = 0, at = column; i < h.size; i++, at += TRIALS) {
        missed += square(residual[at] * factors[i]);
        size += square(x[at] / factors[i]) + square(right[at] * factors[i]);
      }
      largest = Math.max(largest, size < Double.POSITIVE_INFINITY ? Math.sqrt(missed / size) : Double.NaN);
    }
    return largest;
  }

  private static double square(double value) {
    return value * value;
  }
}
