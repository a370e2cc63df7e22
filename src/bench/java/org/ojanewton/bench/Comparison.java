package org.ojanewton.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.Eigenspace;

/** Times this library beside its peers, verifies every answer, and prints the table of ratios. */
public final class Comparison {
  private static final List<String> NATIVE = List.of("eigsh", "lobpcg", "eigh");
  private static final List<String> COLUMNS =
      List.of("ARPACK", Outside.PLAIN, Outside.PLAIN_ARPACK, "EJML", "eigsh", "lobpcg", "eigh");
  /** EJML takes minutes for each larger matrix. */
  private static final int LARGEST_FOR_EJML = Integer.getInteger("ejml.order", 2100);

  private Comparison() {}

  /** Seconds by solver: NaN where it did not run, infinity where its answer was wrong. */
  private record Result(String name, double ours, Map<String, Double> others) {
    double seconds(String solver) {
      return others.getOrDefault(solver, Double.NaN);
    }

    double fastestNative() {
      return NATIVE.stream().mapToDouble(this::seconds).filter(Double::isFinite).min().orElse(Double.NaN);
    }
  }

  /** Runs the rows whose names contain a match of the first argument, or all of them. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Pattern chosen = Pattern.compile(args.length > 0 ? args[0] : "");
    boolean sciPy = Outside.hasSciPy();
    System.out.println("| Workload | products | ours, s | " + String.join(" | ", COLUMNS)
        + " | best native / ours | ARPACK / ours | plain-ARPACK / plain |");
    System.out.println("|---" + "|--:".repeat(COLUMNS.size() + 5) + "|");
    List<Result> headline = new ArrayList<>();
    for (Workload.Row row : Workload.rows()) {
      if (chosen.matcher(row.name()).find()) {
        Result result = measure(row.name(), row.workload().get(), sciPy);
        if (row.headline()) {
          headline.add(result);
        }
      }
    }
    System.out.println();
    printMean("cold, best native / ours", headline, "cold", result -> result.fastestNative() / result.ours);
    printMean("cold, ARPACK / ours", headline, "cold", result -> result.seconds("ARPACK") / result.ours);
    printMean("warm, best native / ours", headline, "warm", result -> result.fastestNative() / result.ours);
  }

  private static Result measure(String name, Workload workload, boolean sciPy)
      throws IOException, InterruptedException {
    Timed<Eigenspace> ours = Timed.best(workload::solve);
    Verifier verifier = new Verifier(workload, ours.result().basis());
    Map<String, Timed<DMatrixRMaj>> runs = new LinkedHashMap<>(Outside.run(workload, sciPy));
    runs.put("ARPACK", Timed.best(() -> JvmPeers.arpack(workload)));
    if (workload.matrix().getNumCols() <= LARGEST_FOR_EJML) {
      runs.put("EJML", Timed.best(() -> JvmPeers.ejml(workload)));
    }
    Map<String, Double> others = new LinkedHashMap<>();
    runs.forEach((solver, timed) ->
        others.put(solver, verifier.accepts(timed.result()) ? timed.seconds() : Double.POSITIVE_INFINITY));
    if (!ours.result().converged() || !verifier.accepts(ours.result().basis())) {
      throw new IllegalStateException(name + ": our own answer fails the check: " + ours.result());
    }
    Result result = new Result(name, ours.seconds(), others);
    boolean confirmed = others.entrySet().stream()
        .anyMatch(other -> !other.getKey().equals(Outside.PLAIN) && Double.isFinite(other.getValue()));
    List<String> cells = new ArrayList<>(List.of(confirmed ? name : name + " (no peer agrees)",
        Long.toString(ours.result().products()), format(result.ours)));
    COLUMNS.forEach(solver -> cells.add(format(result.seconds(solver))));
    cells.add(format(result.fastestNative() / result.ours));
    cells.add(format(result.seconds("ARPACK") / result.ours));
    cells.add(format(result.seconds(Outside.PLAIN_ARPACK) / result.seconds(Outside.PLAIN)));
    System.out.println("| " + String.join(" | ", cells) + " |");
    return result;
  }

  private static void printMean(String title, List<Result> results, String kind, ToDoubleFunction<Result> ratio) {
    results.stream().filter(result -> result.name.endsWith(kind)).mapToDouble(ratio).map(Math::log).average()
        .ifPresent(mean -> System.out.println("Geometric mean, " + title + ": " + format(Math.exp(mean))));
  }

  private static String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : "fails";
    }
    return String.format(Locale.ROOT, value >= 100 ? "%.0f" : value >= 1 ? "%.1f" : "%.2g", value);
  }
}
