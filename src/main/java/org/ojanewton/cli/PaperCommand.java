package org.ojanewton.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ojanewton.experiments.Experiments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code oja paper}: reruns the paper's experiments and writes their figures and data. */
@Command(
    name = "paper",
    header = "Rerun the paper's experiments, and write their figures and data.",
    description = "Plain Newton next to a zero, geometric Newton from random starts, and both beside Oja's flow, "
        + "for n = 6 and p = 3. Writes SVG figures, CSV data and summary.json.",
    footer = {"", "Examples:", "  oja paper --out figures", "  oja paper --out figures --seed 7 --runs 1000 --json"})
final class PaperCommand extends Subcommand {
  @Option(names = "--out", paramLabel = "DIR", required = true, order = 1,
      description = "The directory to write to; it is created if missing.")
  Path directory = Path.of("");

  @Option(names = "--runs", paramLabel = "K", order = 2, description = "Number of random starts (default: 10000).")
  int runs = 10_000;

  @Option(names = "--seed", paramLabel = "S", order = 3, description = "Seed of the matrix and starts (default: 2008).")
  long seed = 2008;

  @Option(names = "--threads", paramLabel = "K", order = 4, description = "Use at most K threads (default: all).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--json", order = 5, description = "Print summary.json in place of the findings.")
  boolean json;

  @Override
  int run(Invocation call) throws IOException {
    SharedOptions.require(threads >= 1, "--threads must be at least 1, not " + threads);
    Path existing = directory.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    SharedOptions.require(Files.isDirectory(existing), existing + ": is a file, but --out needs a directory");
    SharedOptions.require(Files.isWritable(existing), existing + ": permission denied");

    call.progress("running " + runs + " starts");
    Experiments experiments = new Experiments(seed, runs, threads);
    Map<String, String> files = experiments.files();
    Files.createDirectories(directory);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = directory.resolve(file.getKey());
      call.reserve(path);
      call.write(path, file.getValue());
    }
    if (json) {
      call.out().print(files.get("summary.json"));
    } else {
      call.out().print(experiments.findings());
      call.out().println("Wrote " + files.size() + " files to " + directory + ".");
    }
    return 0;
  }
}
