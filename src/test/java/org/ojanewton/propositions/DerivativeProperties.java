package org.ojanewton.propositions;

import static org.ojanewton.geometry.Projectors.horizontal;
import static org.ojanewton.propositions.model.Near.assertNear;

import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.Lift;
import org.ojanewton.field.LowRankField;
import org.ojanewton.field.OjaField;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;

/** The derivatives of the fields and of the lift are the limits of their difference quotients. */
class DerivativeProperties implements Generators {
  /** Both fields are cubic, so the five-point rule has no truncation error, and the step can be as long as X. */
  @Property(seed = "1")
  void theDerivativesOfBothFieldsEqualTheirFiniteDifferences(@ForAll("any") Sample s) {
    Matrix x = s.x();
    Matrix h = s.z().scale(x.norm() / s.z().norm());
    OjaField oja = new OjaField(s.operator());
    LowRankField lowRank = new LowRankField(s.operator());
    assertNear(fivePoint(oja::value, x, h), oja.derivative(x, h), s.epsilon() * s.terms(x.scale(3)));
    assertNear(fivePoint(lowRank::value, x, h), lowRank.derivative(x, h),
        s.epsilon() * 3 * x.norm() * (s.a().norm() + 9 * x.dot(x)));
  }

  /** The lift is analytic within 1/‖X⁺‖ of X. A step of t times that leaves an error of order t⁴ of its change. */
  @Property(seed = "2")
  void theDerivativeOfTheLiftAgreesWithFiniteDifferences(@ForAll("any") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.x();
    double t = 1e-3;
    Matrix h = s.z().scale(t / s.z().norm() / x.pseudoInverse().norm());
    double size = s.condition() * s.terms(x);
    assertNear(fivePoint(at -> Lift.value(field, at), x, h), Lift.derivative(field, x, h),
        (100 * Math.pow(t, 5) + s.epsilon() * s.condition()) * size);
  }

  @Property(seed = "3")
  void theJacobianIsTheHorizontalPartOfThatDerivative(@ForAll("tame") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.x();
    assertNear(horizontal(x, Lift.derivative(field, x, s.z())), Lift.jacobian(field, x, s.z()),
        s.projectionError(s.z()) * s.terms(x) * x.pseudoInverse().norm());
  }

  @Property(seed = "4", tries = 10)
  void theFivePointRuleIsExactOverTheRationals(@ForAll("exact") Exact e) {
    for (String field : List.of("oja", "lowRank")) {
      e.model().let("f", field)
          .let("near", "SUB(F(f, ADD(x, z)), F(f, SUB(x, z)))")
          .let("far", "SUB(F(f, ADD(x, SCALE(2, z))), F(f, SUB(x, SCALE(2, z))))")
          .holds("DF(f, x, z) == OVER(SUB(SCALE(8, near), far), 12)");
    }
  }

  /** Without rounding, a step of 2⁻⁴⁰ matches more digits than a double has. */
  @Property(seed = "5", tries = 6)
  void aTinyExactDifferenceOfTheLiftMatchesItsDerivative(@ForAll("exact") Exact e) {
    e.model().set("t", 0x1p-40).set("tolerance", 1e-18).let("h", "SCALE(t, z)")
        .let("difference", "HALF(SUB(XI(oja, ADD(x, h)), XI(oja, SUB(x, h))))")
        .holds("WITHIN(SUB(difference, DXI(oja, x, h)), tolerance, difference)")
        .holds("PH(x, DXI(oja, x, z)) == JACOBIAN(oja, x, z)");
  }

  private static Matrix fivePoint(UnaryOperator<Matrix> f, Matrix x, Matrix h) {
    Matrix near = f.apply(x.plus(h)).minus(f.apply(x.minus(h)));
    Matrix far = f.apply(x.plus(h.scale(2))).minus(f.apply(x.minus(h.scale(2))));
    return near.scale(8).minus(far).scale(1.0 / 12);
  }
}
