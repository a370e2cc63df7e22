package org.ojanewton.experiments;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.plot.Chart;
import org.ojanewton.internal.plot.Chart.Axis;
import org.ojanewton.internal.plot.Scale;
import org.ojanewton.newton.Flow;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.PlainNewton;
import org.ojanewton.newton.Run;

/** The third experiment: the two Newton methods and Oja's flow, from one start near the dominant eigenspace. */
record Race(Run geometric, Run plain, Run flow) {
  private static final double PERTURBATION = 0.05;
  private static final double FLOW_ACCURACY = 1e-3;
  private static final double FLOW_TOLERANCE = 1e-11;
  private static final int FLOW_STEPS = 50_000;

  static Race measure(Problem problem, Random random) {
    Matrix start = problem.nearSolution(PERTURBATION, random);
    return new Race(GeometricNewton.run(problem.field(), start, 0, Problem.ITERATIONS),
        PlainNewton.run(problem.field(), start, 0, Problem.ITERATIONS),
        Flow.run(problem.field(), start, FLOW_ACCURACY, FLOW_TOLERANCE, FLOW_STEPS));
  }

  /** The c in ‖F‖ = C exp(−ct), over the second half of the flow's steps. */
  double flowRate() {
    double[] residuals = flow.residuals();
    double[] times = flow.times();
    int last = flow.steps();
    return StrictMath.log(residuals[last / 2] / residuals[last]) / (times[last] - times[last / 2]);
  }

  Map<String, String> files() {
    double[][] columns = {geometric.residuals(), plain.residuals(), head(flow.residuals()), head(flow.times())};
    Chart chart = new Chart("Three methods from one start", Series.ITERATION, new Axis("residual", Scale.LOGARITHMIC))
        .line("geometric Newton", columns[0]).line("plain Newton", columns[1]).line("Oja's flow", columns[2]);
    StringBuilder csv = new StringBuilder("iteration,geometric,plain,flow,flowTime\n");
    for (int k = 0; k <= Problem.ITERATIONS; k++) {
      csv.append(Series.row(Integer.toString(k), k, columns));
    }
    return Map.of("convergence.svg", chart.svg(), "convergence.csv", csv.toString());
  }

  private static double[] head(double[] series) {
    return Arrays.stream(series).limit(Problem.ITERATIONS + 1).toArray();
  }
}
