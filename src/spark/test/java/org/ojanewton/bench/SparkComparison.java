package org.ojanewton.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.io.FileUtils;
import org.apache.spark.serializer.JavaSerializer;
import org.ojanewton.spark.Traffic;
import org.ojanewton.spark.TwoExecutors;

/** The benchmarks on Spark, on two executor processes with one core each. */
public final class SparkComparison {
  private SparkComparison() {}

  /** Takes a size, of which 1 is the full one and the default, and then "tables" or "graph" to run only that. */
  public static void main(String[] args) throws IOException, InterruptedException {
    double size = args.length > 0 ? Double.parseDouble(args[0]) : 1;
    String part = args.length > 1 ? args[1] : "both";
    if (!(size >= 0.001) || !part.matches("tables|graph|both")) {
      throw new IllegalArgumentException("usage: [SIZE [tables|graph]], with a size of at least 0.001");
    }
    Path directory = Files.createTempDirectory("oja-spark");
    try (TwoExecutors cluster = new TwoExecutors(JavaSerializer.class, "4g", directory)) {
      if (!part.equals("graph")) {
        new TableComparison(cluster.session()).run(size);
      }
      if (!part.equals("tables")) {
        new GraphComparison(cluster).run(size);
      }
    } finally {
      FileUtils.deleteDirectory(directory.toFile());
    }
  }

  static String effort(Traffic<?> run) {
    return String.format(Locale.ROOT, "%.1f MB, %.1f s", (run.sent() + run.returned()) / 1e6, run.seconds());
  }

  /** Shows a ratio, and beside it the least that is wanted unless that is 0. */
  static String ratio(double ratio, String what, int target) {
    return String.format(Locale.ROOT, "%.1f times %s", ratio, what)
        + (target == 0 ? "" : ", target " + target + (ratio >= target ? "" : " MISSED"));
  }
}
