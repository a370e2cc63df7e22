package org.ojanewton.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Step;
import picocli.CommandLine.Option;

/** The options that every command on a matrix or a table takes. One that is absent keeps the library's default. */
final class SharedOptions {
  @Option(names = "--tol", paramLabel = "T", order = 100,
      description = "Relative tolerance of each residual (default: 1e-10).")
  @Nullable Double tolerance;

  @Option(names = "--max-steps", paramLabel = "K", order = 101, description = "Stop after K steps (default: 1000).")
  @Nullable Integer maxSteps;

  @Option(names = "--vectors", paramLabel = "OUT", order = 102,
      description = "Write the n x p basis as .mtx, .csv, .tsv or .npy, with or without .gz.")
  @Nullable Path vectors;

  @Option(names = "--json", order = 103, description = "Print one JSON object in place of the table.")
  boolean json;

  @Option(names = "--report", paramLabel = "OUT.html", order = 104, description = "Write a self-contained HTML page.")
  @Nullable Path report;

  @Option(names = "--threads", paramLabel = "K", order = 105, description = "Use at most K threads (default: all).")
  @Nullable Integer threads;

  @Option(names = "--seed", paramLabel = "S", order = 106, description = "Seed of the random columns (default: fixed).")
  @Nullable Long seed;

  @Option(names = "--verbose", order = 107, description = "Say on standard error how the solver went about it.")
  boolean verbose;

  /** Checks the options and the names of the outputs, so that a slip is found before any long work. */
  void reserve(Invocation call) throws IOException {
    require(tolerance == null || (tolerance >= 0 && tolerance < 1),
        "--tol must be from 0 to below 1, not " + tolerance);
    require(maxSteps == null || maxSteps >= 0, "--max-steps must be at least 0, not " + maxSteps);
    require(threads == null || threads >= 1, "--threads must be at least 1, not " + threads);
    if (threads != null) {
      call.threads(threads);
    }
    if (vectors != null) {
      call.reserveTable(vectors);
    }
    if (report != null) {
      // "--report a.mtx b.mtx" is a slip that would cost a file.
      require(report.toString().matches("(?is).*\\.html?"), report + ": the name of a report must end in .html");
      call.reserve(report);
    }
  }

  static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Applies the options to a solver, and shows its steps as progress. */
  Eigensolver configure(Eigensolver solver, Invocation call) {
    return configure(solver, call, Eigensolver::listener, Eigensolver::tolerance, Eigensolver::maxSteps,
        Eigensolver::threads, Eigensolver::seed);
  }

  /** Does the same for any solver, through its five setters. */
  <S> S configure(S solver, Invocation call, BiFunction<S, Consumer<Step>, S> withListener,
      BiFunction<S, Double, S> withTolerance, BiFunction<S, Integer, S> withMaxSteps,
      BiFunction<S, Integer, S> withThreads, BiFunction<S, Long, S> withSeed) {
    S result = withListener.apply(solver, progress(call));
    // No residual is asked to be below the rounding error, so the least tolerance means the same as 0.
    result = tolerance == null ? result : withTolerance.apply(result, Math.max(tolerance, Double.MIN_VALUE));
    result = maxSteps == null ? result : withMaxSteps.apply(result, maxSteps);
    result = threads == null ? result : withThreads.apply(result, threads);
    return seed == null ? result : withSeed.apply(result, seed);
  }

  /** Returns a listener that shows each step of a solve. */
  static Consumer<Step> progress(Invocation call) {
    int[] steps = {0};
    return step -> {
      if (call.watched()) {
        call.progress("step " + steps[0]++ + " (" + Result.word(step.phase()) + "), residual "
            + TextTable.rough(step.residual()));
      }
    };
  }
}
