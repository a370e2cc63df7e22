package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Projectors.antisymmetric;
import static org.ojanewton.geometry.Projectors.perpendicular;
import static org.ojanewton.geometry.Projectors.symmetric;
import static org.ojanewton.propositions.model.Near.assertNear;
import static org.ojanewton.propositions.model.Near.assertZero;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.OjaField;
import org.ojanewton.laws.Laws;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.PlainNewton;
import org.ojanewton.newton.Run;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** Newton's method without the quotient solves DF(X)[Z] = −F(X), and nothing keeps its updates from rotating X. */
class PlainNewtonProperties implements Generators {
  @Property(seed = "1", tries = 40)
  void aStepSatisfiesThePlainEquation(@ForAll("tame") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.z();
    Matrix step = PlainNewton.step(field, x, 1e-6);
    assertZero(field.derivative(x, step).plus(field.value(x)), 1e-6 * field.value(x).norm());
  }

  @Property(seed = "2", tries = 40)
  void anUpdateIsRecordedWithItsThreeParts(@ForAll("tame") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.z();
    Run run = PlainNewton.run(field, x, 0, 1);
    Matrix z = run.point().minus(x);
    double error = s.epsilon() * Math.pow(x.norm() * x.pseudoInverse().norm(), 2) * (z.norm() + x.norm());
    assertArrayEquals(new double[] {perpendicular(x, z).norm()}, run.perpendicularNorms(), error);
    assertArrayEquals(new double[] {symmetric(x, z).norm()}, run.symmetricNorms(), error);
    assertArrayEquals(new double[] {antisymmetric(x, z).norm()}, run.antisymmetricNorms(), error);
    assertArrayEquals(new double[] {field.value(x).norm(), field.value(run.point()).norm()}, run.residuals());
    assertArrayEquals(new double[] {0, 1}, run.times());
  }

  @Property(seed = "3", tries = 30)
  void aRunEndsWithinItsLimitAndReportsItsTestTruthfully(@ForAll("any") Sample s) {
    OjaField field = new OjaField(s.operator());
    Run run = PlainNewton.run(field, s.x(), 1e-6, 10);
    assertTrue(run.steps() <= 10);
    assertEquals(Laws.fieldConvergence(field, run.point(), 1e-6, true).holds(), run.converged());
  }

  /** With one column there is nothing to rotate. */
  @Property(seed = "4", tries = 30)
  void forOneColumnItIsTheGeometricMethod(@ForAll("tame") Sample any) {
    Sample s = new Sample(any.n(), 1, 0, any.spectrum(), 0, 0, any.scaleA(), any.seed());
    OjaField field = new OjaField(s.operator());
    Matrix step = GeometricNewton.step(field, s.nearZero(0.1), 1e-8);
    assertNear(step, PlainNewton.step(field, s.nearZero(0.1), 1e-8), s.epsilon() * step.norm());
  }

  @Property(seed = "5", tries = 10)
  void atAZeroItsUpdatesAreMostlyRotations(@ForAll("tame") Sample any) {
    Sample s = new Sample(6, 3, 0, Spectrum.EVEN, 0, 0, 0, any.seed());
    OjaField field = new OjaField(s.operator());
    Run plain = PlainNewton.run(field, s.nearZero(1e-6), 0, 20);
    Run geometric = GeometricNewton.run(field, s.nearZero(1e-6), 0, 20);
    assertTrue(Arrays.stream(plain.antisymmetricNorms()).max().orElseThrow() > 1e-3);
    assertTrue(Arrays.stream(geometric.antisymmetricNorms()).max().orElseThrow() < 1e-20);
  }
}
