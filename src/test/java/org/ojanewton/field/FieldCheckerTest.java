package org.ojanewton.field;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.ojanewton.algebra.Matrix;

/** The mistakes that the author of a field makes, around F(X) = X(X'X). */
class FieldCheckerTest {
  private static final Matrix X = Matrix.gaussian(5, 2, new Random(3));
  private static final UnaryOperator<Matrix> CUBE = x -> x.times(x.transposeTimes(x));
  private static final BinaryOperator<Matrix> SLOPE =
      (x, z) -> z.times(x.transposeTimes(x)).plus(x.times(z.transposeTimes(x).plus(x.transposeTimes(z))));

  private record Field(UnaryOperator<Matrix> f, BinaryOperator<Matrix> df) implements EquivariantField {
    @Override
    public Matrix value(Matrix x) {
      return f.apply(x);
    }

    @Override
    public Matrix derivative(Matrix x, Matrix z) {
      return df.apply(x, z);
    }
  }

  @Test
  void aSoundFieldPassesAtAnyScale() {
    for (double scale : new double[] {1e-60, 1, 1e60}) {
      assertDoesNotThrow(() -> FieldChecker.check(new Field(CUBE, SLOPE), X.scale(scale)));
    }
  }

  @Test
  void weightsOnTheColumnsBreakEquivariance() {
    Matrix weights = Matrix.of(new double[][] {{1, 0}, {0, 1.0001}});
    fails("not equivariant", new Field(x -> x.times(weights), (x, z) -> z.times(weights)));
  }

  @Test
  void aFieldThatCommutesOnlyWithRotationsIsCaught() {
    Matrix quarterTurn = Matrix.of(new double[][] {{0, -1}, {1, 0}});
    fails("not equivariant", new Field(x -> x.times(quarterTurn), (x, z) -> z.times(quarterTurn)));
  }

  @Test
  void aDerivativeThatTreatsMatricesAsScalarsIsCaught() {
    fails("derivative is wrong", new Field(CUBE, (x, z) -> z.times(x.transposeTimes(x)).scale(3)));
  }

  @Test
  void aDerivativeThatIsOffInTheFifthDigitIsCaught() {
    fails("derivative is wrong", new Field(CUBE, (x, z) -> SLOPE.apply(x, z).scale(1.00001)));
  }

  @Test
  void aWrongShapeOrANanIsNamed() {
    fails("expected a matrix of shape 5 x 2, but got 2 x 2", new Field(x -> x.transposeTimes(x), SLOPE));
    fails("not finite", new Field(x -> x.scale(Double.NaN), SLOPE));
  }

  private static void fails(String cause, Field field) {
    String message = assertThrows(IllegalArgumentException.class, () -> FieldChecker.check(field, X)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
