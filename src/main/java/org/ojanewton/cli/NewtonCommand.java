package org.ojanewton.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.Phase;
import org.ojanewton.Step;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.OjaField;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.PlainNewton;
import org.ojanewton.newton.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The paper's two iterations on Oja's field, with nothing added. */
@Command(
    name = "newton",
    header = "The paper's iteration, literally: no start phase and no orthonormalisation.",
    customSynopsis = "oja newton FILE --start X --steps K [--method geometric|plain] [OPTIONS]",
    footer = {
      "",
      "It stops early at the tolerance; --tol 0 runs every step. --vectors writes the last iterate as it is.",
      "",
      "Examples:",
      "  oja newton a.mtx --start x0.csv --steps 1 --vectors x1.csv",
      "  oja newton a.mtx --start x0.csv --steps 50 --method plain --tol 0"
    })
final class NewtonCommand extends MatrixCommand {
  private static final double TOLERANCE = 1e-10;

  /** Which Newton equation is solved. */
  enum Method {
    GEOMETRIC,
    PLAIN
  }

  @Option(names = "--start", paramLabel = "X", required = true, order = 1, description = "n x p, of full rank.")
  String start = "";

  @Option(names = "--steps", paramLabel = "K", required = true, order = 2, description = "Take at most K steps.")
  int steps;

  @Option(names = "--method", paramLabel = "NAME", order = 3,
      description = "geometric (the default): on the quotient by rotations; plain: on all n x p matrices.")
  Method method = Method.GEOMETRIC;

  @Override
  void check() {
    SharedOptions.require(steps >= 0, "--steps must be at least 0, not " + steps);
  }

  @Override
  String title(int pairs) {
    return "After " + Result.word(method) + " Newton: " + Result.counted(pairs, "Ritz value");
  }

  @Override
  Result compute(SymmetricOperator matrix, Invocation call) throws IOException {
    DMatrixRMaj first = vectors(start, matrix, call);
    double tolerance = Objects.requireNonNullElse(options.tolerance, TOLERANCE);
    int limit = Math.min(steps, Objects.requireNonNullElse(options.maxSteps, steps));
    CountedOperator counted = new CountedOperator(matrix, call);
    long began = System.nanoTime();
    Run run = call.blaming(start, () -> method == Method.PLAIN
        ? PlainNewton.run(new OjaField(counted), Matrix.of(first), tolerance, limit)
        : GeometricNewton.run(new OjaField(counted), Matrix.of(first), tolerance, limit));
    Pairs ritz = call.blaming(file, () -> Pairs.ofSpan(counted, run.point()));
    double[] residuals = run.residuals();
    List<Step> history = IntStream.range(0, residuals.length)
        .mapToObj(k -> new Step(k == 0 ? Phase.START : Phase.NEWTON, residuals[k])).toList();
    if (!options.json) {
      printSteps(run, call);
    }
    return new Result(Result.word(run.status()),
        new Pairs(ritz.values(), ritz.residuals(), run.point().toEjml(), ritz.orthogonality()),
        new Result.Effort(counted.products(), counted.vectors(), Result.secondsSince(began), history), null);
  }

  /** Shows the field at each iterate, and the three parts of the update that led to it. */
  private void printSteps(Run run, Invocation call) {
    TextTable table = new TextTable("step", method == Method.PLAIN ? "|F|" : "|Ph F|", "|K|", "|X S|", "|X Omega|");
    double[] residuals = run.residuals();
    double[][] parts = {run.perpendicularNorms(), run.symmetricNorms(), run.antisymmetricNorms()};
    table.row("0", TextTable.rough(residuals[0]));
    for (int k = 0; k < run.steps(); k++) {
      table.row(Integer.toString(k + 1), TextTable.rough(residuals[k + 1]), TextTable.rough(parts[0][k]),
          TextTable.rough(parts[1][k]), TextTable.rough(parts[2][k]));
    }
    table.print(call.out());
    call.out().println();
  }
}
