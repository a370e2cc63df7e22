package org.ojanewton.experiments;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.ojanewton.internal.kernel.Workers;

/** One run of the paper's experiments. It needs the libraries that the command's jar bundles: Gson and JFreeChart. */
public final class Experiments {
  private static final int PLAIN_RUNS = 100;
  private static final int MOST_RUNS = 1_000_000;

  private final long seed;
  private final Problem problem;
  private final Drift drift;
  private final Race race;
  private final Basins basins;

  /**
   * Runs the experiments on the matrix that the seed gives. The results do not depend on the number of threads.
   *
   * @param runs the number of random starts of geometric Newton, 10,000 in the paper; plain Newton takes at most 100
   */
  public Experiments(long seed, int runs, int threads) {
    if (runs < 1 || runs > MOST_RUNS) {
      throw new IllegalArgumentException("the number of runs must be from 1 to " + MOST_RUNS + ", not " + runs);
    }
    Workers workers = Workers.of(threads);
    // Random alone would draw nearly the same first eigenvalue for all small seeds.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    this.seed = seed;
    problem = new Problem(random);
    race = Race.measure(problem, random);
    drift = Drift.measure(problem, Math.min(runs, PLAIN_RUNS), random);
    basins = Basins.measure(problem, runs, random, workers);
  }

  /** Returns the text of each file by its name: figures as SVG, their data as CSV, and {@code summary.json}. */
  public Map<String, String> files() {
    Map<String, String> files = new TreeMap<>(drift.files());
    files.putAll(basins.files());
    files.putAll(race.files());
    files.put("summary.json", summary());
    return files;
  }

  /** Returns the main findings, as a few lines for a person to read. */
  public String findings() {
    return String.format(Locale.ROOT, """
        Geometric Newton: %d of %d random starts reached an eigenspace, %d the dominant one.
          Medians: %.0f steps, order of convergence %.2f.
        Plain Newton: %d of %d runs from next to a zero drifted away again (geometric: %d).
        Oja's flow: decay rate %.4f, for an eigenvalue gap of %.4f.
        """.replace("\n", "%n"),
        basins.endings().size() - basins.unclassified(), basins.endings().size(), basins.counts().get("123"),
        basins.medianSteps(), basins.medianOrder(), Drift.drifted(drift.plain()), drift.plain().size(),
        Drift.drifted(drift.geometric()), race.flowRate(), problem.gap());
  }

  private String summary() {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("seed", seed);
    summary.put("eigenvalues", problem.eigenvalues());
    summary.put("runs", basins.endings().size());
    summary.put("basins", basins.counts());
    summary.put("unclassified", basins.unclassified());
    summary.put("steps", basins.medianSteps());
    summary.put("order", basins.medianOrder());
    summary.put("orthogonality", basins.worstOrthogonality());
    summary.put("plainDrifted", Drift.drifted(drift.plain()));
    summary.put("plainSingular", drift.singular());
    summary.put("geometricDrifted", Drift.drifted(drift.geometric()));
    summary.put("flowRate", race.flowRate());
    // JSON has no NaN, which is the median of no runs.
    summary.replaceAll((name, value) -> value instanceof Double x && !Double.isFinite(x) ? JsonNull.INSTANCE : value);
    return new GsonBuilder().setPrettyPrinting().serializeNulls().create().toJson(summary) + "\n";
  }
}
