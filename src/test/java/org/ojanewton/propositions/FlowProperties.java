package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.laws.Laws;
import org.ojanewton.newton.Flow;
import org.ojanewton.newton.Outcome;
import org.ojanewton.newton.Run;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** Oja's flow dX/dt = F(X) converges, linearly, to an orthonormal basis of the principal subspace. */
class FlowProperties implements Generators {
  @Property(seed = "1", tries = 20)
  void fromAnyStartItReachesAnOrthonormalBasisOfThePrincipalSubspace(@ForAll("gapped") Sample s) {
    Run run = Flow.run(new OjaField(s.operator()), s.x(), 1e-3, 1e-10, 5000);
    assertEquals(Outcome.CONVERGED, run.status());
    assertTrue(Quotient.distance(run.point(), s.zero()) <= 4e-10 * s.a().norm() / s.gap());
  }

  /** The slowest mode of the Jacobian decays as exp(−gap·t). */
  @Property(seed = "2", tries = 10)
  void theResidualFallsExponentiallyAtTheRateOfTheGap(@ForAll("gapped") Sample s) {
    Run run = Flow.run(new OjaField(s.operator()), s.nearZero(1), 1e-4, 1e-11, 5000);
    int from = 3 * run.steps() / 4;
    int to = run.steps();
    double rate = Math.log(run.residuals()[from] / run.residuals()[to]) / (run.times()[to] - run.times()[from]);
    assertEquals(1, rate / s.gap(), 0.01);
  }

  /** For A = aI and one column, y = ‖X‖² obeys the logistic equation y' = 2ay(1 − y). */
  @Property(seed = "3", tries = 10)
  void theIntegratorFollowsAKnownSolutionToItsAccuracy(@ForAll @IntRange(min = 3, max = 8) int digits) {
    double accuracy = Math.pow(10, -digits);
    Run run = Flow.run(logistic(), Matrix.of(new double[][] {{0.06}, {0.08}}), accuracy, 0.3, 1000);
    assertTrue(run.converged());
    assertEquals(logisticNorm(0.1, run.times()[run.steps()]), run.point().norm(), accuracy);
    assertEquals(run.point().norm() - 0.1, Arrays.stream(run.symmetricNorms()).sum(), 1e-13);
  }

  @Example
  void halvingAStepDividesItsErrorByTwoToTheFifth() {
    Matrix x = Matrix.of(new double[][] {{0.3}, {0}});
    double whole = Flow.step(logistic(), x, 0.01).norm() - logisticNorm(0.3, 0.01);
    double half = Flow.step(logistic(), x, 0.005).norm() - logisticNorm(0.3, 0.005);
    assertEquals(32, whole / half, 2);
  }

  @Property(seed = "4", tries = 40)
  void aRunEndsWithinItsLimitAndReportsItsTestTruthfully(
      @ForAll("any") Sample s, @ForAll @IntRange(max = 20) int limit) {
    OjaField field = new OjaField(s.operator());
    Run run = Flow.run(field, s.x(), 1e-3, 0.1, limit);
    assertTrue(run.steps() <= limit);
    assertEquals(Laws.fieldConvergence(field, run.point(), 0.1, true).holds(), run.converged());
  }

  @Provide
  Arbitrary<Sample> gapped() {
    return tame().filter(s -> s.spectrum() != Spectrum.INTERIOR && s.spectrum() != Spectrum.GRADED);
  }

  private static OjaField logistic() {
    return new OjaField(SymmetricOperator.of(CommonOps_DDRM.diag(3, 3)));
  }

  private static double logisticNorm(double start, double time) {
    return 1 / Math.sqrt(1 + (1 / (start * start) - 1) * Math.exp(-6 * time));
  }
}
