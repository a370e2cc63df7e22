package org.ojanewton.cli;

import java.io.IOException;
import picocli.CommandLine.Option;

/** One of the commands of {@code oja}, with its options filled in by picocli. */
abstract class Subcommand {
  @Option(names = {"-h", "--help"}, usageHelp = true, order = Integer.MAX_VALUE, description = "Show this help.")
  boolean help;

  /**
   * Does the work, and returns 0, or 1 if the result is not converged or not certified.
   *
   * @throws IllegalArgumentException on bad input, with a message for the user
   */
  abstract int run(Invocation call) throws IOException;
}
