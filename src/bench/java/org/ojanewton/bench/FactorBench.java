package org.ojanewton.bench;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Forecast;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Workers;

/** The time of each part of a sparse factor, and how good its forecast was. */
public final class FactorBench {
  private static final List<String> USUAL =
      List.of("solid", "free-plate", "membrane", "many-modes", "embedding", "anderson");
  private static final double ACCURACY = 2e-11;

  private FactorBench() {}

  /** The arguments name rows of the catalogue. */
  public static void main(String[] args) {
    List<String> names = args.length > 0 ? List.of(args) : USUAL;
    System.out.println("| Workload | Entries | Forecast / flops | Order, ms | Factor | Solve 1 | Solve 8 | Solve 32 |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|");
    for (Catalogue.Row row : Catalogue.rows(1)) {
      if (names.contains(row.name())) {
        print(row.name(), row.workloads().get().get(0));
      }
    }
  }

  private static void print(String name, Workload workload) {
    Workers workers = Workers.of(Workload.THREADS);
    Timed<Pencil> order = Timed.best(() -> Pencil.of(workload.matrix(), workload.mass(), workers));
    Pencil pencil = order.result();
    // A fresh pencil lays out its factor at the first factorisation, so the two are timed together.
    Timed<Factor> both = Timed.best(() ->
        Pencil.of(workload.matrix(), workload.mass(), workers).indefinite(1, shift(workload), ACCURACY));
    System.out.printf(Locale.ROOT, "| %s | %,d | %.2f | %.0f | %.0f |", name, pencil.entries(),
        Forecast.of(workload.matrix(), workload.mass()).flops() / pencil.flops(), 1e3 * order.seconds(),
        1e3 * (both.seconds() - order.seconds()));
    for (int width : new int[] {1, 8, 32}) {
      double[] right = new SplittableRandom(1).doubles((long) width * workload.matrix().getNumRows()).toArray();
      double seconds = Double.POSITIVE_INFINITY;
      for (int run = 0; run < 8; run++) {
        double[] block = right.clone();
        long start = System.nanoTime();
        both.result().solve(block, width);
        seconds = Math.min(seconds, 1e-9 * (System.nanoTime() - start));
      }
      System.out.printf(Locale.ROOT, " %.1f |", 1e3 * seconds);
    }
    System.out.println();
  }

  /** Returns the multiple of M to add: the target's negative, and enough to hold a free body. */
  private static double shift(Workload workload) {
    double mass = workload.mass() == null ? 1 : workload.mass().get(0, 0);
    return 1e-6 * Math.abs(workload.matrix().get(0, 0)) / mass - workload.target();
  }
}
