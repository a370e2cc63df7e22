package org.ojanewton.bench;

import java.util.function.Supplier;

/** The least time of a few runs, and the last result. */
record Timed<T>(double seconds, T result) {
  private static final double BUDGET_SECONDS = Double.parseDouble(System.getProperty("bench.seconds", "4"));
  private static final double LONG_SECONDS = 8;
  private static final int LEAST_RUNS = 3;

  /** Repeats a job for a few seconds, which also warms up the JIT. A very long job runs once. */
  static <T> Timed<T> best(Supplier<T> job) {
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int run = 1; ; run++) {
      long start = System.nanoTime();
      T result = job.get();
      double seconds = (System.nanoTime() - start) / 1e9;
      best = Math.min(best, seconds);
      spent += seconds;
      if (best > LONG_SECONDS || run >= LEAST_RUNS && spent > BUDGET_SECONDS) {
        return new Timed<>(best, result);
      }
    }
  }
}
