package org.ojanewton.experiments;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.plot.Chart;
import org.ojanewton.internal.plot.Chart.Axis;
import org.ojanewton.internal.plot.Scale;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.Outcome;
import org.ojanewton.newton.PlainNewton;
import org.ojanewton.newton.Run;

/** The first experiment: 50 iterations of plain Newton from next to a zero, and of geometric Newton as a control. */
record Drift(List<Run> plain, List<Run> geometric) {
  private static final double PERTURBATION = 1e-6;
  private static final double DRIFTED = 1000;

  static Drift measure(Problem problem, int runs, Random random) {
    List<Matrix> starts = Stream.generate(() -> problem.nearSolution(PERTURBATION, random)).limit(runs).toList();
    return new Drift(starts.stream().map(x -> PlainNewton.run(problem.field(), x, 0, Problem.ITERATIONS)).toList(),
        starts.stream().map(x -> GeometricNewton.run(problem.field(), x, 0, Problem.ITERATIONS)).toList());
  }

  /** The largest ratio of a residual to the best one before it. */
  static double rebound(double[] residuals) {
    double best = residuals[0];
    double rebound = 1;
    for (double residual : residuals) {
      rebound = residual > best ? Math.max(rebound, residual / best) : rebound;
      best = Math.min(best, residual);
    }
    return rebound;
  }

  /** How many of the runs rose to at least 1000 times the best residual that they had reached by then. */
  static long drifted(List<Run> runs) {
    return runs.stream().filter(run -> rebound(run.residuals()) >= DRIFTED).count();
  }

  /** How many plain runs ended early, on a system that the solver found singular. */
  long singular() {
    return plain.stream().filter(run -> run.status() == Outcome.SINGULAR).count();
  }

  /** The figures show the run with the median rebound; the table has every run. */
  Map<String, String> files() {
    Run shown = plain.stream().sorted(Comparator.comparingDouble(run -> rebound(run.residuals()))).toList()
        .get(plain.size() / 2);
    String which = " (run " + (plain.indexOf(shown) + 1) + " of " + plain.size() + ")";
    Chart residual = new Chart("Plain Newton near a zero" + which, Series.ITERATION,
        new Axis("norm of F(X)", Scale.LOGARITHMIC)).line("F", shown.residuals());
    Chart parts = new Chart("Parts of the plain update" + which, Series.ITERATION, new Axis("norm", Scale.LOGARITHMIC))
        .line("K", shown.perpendicularNorms()).line("XS", shown.symmetricNorms())
        .line("XΩ", shown.antisymmetricNorms());
    StringBuilder csv = new StringBuilder("run,iteration,F,K,XS,XOmega\n");
    for (int i = 0; i < plain.size(); i++) {
      Run run = plain.get(i);
      double[][] columns = {run.residuals(), run.perpendicularNorms(), run.symmetricNorms(), run.antisymmetricNorms()};
      for (int k = 0; k <= run.steps(); k++) {
        csv.append(Series.row((i + 1) + "," + k, k, columns));
      }
    }
    return Map.of("plain-residual.svg", residual.svg(), "plain-update.svg", parts.svg(), "plain.csv", csv.toString());
  }
}
