package org.ojanewton.laws;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.ojanewton.geometry.Parts.skew;
import static org.ojanewton.geometry.Parts.sym;
import static org.ojanewton.geometry.Projectors.antisymmetric;
import static org.ojanewton.geometry.Projectors.horizontal;
import static org.ojanewton.geometry.Projectors.perpendicular;
import static org.ojanewton.geometry.Projectors.symmetric;
import static org.ojanewton.propositions.model.Near.assertHolds;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.field.Lift;
import org.ojanewton.field.LowRankField;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Projectors;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.geometry.Sylvester;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.PlainNewton;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** Every law can fail: it notices a small error wherever that sits, and names the right proposition. */
class ViolationProperties implements Generators {
  private static final double SMALL = 1e-8;

  @Property(seed = "1", tries = 60)
  void aProjectionThatIsOffInAnyOfTheThreeSpacesIsCaught(@ForAll("plain") Sample s) {
    Matrix x = s.x();
    Matrix z = s.z();
    for (Matrix direction : List.of(perpendicular(x, s.y()), x.times(s.s()), x.times(s.omega()))) {
      Matrix error = direction.scale(SMALL * z.norm() / direction.norm());
      violated(Proposition.DECOMPOSITION, Laws.perpendicularPart(x, z, perpendicular(x, z).plus(error)));
      violated(Proposition.DECOMPOSITION, Laws.symmetricPart(x, z, symmetric(x, z).plus(error)));
      violated(Proposition.DECOMPOSITION, Laws.verticalPart(x, z, antisymmetric(x, z).plus(error)));
      violated(Proposition.DECOMPOSITION, Laws.horizontalPart(x, z, horizontal(x, z).plus(error)));
    }
  }

  @Property(seed = "2")
  void oneProjectorInPlaceOfAnotherIsCaughtUpToConditionOneMillion(@ForAll("any") Sample s) {
    Assume.that(s.p() > 1);
    Matrix x = s.x();
    Matrix z = s.z();
    violated(Proposition.DECOMPOSITION, Laws.perpendicularPart(x, z, horizontal(x, z)));
    violated(Proposition.DECOMPOSITION, Laws.symmetricPart(x, z, antisymmetric(x, z)));
    violated(Proposition.DECOMPOSITION, Laws.verticalPart(x, z, symmetric(x, z)));
    violated(Proposition.DECOMPOSITION, Laws.horizontalPart(x, z, z));
  }

  @Property(seed = "3", tries = 60)
  void noEntryCanHideAnErrorOrANaN(@ForAll("plain") Sample s, @ForAll @IntRange(max = 100) int place) {
    Matrix x = s.x();
    Matrix z = s.z();
    Matrix b = x.transposeTimes(z);
    Matrix ax = s.a().times(x);
    OjaField field = new OjaField(s.operator());
    for (double size : new double[] {SMALL, Double.NaN, Double.POSITIVE_INFINITY}) {
      Matrix tall = unit(s.n(), s.p(), place).scale(size);
      Matrix square = unit(s.p(), s.p(), place).scale(size);
      violated(Proposition.DECOMPOSITION, Laws.sym(b, sym(b).plus(square)));
      violated(Proposition.DECOMPOSITION, Laws.skew(b, skew(b).plus(square)));
      violated(Proposition.DECOMPOSITION, Laws.horizontalPart(x, z, horizontal(x, z).plus(tall)));
      violated(Proposition.ORTHOGONALITY, Laws.metric(x, z, z, Quotient.metric(x, z, z) * (1 + size)));
      violated(Proposition.SYLVESTER, Laws.sylvester(b, s.s(), Sylvester.apply(b, s.s()).plus(square)));
      violated(Proposition.ZEROS, Laws.ojaField(x, ax, field.value(x).plus(tall)));
      violated(Proposition.EQUIVARIANCE, Laws.lowRankField(x, ax, new LowRankField(s.operator()).value(x).plus(tall)));
      violated(Proposition.JACOBIAN, Laws.ojaDerivative(x, ax, z, s.a().times(z), field.derivative(x, z).plus(tall)));
      assertFalse(Laws.lift(field, x, Lift.value(field, x).plus(tall.scale(1e4))).holds());
    }
  }

