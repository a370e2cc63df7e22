package org.ojanewton.internal.search;

import java.util.Arrays;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * The caller's start, once Lanczos from one random vector has shown that A lies well above its Ritz values on its
 * complement. By interlacing, the start is then in the basin of the lowest pairs, and needs no guards.
 */
record ScreenedStart(Search.Context context) implements Search {
  /** The gap must be this many residuals wide: the structured step then leaves at most a sixteenth of them. */
  private static final double GAP = 4;
  /** Ritz values have found the ends of the spectrum, roughly, after this many steps. */
  private static final int TRIAL = 8;

  @Override
  public Finding run() {
    RitzBlock ritz = GivenStart.iterate(context);
    int p = ritz.count;
    double residual = Math.sqrt(Arrays.stream(ritz.norms, 0, p).map(norm -> norm * norm).sum());
    return isClearUpTo(ritz.values[p - 1] + GAP * residual + ritz.blur(p - 1), ritz)
        ? Finding.of(Basin.of(ritz, Basin.Residuals.COMPUTED, Double.NaN, true))
        : Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
  }

  private boolean isClearUpTo(double value, RitzBlock ritz) {
    Eigenproblem problem = context.problem();
    Columns<double[]> columns = problem.columns(problem.engine.doubles());
    int most = context.plan().limits().trial();
    Lanczos lanczos = new Lanczos(Transform.plain(problem, columns),
        columns.read(ritz.x, SmallArrays.range(0, ritz.count), SmallArrays.filled(ritz.count, 1)), 1, most, null);
    double unseen = Filter.shown(problem.order);
    while (!lanczos.isFull() && !lanczos.isExhausted()) {
      lanczos.step(SpectrumRange.SLACK);
      double gain = lanczos.gainAt(value);
      if (gain > unseen) {
        return true;
      }
      if (Double.isNaN(gain) || (lanczos.size() >= TRIAL && gain * most < unseen * lanczos.size())) {
        return false;
      }
    }
    return false;
  }
}
