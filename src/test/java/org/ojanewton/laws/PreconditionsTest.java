package org.ojanewton.laws;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Parts.skew;
import static org.ojanewton.geometry.Parts.sym;
import static org.ojanewton.geometry.Projectors.antisymmetric;
import static org.ojanewton.geometry.Projectors.horizontal;
import static org.ojanewton.geometry.Projectors.perpendicular;
import static org.ojanewton.geometry.Projectors.symmetric;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.FieldChecker;
import org.ojanewton.field.Lift;
import org.ojanewton.field.LowRankField;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.geometry.Sylvester;
import org.ojanewton.newton.Flow;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.PlainNewton;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** A call that breaks the precondition of a contract or of a law is refused, with the cause. */
class PreconditionsTest {
  private final Sample s = new Sample(5, 3, 1, Spectrum.EVEN, 0, 0, 0, 1);
  private final OjaField field = new OjaField(s.operator());
  private final Matrix x = s.x();
  private final Matrix b = x.transposeTimes(x);
  private final Matrix wide = s.gaussian(5, 4, 1);
  private final Matrix flat = x.scale(0);

  @Test
  void aMatrixThatIsNotSquare() {
    refused("expected a square matrix", () -> sym(x), () -> skew(x), () -> Sylvester.apply(x, x),
        () -> Sylvester.solve(x, x), () -> Laws.sym(x, x), () -> Laws.sylvester(x, x, x),
        () -> Laws.nonsingular(x, x, x));
  }

  @Test
  void aDirectionOfAnotherShape() {
    refused("expected a matrix of shape", () -> perpendicular(x, wide), () -> symmetric(x, wide),
        () -> antisymmetric(x, wide), () -> horizontal(x, wide), () -> Quotient.metric(x, wide, x),
        () -> Quotient.distance(x, wide), () -> Sylvester.apply(b, x), () -> Sylvester.solve(b, x),
        () -> field.derivative(x, wide), () -> new LowRankField(s.operator()).derivative(x, wide),
        () -> Lift.derivative(field, x, wide), () -> Lift.jacobian(field, x, wide));
  }

  @Test
  void anArgumentOfALawOfAnotherShape() {
    refused("expected a matrix of shape", () -> Laws.skew(b, x), () -> Laws.verticalPart(x, wide, x),
        () -> Laws.verticalPart(x, x, wide), () -> Laws.metric(x, wide, x, 0), () -> Laws.metric(x, x, wide, 0),
        () -> Laws.sylvester(b, x, b), () -> Laws.sylvester(b, b, x), () -> Laws.ojaField(x, wide, x),
        () -> Laws.ojaField(x, x, wide), () -> Laws.ojaDerivative(x, wide, x, x, x),
        () -> Laws.ojaDerivative(x, x, wide, x, x), () -> Laws.ojaDerivative(x, x, x, wide, x),
        () -> Laws.ojaDerivative(x, x, x, x, wide), () -> Laws.derivative(field, x, wide),
        () -> Laws.lift(field, x, wide), () -> Laws.newtonStep(field, x, 0.5, wide),
        () -> Laws.newtonStep(new Constant(x, x), x, 0.5, wide), () -> Laws.nonsingular(b, x, b),
        () -> Laws.nonsingular(b, b, x), () -> Laws.zeros(x, wide, x), () -> Laws.zeros(x, x, wide),
        () -> Laws.iterate(true, field, x, wide));
  }

  @Test
  void aFieldThatChangesTheShape() {
    EquivariantField badValue = new Constant(wide, x);
    EquivariantField badDerivative = new Constant(x, wide);
    refused("expected a matrix of shape", () -> Lift.value(badValue, x), () -> Lift.jacobian(badValue, x, x),
        () -> Lift.jacobian(badDerivative, x, x), () -> PlainNewton.step(badValue, x, 0.5),
        () -> PlainNewton.run(badValue, x, 0.5, 1));
  }

  @Test
  void aPointWithoutFullRank() {
    refused("X does not have full rank", () -> horizontal(flat, x), () -> Quotient.metric(flat, x, x),
        () -> Lift.derivative(field, flat, x), () -> Lift.jacobian(field, flat, x),
        () -> FieldChecker.check(field, flat), () -> GeometricNewton.run(field, flat, 0.1, 1),
        () -> PlainNewton.step(field, flat, 0.1), () -> PlainNewton.run(field, flat, 0.1, 1),
        () -> Flow.run(field, flat, 0.1, 0.1, 1));
  }

  @Test
  void aSettingOutOfRange() {
    refused("the tolerance", () -> Quotient.equivalent(x, x, 1), () -> GeometricNewton.run(field, x, -1, 1),
        () -> Flow.run(field, x, 0.1, Double.NaN, 1));
    refused("the forcing term", () -> GeometricNewton.step(field, x, 0), () -> PlainNewton.step(field, x, 1));
    refused("the accuracy", () -> Flow.run(field, x, 0, 0.1, 1));
    refused("the number of steps", () -> PlainNewton.run(field, x, 0.1, -1), () -> Flow.run(field, x, 0.1, 0.1, -1));
  }

  @Test
  void aSylvesterEquationThatIsNotDefinite() {
    refused("B is not positive definite", () -> Sylvester.solve(b.negate(), b));
    refused("B is not symmetric", () -> Sylvester.solve(b.plus(s.omega()), b));
  }

  private record Constant(Matrix value, Matrix derivative) implements EquivariantField {
    @Override
    public Matrix value(Matrix x) {
      return value;
    }

    @Override
    public Matrix derivative(Matrix x, Matrix z) {
      return derivative;
    }
  }

  private static void refused(String cause, Executable... calls) {
    for (int k = 0; k < calls.length; k++) {
      String message = assertThrows(IllegalArgumentException.class, calls[k], "call " + k).getMessage();
      assertTrue(message.startsWith(cause), "call " + k + ": " + message);
    }
  }
}