  @Property(seed = "4", tries = 30)
  void aLiftIsCaughtIfItIsNotHorizontalOrDoesNotTurn(@ForAll("plain") Sample s) {
    Matrix x = s.x();
    OjaField field = new OjaField(s.operator());
    violated(Proposition.HORIZONTALITY, Laws.lift(field, x, Lift.value(field, x).plus(x.times(s.omega()).scale(1e-4))));
    VectorField skewed = AlteredField.notEquivariant(field, 1e-3);
    violated(Proposition.EQUIVARIANCE, Laws.lift(skewed, x, horizontal(x, skewed.value(x))));
    violated(Proposition.EQUIVARIANCE, Laws.liftGiven(skewed, x, skewed.value(x), horizontal(x, skewed.value(x))));
    violated(Proposition.HORIZONTALITY, Laws.liftGiven(field, x, s.z(), s.z()));
    violated(Proposition.EQUIVARIANCE, Laws.equivariance(skewed, x, s.q().times(Probe.reflection(s.p()))));
  }

  @Property(seed = "5", tries = 30)
  void aStepIsCaughtIfItIsNotHorizontalOrMissesItsForcingTerm(@ForAll("plain") Sample s) {
    Matrix x = s.x().scale(2);
    OjaField field = new OjaField(s.operator());
    Matrix step = GeometricNewton.step(field, x, 1e-6);
    Assume.that(step != null && step.norm() < 100);
    assertHolds(Laws.newtonStep(field, x, 0.51, step.half()));
    violated(Proposition.NEWTON_EQUATION, Laws.newtonStep(field, x, 0.49, step.half()));
    violated(Proposition.NEWTON_EQUATION, Laws.newtonStep(field, x, 0.49, step.scale(Double.NaN)));
    violated(Proposition.HORIZONTALITY, Laws.newtonStep(field, x, 0.5, step.plus(x.times(s.omega()).scale(1e-6))));
  }

  @Example
  void aStepIsCaughtIfOnlyItsFieldMisbehaves() {
    Sample s = new Sample(5, 3, 0, Spectrum.EVEN, 0, 0, 0, 1);
    Matrix x = s.nearZero(0.5);
    OjaField field = new OjaField(s.operator());
    Matrix step = GeometricNewton.step(field, x, 1e-6);
    VectorField elsewhere = new AlteredField(field, y -> y.scale(0), (y, z) -> z.scale(y == x ? 0 : 1));
    VectorField vertically = new AlteredField(field, y -> y.scale(0), Projectors::antisymmetric);
    violated(Proposition.EQUIVARIANCE, Laws.newtonStep(elsewhere, x, 1e-6, step));
    violated(Proposition.JACOBIAN, Laws.newtonStep(vertically, x, 1e-6, step));
  }

  @Property(seed = "6", tries = 30)
  void aWrongDerivativeIsCaught(@ForAll("plain") Sample s) {
    VectorField field = AlteredField.wrongDerivative(new OjaField(s.operator()), 1e-3);
    violated(Proposition.DERIVATIVE, Laws.derivative(field, s.x(), s.z()));
  }

  @Property(seed = "7", tries = 30)
  void oneEntryThatBreaksSymmetryIsCaught(@ForAll("plain") Sample s, @ForAll @IntRange(max = 100) int place) {
    Matrix error = unit(s.n(), s.n(), place);
    Assume.that(skew(error).norm() > 0);
    violated(Proposition.SYMMETRY, Laws.symmetry(new UncheckedOperator(s.a().plus(error.scale(1e-5)))));
  }

  @Property(seed = "8", tries = 30)
  void convergenceIsRefusedJustBeyondTheTolerance(@ForAll("plain") Sample s) {
    Matrix x = s.x().scale(2);
    OjaField field = new OjaField(s.operator());
    Matrix t = x.orthonormalizer();
    double lifted = Lift.value(field, x).times(t).norm() / field.derivative(x, x).times(t).norm();
    double plain = field.value(x).times(t).norm() / field.derivative(x, x).times(t).norm();
    assertHolds(Laws.convergence(field, x, lifted, true));
    assertHolds(Laws.fieldConvergence(field, x, plain, true));
    violated(Proposition.CONVERGENCE, Laws.convergence(field, x, lifted * (1 - SMALL), true));
    violated(Proposition.CONVERGENCE, Laws.fieldConvergence(field, x, plain * (1 - SMALL), true));
    violated(Proposition.CONVERGENCE, Laws.convergence(field, x.scale(0), 0.5, true));
    assertHolds(Laws.convergence(field, x, 0, false));
    assertHolds(Laws.fieldConvergence(field, x, 0, false));
  }

