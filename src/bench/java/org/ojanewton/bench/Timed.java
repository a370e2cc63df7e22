package org.ojanewton.bench;

import java.util.function.Supplier;

/** The least time of a few runs, and the last result. */
record Timed<T>(double seconds, T result) {
  static final double BUDGET_SECONDS = Double.parseDouble(System.getProperty("bench.seconds", "1.5"));

  /** Repeats a job until the budget is spent. The first runs pay for the JIT, so there are four unless long. */
  static <T> Timed<T> best(Supplier<T> job) {
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int run = 1; ; run++) {
      Timed<T> last = once(job);
      best = Math.min(best, last.seconds);
      spent += last.seconds;
      if (spent > (run < 4 ? 8 : 1) * BUDGET_SECONDS) {
        return new Timed<>(best, last.result);
      }
    }
  }

  static <T> Timed<T> once(Supplier<T> job) {
    long start = System.nanoTime();
    T result = job.get();
    return new Timed<>((System.nanoTime() - start) / 1e9, result);
  }
}
