package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Projectors.horizontal;
import static org.ojanewton.propositions.model.Near.assertZero;

import java.util.Arrays;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.laws.Laws;
import org.ojanewton.laws.Verdict;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.Outcome;
import org.ojanewton.newton.PlainNewton;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** The step Z satisfies ‖Ph(Dξ(X)[Z]) + ξ(X)‖ ≤ forcing·‖ξ(X)‖, whichever linear solver proposed it. */
class NewtonEquationProperties implements Generators {
  @Property(seed = "1", tries = 60)
  @StatisticsReport(onFailureOnly = true)
  void aStepSatisfiesTheEquationToItsForcingTerm(@ForAll("any") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.x();
    Matrix step = GeometricNewton.step(field, x, 0.01);
    Statistics.label("solved").collect(step != null).coverage(c -> c.check(true).percentage(share -> share > 50));
    if (step != null) {
      Matrix lift = Lift.value(field, x);
      assertZero(Lift.jacobian(field, x, step).plus(lift), 0.01 * lift.norm());
      Verdict law = Laws.newtonStep(field, x, 0.01, step);
      assertTrue(law.holds(), law::toString);
    }
  }

  @Property(seed = "2", tries = 8)
  void gmresReachesEachForcingTermNearAZero(@ForAll("tame") Sample small) {
    Sample s = new Sample(30, 5, 0, Spectrum.EVEN, 0, 0, small.scaleA(), small.seed());
    OjaField field = new OjaField(s.operator());
    Matrix x = s.nearZero(0.1);
    Matrix lift = Lift.value(field, x);
    for (double forcing : new double[] {0.5, 1e-3, 1e-8}) {
      Matrix step = GeometricNewton.step(field, x, forcing);
      assertZero(horizontal(x, Lift.derivative(field, x, step)).plus(lift), forcing * lift.norm());
    }
  }

  /** The exact equation is built from the derivative of the lift, as the paper builds it, not from our shortcut. */
  @Property(seed = "3", tries = 10)
  void theComputedStepSatisfiesTheEquationEvaluatedOverTheRationals(@ForAll("exact") Exact e) {
    Matrix step = GeometricNewton.step(new OjaField(SymmetricOperator.of(e.a().toEjml())), e.x(), 1e-9);
    Assume.that(step != null);
    e.model().set("step", step).set("forcing", 1e-9)
        .holds("WITHIN(ADD(PH(x, DXI(oja, x, step)), XI(oja, x)), forcing, XI(oja, x))");
  }

  /** The first entry of F is ±1/2 whatever the step, so no forcing term below 0.44 can be met. */
  @Example
  void whereATightForcingTermIsOutOfReachARunSettlesForALooseOne() {
    Matrix first = Matrix.of(CommonOps_DDRM.identity(200, 1));
    EquivariantField stubborn = new EquivariantField() {
      @Override
      public Matrix value(Matrix x) {
        return derivative(x, x).plus(first.scale(Math.signum(x.get(0, 0)) / 2));
      }

      @Override
      public Matrix derivative(Matrix x, Matrix z) {
        return z.minus(first.scale(z.get(0, 0)));
      }
    };
    Matrix x = first.scale(10).plus(Matrix.of(new DMatrixRMaj(200, 1, true, Arrays.copyOf(new double[] {0, 1}, 200))));
    assertNull(GeometricNewton.step(stubborn, x, 0.1));
    assertEquals(0.5, GeometricNewton.run(stubborn, x, 0, 1).residuals()[1], 1e-12);
  }

  @Example
  void anEquationWithNoSolutionGivesNoStep() {
    EquivariantField flat = new EquivariantField() {
      @Override
      public Matrix value(Matrix x) {
        return x.scale(1 / x.norm());
      }

      @Override
      public Matrix derivative(Matrix x, Matrix z) {
        return z.minus(x.scale(x.dot(z) / x.dot(x))).scale(1 / x.norm());
      }
    };
    Matrix x = Matrix.of(new double[][] {{1}, {0}});
    assertNull(GeometricNewton.step(flat, x, 0.5));
    assertNull(PlainNewton.step(flat, x, 0.5));
    assertEquals(Outcome.SINGULAR, GeometricNewton.run(flat, x, 0, 10).status());
    assertEquals(Outcome.SINGULAR, PlainNewton.run(flat, x, 0, 10).status());
  }
}
