package org.ojanewton.cli;

import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Request;
import picocli.CommandLine.Option;

/** The options that say how a file stands for a symmetric matrix. */
final class MatrixOptions {
  static final String SYMMETRIZE = "--symmetrize";
  static final String LAYOUT = "dense or entries: whether a line of text is a row, or one entry (default: by content).";

  @Option(names = SYMMETRIZE, order = 50, description = "Solve for the symmetric part, (A + A')/2, of each matrix.")
  boolean symmetrize;

  @Option(names = "--graph", paramLabel = "FORM", order = 51,
      description = "FILE is an edge list or an adjacency matrix; FORM is adjacency, laplacian or normalized.")
  @Nullable Graph graph;

  @Option(names = "--layout", paramLabel = "KIND", order = 52, description = LAYOUT)
  Request.Text layout = Request.Text.AUTO;
}
