package org.ojanewton.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;

/** The least time of a few runs, and the last result. */
record Timed<T>(double seconds, T result) {
  static final double BUDGET_SECONDS = Double.parseDouble(System.getProperty("bench.seconds", "1.5"));

  static <T> Timed<T> best(Supplier<T> job) {
    return least(() -> once(job));
  }

  /**
   * Repeats a measurement until the budget is spent, and at least twice. A run in which the JIT was busy for a tenth of
   * the time does not count, so that a short job is seen compiled. Eight budgets end it in any case.
   */
  static <T> Timed<T> least(Supplier<Timed<T>> measurement) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    long compiling = jit.getTotalCompilationTime();
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    double settled = 0;
    double stretch = 0;
    for (int run = 1; ; run++) {
      Timed<Timed<T>> last = once(measurement);
      best = Math.min(best, last.result.seconds);
      spent += last.seconds;
      stretch += last.seconds;
      if (stretch > BUDGET_SECONDS / 2) {
        long compiled = jit.getTotalCompilationTime();
        settled += (compiled - compiling) / 1e3 < stretch / 10 ? stretch : 0;
        compiling = compiled;
        stretch = 0;
      }
      if ((settled > BUDGET_SECONDS && run > 1) || spent > 8 * BUDGET_SECONDS) {
        return new Timed<>(best, last.result.result);
      }
    }
  }

  static <T> Timed<T> once(Supplier<T> job) {
    long start = System.nanoTime();
    T result = job.get();
    return new Timed<>((System.nanoTime() - start) / 1e9, result);
  }
}