  @Property(seed = "9", tries = 30)
  void aKernelOrASecondSolutionIsCaughtJustWhenBIsDefinite(@ForAll("plain") Sample s) {
    Matrix b = s.a();
    Matrix y = s.gaussian(s.n(), s.n(), 1).scale(1e-4);
    Matrix nearIdentity = Matrix.identity(s.n()).plus(y);
    violated(Proposition.SYLVESTER, Laws.nonsingular(b, y, b.scale(0)));
    violated(Proposition.SYLVESTER, Laws.nonsingular(b, nearIdentity, b.scale(2)));
    Matrix indefinite = b.minus(Matrix.identity(s.n()).scale(1.001 * s.leastEigenvalue()));
    assertHolds(Laws.nonsingular(indefinite, y, b.scale(0)));
    assertHolds(Laws.nonsingular(indefinite, nearIdentity, indefinite.scale(2)));
  }

  @Property(seed = "10", tries = 30)
  void aFalseZeroAndAMissedZeroAreCaught(@ForAll("plain") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix none = Matrix.zero(s.n(), s.p());
    Matrix tilted = s.nearZero(1e-4);
    for (Matrix x : List.of(s.zero().scale(1.0001), tilted.times(tilted.orthonormalizer()))) {
      violated(Proposition.ZEROS, Laws.zeros(x, s.a().times(x), none));
      violated(Proposition.ZEROS, Laws.liftZeros(field, x, field.value(x), none));
    }
    Matrix x = s.zero();
    Matrix error = s.z().scale(SMALL * s.a().norm());
    violated(Proposition.ZEROS, Laws.zeros(x, s.a().times(x), error));
    violated(Proposition.ZEROS, Laws.liftZeros(field, x, field.value(x), error));
    assertHolds(Laws.zeros(x.scale(3), none, none));
    assertHolds(Laws.liftZeros(new LowRankField(s.operator()), x, s.z(), error));
  }

  @Property(seed = "11", tries = 30)
  void anIterateThatIsNotTheLastPlusAStepIsCaught(@ForAll("plain") Sample s, @ForAll boolean geometric) {
    Matrix x = s.x().scale(2);
    OjaField field = new OjaField(s.operator());
    Matrix step = geometric ? GeometricNewton.step(field, x, 1e-6) : PlainNewton.step(field, x, 1e-6);
    Assume.that(step != null && step.norm() < 100);
    assertHolds(Laws.iterate(geometric, field, x, x.plus(step.scale(0.11))));
    violated(Proposition.NEWTON_EQUATION, Laws.iterate(geometric, field, x, x.plus(step.scale(0.09))));
    violated(Proposition.NEWTON_EQUATION, Laws.iterate(geometric, field, x, x.minus(step)));
  }

  @Example
  void oneStepTooManyIsCaught() {
    assertHolds(Laws.termination(7, 7));
    violated(Proposition.CONVERGENCE, Laws.termination(8, 7));
  }

  /** No scaling, and at least two columns, so that there is a vertical space. */
  @Provide
  Arbitrary<Sample> plain() {
    return tame().map(s -> new Sample(s.n() + 1, s.p() + 1, s.decades(), s.spectrum(), 0, 0, 0, s.seed()));
  }

  private static Matrix unit(int rows, int cols, int place) {
    DMatrixRMaj entries = new DMatrixRMaj(rows, cols);
    entries.data[place % (rows * cols)] = 1;
    return Matrix.of(entries);
  }

  private static void violated(Proposition proposition, Verdict verdict) {
    assertFalse(verdict.holds(), verdict::toString);
    assertEquals(proposition, verdict.proposition(), verdict::toString);
  }
}
