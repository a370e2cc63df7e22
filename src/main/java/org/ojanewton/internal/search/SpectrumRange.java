package org.ojanewton.internal.search;

import java.util.List;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.problem.Eigenproblem;

/** What a short run of Lanczos shows of the spectrum, in working units. */
public final class SpectrumRange {
  /** Ritz values are as good as exact while the basis is this nearly orthogonal. */
  private static final double SLACK = 1e-8;
  private static final int STEPS = 16;

  private final double[] values;
  /** The share of the eigenvalues that each Ritz value stands for. */
  private final double[] shares;
  private final int order;

  /** Probes a problem whose mass matrix, if it has one, is stored and definite. */
  public SpectrumRange(Eigenproblem problem) {
    Lanczos lanczos =
        new Lanczos(Transform.plain(problem, problem.columns(problem.engine.doubles())), List.of(), 1, STEPS, null);
    while (!lanczos.isFull() && !lanczos.isExhausted()) {
      lanczos.step(problem.mass == null ? SLACK : 0);
    }
    lanczos.decompose();
    int[] ascending = SmallArrays.ascending(lanczos.values());
    this.values = SmallArrays.pick(lanczos.values(), ascending);
    this.shares = SmallArrays.pick(lanczos.sharesOfStart(), ascending);
    this.order = problem.order;
  }

  /** Returns the lowest Ritz value. The spectrum reaches no less far. */
  public double lowest() {
    return values[0];
  }

  /** Returns the highest Ritz value. */
  public double highest() {
    return values[values.length - 1];
  }

  /** Returns a value that is likely to have at least this many eigenvalues below it. */
  double above(int count) {
    double below = 0;
    for (int j = 0; j < values.length; j++) {
      // The share of a value is that of the eigenvalues around it, so half of them count.
      if ((below + shares[j] / 2) * order >= count) {
        return values[j];
      }
      below += shares[j];
    }
    return highest();
  }
}
