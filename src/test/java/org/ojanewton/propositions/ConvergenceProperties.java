package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.laws.Laws;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.Outcome;
import org.ojanewton.newton.Run;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;

/** Geometric Newton ends, says "converged" just when its test holds, and near a zero converges quadratically. */
class ConvergenceProperties implements Generators {
  @Property(seed = "1", tries = 60)
  @StatisticsReport(onFailureOnly = true)
  void aRunEndsWithinItsLimitAndReportsItsTestTruthfully(
      @ForAll("any") Sample s, @ForAll @IntRange(max = 12) int limit) {
    OjaField field = new OjaField(s.operator());
    Run run = GeometricNewton.run(field, s.seed() % 2 == 0 ? s.x() : s.nearZero(1), 1e-6, limit);
    Statistics.label("converged").collect(run.converged()).coverage(c -> c.check(true).count(count -> count > 10));
    assertTrue(run.steps() <= limit);
    assertEquals(Laws.convergence(field, run.point(), 1e-6, true).holds(), run.converged());
    assertEquals(run.converged(), run.status() == Outcome.CONVERGED);
    assertTrue(run.status() != Outcome.STEP_LIMIT || run.steps() == limit);
    assertEquals(Lift.value(field, run.point()).norm(), run.residuals()[run.steps()]);
  }

  /** In units of gap/‖A‖, the distance e to the zero becomes at most a small multiple of e². */
  @Property(seed = "2", tries = 40)
  void aStepNearAZeroSquaresTheDistance(@ForAll("tame") Sample s) {
    OjaField field = new OjaField(s.operator());
    double unit = s.gap() / Math.pow(10, s.scaleA());
    for (double distance : new double[] {1e-2, 1e-3}) {
      Matrix x = s.nearZero(distance);
      Matrix next = Quotient.retract(x, GeometricNewton.step(field, x, distance * distance * unit + 1e-7));
      assertTrue(Quotient.distance(next, s.zero()) <= 4 * distance * distance * unit + s.epsilon() / unit);
    }
  }

  @Property(seed = "3", tries = 40)
  void aRunFromNearAZeroReachesThatZeroInAFewSteps(@ForAll("tame") Sample s) {
    Run run = GeometricNewton.run(new OjaField(s.operator()), s.nearZero(0.01), 1e-13, 4);
    assertEquals(Outcome.CONVERGED, run.status());
    assertTrue(Quotient.distance(run.point(), s.zero()) <= 1e-12 * s.a().norm() / s.gap());
  }

  @Property(seed = "4", tries = 20)
  void aZeroNeedsNoStep(@ForAll("any") Sample s) {
    Run run = GeometricNewton.run(new OjaField(s.operator()), s.zero(), 1e-10, 5);
    assertTrue(run.converged());
    assertEquals(0, run.steps());
  }

  /** For A = I and X = tx with a unit x, F = t(1 − t²)x: Newton maps t to 2t³/(3t² − 1), which is 0 only at t = 0. */
  @Example
  void columnsThatShrinkToZeroAreNotCalledConverged() {
    Run run = GeometricNewton.run(identityField(1), Matrix.of(new double[][] {{0.1}, {0}}), 1e-10, 50);
    assertEquals(Outcome.RANK_LOST, run.status());
    assertTrue(run.point().hasFullRank());
  }

  @Example
  void anOverflowIsAStatus() {
    Run run = GeometricNewton.run(identityField(1e300), Matrix.of(new double[][] {{1e100}, {0}}), 1e-10, 50);
    assertEquals(Outcome.DIVERGED, run.status());
  }

  @Example
  void anInterruptionIsAStatusAndStaysSet() {
    Thread.currentThread().interrupt();
    try {
      assertEquals(Outcome.INTERRUPTED,
          GeometricNewton.run(identityField(1), Matrix.of(new double[][] {{2}, {0}}), 1e-10, 50).status());
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  private static OjaField identityField(double scale) {
    return new OjaField(SymmetricOperator.of(CommonOps_DDRM.diag(scale, scale)));
  }
}
