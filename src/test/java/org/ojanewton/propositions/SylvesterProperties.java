package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.propositions.model.Near.assertNear;
import static org.ojanewton.propositions.model.Near.assertZero;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.geometry.Sylvester;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;

/** Y ↦ YB + BY is nonsingular for a positive-definite B, so YB + BY = 2B forces Y = I. */
class SylvesterProperties implements Generators {
  @Property(seed = "1")
  void theOperatorIsAtLeastTwiceTheLeastEigenvalue(@ForAll("any") Sample s) {
    Matrix b = s.a();
    Matrix y = s.gaussian(s.n(), s.n(), 10);
    assertTrue(y.dot(Sylvester.apply(b, y)) >= (2 * s.leastEigenvalue() - s.epsilon() * b.norm()) * y.dot(y));
  }

  @Property(seed = "2")
  void solvingUndoesApplying(@ForAll("any") Sample s) {
    Matrix b = s.a();
    Matrix y = s.gaussian(s.n(), s.n(), 10);
    assertNear(y, Sylvester.solve(b, Sylvester.apply(b, y)), error(s) * y.norm());
  }

  @Property(seed = "3")
  void theOnlySolutionForTwiceBIsTheIdentity(@ForAll("any") Sample s) {
    assertNear(Matrix.identity(s.n()), Sylvester.solve(s.a(), s.a().scale(2)), error(s) * Math.sqrt(s.n()));
  }

  @Example
  void definitenessCannotBeDropped() {
    Matrix b = Matrix.of(new double[][] {{1, 0}, {0, -1}});
    Matrix y = Matrix.of(new double[][] {{0, 1}, {1, 0}});
    assertZero(Sylvester.apply(b, y), 0);
  }

  /** With B = XᵀX, the inner product of Y with its image is a sum of squares that vanishes only with Y. */
  @Property(seed = "4", tries = 15)
  void theOperatorIsExactlyASumOfSquaresOverTheRationals(@ForAll("exact") Exact e) {
    e.model().let("b", "MUL(T(x), x)").let("u", "MUL(x, m)").let("v", "MUL(x, T(m))")
        .holds("TRACE(MUL(T(m), SYLVESTER(b, m))) == TRACE(ADD(MUL(T(u), u), MUL(T(v), v)))")
        .holds("SYLVESTER(b, EYE(p)) == ADD(b, b)");
  }

  private static double error(Sample s) {
    return s.epsilon() * s.a().norm() / s.leastEigenvalue();
  }
}
