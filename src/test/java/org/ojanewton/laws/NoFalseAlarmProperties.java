package org.ojanewton.laws;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Parts.skew;
import static org.ojanewton.geometry.Parts.sym;
import static org.ojanewton.geometry.Projectors.antisymmetric;
import static org.ojanewton.geometry.Projectors.horizontal;
import static org.ojanewton.geometry.Projectors.perpendicular;
import static org.ojanewton.geometry.Projectors.symmetric;
import static org.ojanewton.propositions.model.Near.assertHolds;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ojanewton.Eigensolver;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.Lift;
import org.ojanewton.field.LowRankField;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.geometry.Sylvester;
import org.ojanewton.internal.check.Assertions;
import org.ojanewton.newton.Flow;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.PlainNewton;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Near;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** Correct code breaks no law: not within the promised range, where the bounds are finite, and not far beyond it. */
class NoFalseAlarmProperties implements Generators {
  @Property(seed = "1", tries = 200)
  void upToConditionOneMillionEveryLawHoldsWithAFiniteBound(@ForAll("any") Sample s) {
    verdicts(s).forEach(Near::assertHolds);
  }

  @Property(seed = "2", tries = 300)
  void overflowUnderflowAndNearLossOfRankRaiseNoAlarm(@ForAll("wild") Sample s) {
    Assume.that(s.x().hasFullRank());
    verdicts(s).forEach(verdict -> assertTrue(verdict.holds(), verdict::toString));
  }

  @Property(seed = "3", tries = 60)
  void norDoTheIterationsFromSuchStarts(@ForAll("wild") Sample s) {
    Assume.that(s.x().hasFullRank());
    assertTrue(Assertions.ON, "run the tests with -ea");
    for (EquivariantField field : List.of(new OjaField(s.operator()), new LowRankField(s.operator()))) {
      assertDoesNotThrow(() -> GeometricNewton.run(field, s.x(), 1e-10, 4));
      assertDoesNotThrow(() -> PlainNewton.run(field, s.x(), 1e-10, 4));
      assertDoesNotThrow(() -> Flow.run(field, s.x(), 1e-3, 1e-10, 4));
    }
  }

  /** Triangular matrices like this one hide their condition from the diagonal, unlike the random ones above. */
  @Property(seed = "4", tries = 30)
  void norDoesAnXWhoseInverseGrowsByCancellation(@ForAll @IntRange(min = 2, max = 20) int p) {
    Sample s = new Sample(p + 2, p, 0, Spectrum.EVEN, 0, 0, 0, p);
    double[][] triangle = new double[p][p];
    for (int i = 0; i < p; i++) {
      Arrays.fill(triangle[i], i, p, -1);
      triangle[i][i] = 1;
    }
    verdicts(s, s.x().times(Matrix.of(triangle))).forEach(Near::assertHolds);
  }

  /** Here AX is all rounding error, and F(X) tells nothing of the size of A. */
  @Property(seed = "5")
  void norDoesAnXInTheNullSpaceOfASingularMatrix(@ForAll("any") Sample s) {
    Matrix v = s.eigenvectors(s.n() - 1, s.n());
    OjaField field = new OjaField(SymmetricOperator.of(v.times(v.transpose()).toEjml()));
    Matrix x = s.zero().scale(Math.pow(10, s.scaleX()));
    assertHolds(Laws.lift(field, x, Lift.value(field, x)));
  }

  /** With the norm of an orthonormal matrix, any X is held to the law of zeros. */
  @Property(seed = "7", tries = 100)
  void norDoesAnIllConditionedXThatIsNoZero(@ForAll("wild") Sample s) {
    Matrix x = s.x().scale(Math.sqrt(s.p()) / s.x().norm());
    Assume.that(x.hasFullRank());
    assertDoesNotThrow(() -> Lift.value(new OjaField(s.operator()), x));
  }

  @Property(seed = "6", tries = 15)
  void norDoesTheFastPathFromAnIllConditionedStart(@ForAll("any") Sample small) {
    Sample s = new Sample(120, Math.min(small.p(), 4), small.decades(), small.spectrum(), small.scaleX(), 0,
        small.scaleA(), small.seed());
    Matrix x = s.x();
    Matrix start = s.nearZero(0.01).times(x.times(x.orthonormalizer()).transposeTimes(x));
    assertTrue(Eigensolver.of(s.a().toEjml()).refine(start.toEjml()).converged());
  }

  private static List<Verdict> verdicts(Sample s) {
    return verdicts(s, s.x());
  }

  private static List<Verdict> verdicts(Sample s, Matrix x) {
    Matrix z = s.z();
    Matrix b = x.transposeTimes(z);
    OjaField field = new OjaField(s.operator());
    Matrix ax = x.imageUnder(s.operator());
    Matrix weakest = s.eigenvectors(0, 1).times(s.eigenvectors(s.n() - 1, s.n()).transpose());
    Matrix zero = s.zero();
    return List.of(
        Laws.sym(b, sym(b)),
        Laws.skew(b, skew(b)),
        Laws.perpendicularPart(x, z, perpendicular(x, z)),
        Laws.symmetricPart(x, z, symmetric(x, z)),
        Laws.verticalPart(x, z, antisymmetric(x, z)),
        Laws.horizontalPart(x, z, horizontal(x, z)),
        Laws.metric(x, s.y(), z, Quotient.metric(x, s.y(), z)),
        Laws.sylvester(b, s.omega(), Sylvester.apply(b, s.omega())),
        Laws.nonsingular(s.a(), weakest, Sylvester.apply(s.a(), weakest)),
        Laws.zeros(zero, zero.imageUnder(s.operator()), field.value(zero)),
        Laws.liftZeros(field, zero, field.value(zero), Lift.value(field, zero)),
        Laws.symmetry(s.operator()),
        Laws.ojaField(x, ax, field.value(x)),
        Laws.ojaDerivative(x, ax, z, z.imageUnder(s.operator()), field.derivative(x, z)),
        Laws.lowRankField(x, ax, new LowRankField(s.operator()).value(x)),
        Laws.equivariance(field, x, s.q()),
        Laws.derivative(field, x, z),
        Laws.lift(field, x, Lift.value(field, x)));
  }
}
