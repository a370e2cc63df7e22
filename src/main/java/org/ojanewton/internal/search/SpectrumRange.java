package org.ojanewton.internal.search;

import java.util.Arrays;
import java.util.List;
import org.ojanewton.internal.problem.Eigenproblem;

/**
 * The lowest and the highest Ritz value of a short run of Lanczos, in working units. The spectrum reaches no less far.
 */
public record SpectrumRange(double lowest, double highest) {
  private static final int STEPS = 20;

  /** Probes a problem whose mass matrix, if it has one, is stored and definite. */
  public static SpectrumRange of(Eigenproblem problem) {
    Lanczos lanczos =
        new Lanczos(Transform.plain(problem, problem.columns(problem.engine.doubles())), List.of(), 1, STEPS,
        null);
    while (!lanczos.isFull() && !lanczos.isExhausted()) {
      lanczos.step();
    }
    lanczos.decompose();
    return new SpectrumRange(Arrays.stream(lanczos.values()).min().orElseThrow(),
        Arrays.stream(lanczos.values()).max().orElseThrow());
  }
}
