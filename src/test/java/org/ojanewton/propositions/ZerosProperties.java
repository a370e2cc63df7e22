package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Projectors.perpendicular;
import static org.ojanewton.propositions.model.Near.assertNear;
import static org.ojanewton.propositions.model.Near.assertZero;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.Run;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Model;
import org.ojanewton.propositions.model.Sample;

/** The full-rank zeros of Oja's field, and those of its lift, are the orthonormal bases of invariant subspaces. */
class ZerosProperties implements Generators {
  @Property(seed = "1")
  void everyOrthonormalBasisOfAnInvariantSubspaceIsAZero(@ForAll("any") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.zero();
    assertZero(field.value(x), s.epsilon() * s.terms(x));
    assertZero(Lift.value(field, x), s.epsilon() * s.terms(x));
  }

  /** With Y = (XᵀX)⁻¹ and B = XᵀAX, twice the symmetric part of X⁺ξ is (Y − I)B + B(Y − I). */
  @Property(seed = "2")
  void aBasisThatIsNotOrthonormalIsNoZero(@ForAll("tame") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix identity = Matrix.identity(s.p());
    Matrix x = s.zero().times(identity.plus(s.s().scale(0.1 / s.s().norm())));
    double least = 0.5 * s.gap() * x.transposeTimes(x).minus(identity).norm();
    assertTrue(field.value(x).norm() >= least);
    assertTrue(Lift.value(field, x).norm() >= least);
  }

  /** Tilting an eigenvector out of the subspace by an angle leaves a residual of gap·sin·cos. */
  @Property(seed = "3")
  void anOrthonormalBasisOfASubspaceThatIsNotInvariantIsNoZero(@ForAll("any") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix first = s.eigenvectors(0, 1);
    Matrix tilted = first.scale(0.8).plus(s.eigenvectors(s.p(), s.p() + 1).scale(0.6));
    Matrix x = s.zero().plus(tilted.minus(first).times(first.transposeTimes(s.zero())));
    double expected = 0.8 * 0.6 * Math.abs(s.eigenvalue(0) - s.eigenvalue(s.p()));
    assertEquals(expected, field.value(x).norm(), s.epsilon() * s.terms(x));
    assertEquals(expected, Lift.value(field, x).norm(), s.epsilon() * s.terms(x));
  }

  @Property(seed = "4", tries = 40)
  void anyZeroThatNewtonFindsIsAnOrthonormalBasisOfAnInvariantSubspace(@ForAll("tame") Sample s) {
    Run run = GeometricNewton.run(new OjaField(s.operator()), s.z(), 1e-13, 60);
    Assume.that(run.converged());
    Matrix x = run.point();
    Matrix ax = s.a().times(x);
    assertZero(perpendicular(x, ax), 1e-12 * ax.norm());
    assertNear(Matrix.identity(s.p()), x.transposeTimes(x), 1e-12 * ax.norm() / s.leastEigenvalue());
  }

  /** These identities are the proof: their left sides vanish at a zero, and B is positive definite. */
  @Property(seed = "5", tries = 12)
  void theFieldAndTheLiftMeasureBothDefectsExactlyOverTheRationals(@ForAll("exact") Exact e) {
    e.model().let("b", "MUL(T(x), MUL(a, x))").let("inverseGram", "MUL(PINV(x), T(PINV(x)))")
        .holds("PP(x, F(oja, x)) == PP(x, MUL(a, x)) && PP(x, XI(oja, x)) == PP(x, MUL(a, x))")
        .holds("MUL(T(x), F(oja, x)) == MUL(SUB(EYE(p), MUL(T(x), x)), b)")
        .holds("MUL(PINV(x), XI(oja, x)) == HALF(SYLVESTER(b, SUB(inverseGram, EYE(p))))");
    e.modelAtAZero().holds("F(oja, x) == ZERO() && XI(oja, x) == ZERO()");
  }

  @Property(seed = "6", tries = 6)
  void theContractsHypothesesCanBeMetOnBothSidesOfTheEquivalence(@ForAll("exact") Exact e) {
    e.modelAtAZero().holds("INVARIANT_BASIS(a, x, p)");
    for (Model model : List.of(e.modelAtAZero(), e.modelAtAZero().let("x", "HALF(x)"), e.model())) {
      model.holds("ZEROS_OF_FIELD(a, x, n, p) && ZEROS_OF_LIFT(a, x, n, p)");
      assertEquals(0, model.falsePremises());
    }
  }

  @Example
  void definitenessCannotBeDropped() {
    Matrix x = Matrix.of(new double[][] {{3}, {0}});
    OjaField field = new OjaField(SymmetricOperator.of(Matrix.of(new double[][] {{0, 0}, {0, 1}}).toEjml()));
    assertZero(field.value(x), 0);
    assertZero(Lift.value(field, x), 0);
  }
}
