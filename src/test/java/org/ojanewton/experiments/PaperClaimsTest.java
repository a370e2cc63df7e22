package org.ojanewton.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.Run;

/** The claims of the paper's Section 5 on a small sample, and the rules by which they are measured. */
class PaperClaimsTest {
  private static final Problem PROBLEM = new Problem(new Random(1));
  private static final Drift DRIFT = Drift.measure(PROBLEM, 10, new Random(2));
  private static final Basins BASINS = Basins.measure(PROBLEM, 100, new Random(3), Workers.of(1));

  @Test
  void plainNewtonLeavesAZeroThatGeometricNewtonKeeps() {
    assertTrue(Drift.drifted(DRIFT.plain()) >= 8, "drifted: " + Drift.drifted(DRIFT.plain()));
    assertEquals(0, Drift.drifted(DRIFT.geometric()));
    DRIFT.geometric().forEach(run -> assertEquals("123", PROBLEM.classify(run.point())));
  }

  @Test
  void nearAZeroThePlainUpdateIsMostlyARotation() {
    double excess = Series.median(DRIFT.plain().stream().flatMapToDouble(run -> IntStream.range(0, run.steps())
        .filter(k -> run.residuals()[k] < 1e-10)
        .mapToDouble(k -> run.antisymmetricNorms()[k] / (run.perpendicularNorms()[k] + run.symmetricNorms()[k]))));
    assertTrue(excess > 1e4, "rotation over the rest: " + excess);
  }

  @Test
  void randomStartsReachEigenspacesAndTheDominantOneMostOften() {
    assertTrue(BASINS.unclassified() <= 1, "unclassified: " + BASINS.unclassified());
    assertEquals(Collections.max(BASINS.counts().values()), BASINS.counts().get("123"));
    assertTrue(BASINS.counts().values().stream().filter(runs -> runs > 0).count() > 1, "only one basin was met");
  }

  @Test
  void convergenceIsQuadraticAndEndsOrthonormal() {
    assertEquals(2, BASINS.medianOrder(), 0.25);
    assertEquals(0, BASINS.worstOrthogonality(), 1e-13);
  }

  @Test
  void theFlowReachesThePrincipalSubspaceAtTheRateOfTheGap() {
    Race race = Race.measure(PROBLEM, new Random(4));
    assertTrue(race.flow().converged());
    assertEquals(0, PROBLEM.basis("456").transposeTimes(race.flow().point()).norm(), 1e-8);
    assertEquals(1, race.flowRate() / PROBLEM.gap(), 0.05);
  }

  @Test
  void stoppingEarlyGivesTheEigenspaceOfAllFiftyIterations() {
    Random random = new Random(5);
    for (int i = 0; i < 10; i++) {
      Matrix start = Matrix.gaussian(Problem.N, Problem.P, random);
      Run full = GeometricNewton.run(PROBLEM.field(), start, 0, Problem.ITERATIONS);
      assertEquals(PROBLEM.classify(full.point()), Basins.follow(PROBLEM, start).eigenspace());
    }
  }

  @Test
  void theRuleNamesEachEigenspaceInAnyBasisAndNothingElse() {
    Matrix rotation = Matrix.gaussian(Problem.P, Problem.P, new Random(6)).polarFactor();
    List<String> names = Problem.eigenspaces();
    assertEquals(20, names.stream().distinct().count());
    assertEquals(names, names.stream().map(name -> PROBLEM.classify(PROBLEM.basis(name).times(rotation))).toList());
    assertEquals(Problem.NONE, PROBLEM.classify(PROBLEM.nearSolution(1e-8, new Random(7))));
  }

  @Test
  void theMeasuresTellLinearFromQuadraticAndAFallFromARebound() {
    assertEquals(2, Series.order(new double[] {0.5, 1e-2, 1e-4, 1e-8, 3e-16, 2e-16}), 1e-12);
    assertEquals(1, Series.order(new double[] {1e-2, 1e-4, 1e-6}), 1e-12);
    assertEquals(Double.NaN, Series.order(new double[] {1e-2, 1e-4, 1e-3}));
    assertEquals(1, Drift.rebound(new double[] {1, 1e-8, 0}));
    assertEquals(1e4, Drift.rebound(new double[] {1, 1e-8, 1e-4, 1e-16}), 1e-6);
    assertEquals(2.5, Series.median(Arrays.stream(new double[] {9, Double.NaN, 1, 3, 2})));
  }
}
