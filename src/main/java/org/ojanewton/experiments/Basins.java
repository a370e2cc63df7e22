package org.ojanewton.experiments;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.plot.Bars;
import org.ojanewton.internal.plot.Chart.Axis;
import org.ojanewton.internal.plot.Scale;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.Run;

/** The second experiment: which eigenspace geometric Newton reaches from Gaussian starts, and how fast. */
record Basins(List<Ending> endings) {
  private static final double TOLERANCE = 1e-12;

  /** Where a run ended, after how many steps, at what order of convergence and at what ‖XᵀX − I‖. */
  record Ending(String eigenspace, int steps, double order, double orthogonality) {}

  static Basins measure(Problem problem, int runs, Random random, Workers workers) {
    List<Matrix> starts = Stream.generate(() -> Matrix.gaussian(Problem.N, Problem.P, random)).limit(runs).toList();
    Ending[] endings = new Ending[runs];
    workers.run(runs, i -> endings[i] = follow(problem, starts.get(i)));
    return new Basins(Arrays.asList(endings));
  }

  /** One step past the tolerance reaches rounding level, where the rest of the 50 iterations would change nothing. */
  static Ending follow(Problem problem, Matrix start) {
    Run run = GeometricNewton.run(problem.field(), start, TOLERANCE, Problem.ITERATIONS);
    Matrix x = run.point();
    if (run.converged() && run.steps() < Problem.ITERATIONS) {
      x = GeometricNewton.run(problem.field(), x, 0, 1).point();
    }
    return new Ending(problem.classify(x), run.steps(), run.converged() ? Series.order(run.residuals()) : Double.NaN,
        x.transposeTimes(x).minus(Matrix.identity(Problem.P)).norm());
  }

  /** The number of runs for each of the 20 eigenspaces. */
  Map<String, Integer> counts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    Problem.eigenspaces().forEach(name -> counts.put(name, 0));
    classified().forEach(ending -> counts.merge(ending.eigenspace(), 1, Integer::sum));
    return counts;
  }

  long unclassified() {
    return endings.size() - classified().count();
  }

  double medianSteps() {
    return Series.median(classified().mapToDouble(Ending::steps));
  }

  double medianOrder() {
    return Series.median(classified().mapToDouble(Ending::order));
  }

  double worstOrthogonality() {
    return classified().mapToDouble(Ending::orthogonality).max().orElse(Double.NaN);
  }

  private Stream<Ending> classified() {
    return endings.stream().filter(ending -> !ending.eigenspace().equals(Problem.NONE));
  }

  Map<String, String> files() {
    String csv = counts().entrySet().stream().map(basin -> basin.getKey() + "," + basin.getValue() + "\n")
        .collect(Collectors.joining("", "eigenspace,runs\n", ""));
    return Map.of("basins-linear.svg", bars(new Axis("runs", Scale.WHOLE)),
        "basins-log.svg", bars(new Axis("runs (logarithmic)", Scale.LOGARITHMIC)), "basins.csv", csv);
  }

  private String bars(Axis axis) {
    return Bars.svg("Geometric Newton from " + endings.size() + " random starts", "eigenspace", axis,
        Problem.eigenspaces(), counts().values().stream().mapToDouble(Integer::doubleValue).toArray());
  }
}
