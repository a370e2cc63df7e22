package org.ojanewton.internal.solver;

import java.util.Arrays;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Engine;

/** The ways in to the fast path. A start is the result of {@link Starts#checked}. */
public final class Solver {
  /** Eigenvalues this close, relative to their size, may be copies of one. */
  static final double CLUSTER = 1e-6;

  private Solver() {}

  /** Returns the p largest pairs, or the p smallest. */
  public static Outcome extreme(Settings settings, boolean largest, int p, @Nullable DMatrixRMaj start) {
    return search(settings, largest ? -1 : 1, problem -> new Selection.Lowest(), p, p, start);
  }

  /** Returns the p pairs nearest to the target. */
  public static Outcome nearest(Settings settings, double target, int p, @Nullable DMatrixRMaj start) {
    long spent = 0;
    if (!Sizing.direct(settings.matrix().size(), Sizing.width(settings, 2 * p))) {
      Problem probe = new Problem(settings, 1, Sides.PROBE_WIDTH);
      int side = Sides.likely(probe, target);
      spent = probe.products();
      if (side != 0) {
        Outcome end = extreme(settings, side > 0, p, start);
        spent += end.products();
        if (Sides.holdsNearest(end.values(), target, side)) {
          return end.endedBy(end.ending(), spent);
        }
      }
    }
    Outcome inside = search(settings, 1, problem -> new Selection.Nearest(problem, target), p, 2 * p, start);
    return inside.endedBy(inside.ending(), spent + inside.products());
  }

  /**
   * Returns the invariant subspace near the start. If that may be an end of a large sparse matrix, it is first sought
   * as one, where guards and a filter take half the time of Newton's method alone.
   */
  public static Outcome refine(Settings settings, DMatrixRMaj start) {
    int p = start.numCols;
    long spent = 0;
    int side = Sides.ofLargeSparseStart(settings, start);
    if (side != 0) {
      Outcome end = extreme(settings, side > 0, p, start);
      if (Sides.isWithin(end.basis(), start)) {
        return end;
      }
      spent = end.products();
    }
    Outcome near = run(settings, 1, problem -> new Selection.Following(), p, Sizing.padded(settings, p), start);
    return near.endedBy(near.ending(), spent + near.products());
  }

  private static Outcome search(Settings settings, double sign, Function<Problem, Selection> selection, int p,
      int columns, @Nullable DMatrixRMaj start) {
    int given = start == null ? 0 : start.numCols;
    int width = Sizing.width(settings, Math.max(columns, given));
    Outcome outcome = run(settings, sign, selection, p, width, start);
    // Each random column can find one copy of an eigenvalue that the start lacks. If all did, there may be more.
    if (given > 0 && width - given < p && outcome.ending() == Outcome.Ending.CONVERGED
        && !Sizing.direct(settings.matrix().size(), width) && largestCluster(outcome) >= width - given) {
      Outcome cold = run(settings, sign, selection, p, width, null);
      return cold.endedBy(cold.ending(), outcome.products() + cold.products());
    }
    return outcome;
  }

  private static int largestCluster(Outcome outcome) {
    double[] values = outcome.values().clone();
    Arrays.sort(values);
    double blur = 2 * Small.largest(outcome.residuals(), values.length);
    int largest = 0;
    for (int last = 0, first = 0; last < values.length; last++) {
      while (values[last] - values[first] > CLUSTER * Math.abs(values[last]) + blur) {
        first++;
      }
      largest = Math.max(largest, last - first + 1);
    }
    return largest;
  }

  private static Outcome run(Settings settings, double sign, Function<Problem, Selection> selection, int p, int width,
      @Nullable DMatrixRMaj start) {
    int n = settings.matrix().size();
    boolean direct = Sizing.direct(n, width);
    int columns = direct ? Engine.PLAIN.doubles().padded(n) : width;
    if ((long) n * columns > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException("p = " + p + " is too large for a matrix of order " + n + ": a block of "
          + columns + " vectors does not fit in a Java array");
    }
    Problem problem = new Problem(settings, sign, columns);
    return direct ? new DirectSolve(problem, selection.apply(problem), start).run(p)
        : new Iteration(problem, selection.apply(problem), p, start).run();
  }
}
