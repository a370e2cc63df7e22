package org.ojanewton.newton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.LowRankField;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Quotient;

/** Worked examples of the three iterations, on diagonal matrices whose answers can be read off. */
class LiteralMethodsTest {
  private final Random random = new Random(7);
  private final EquivariantField small = new OjaField(diagonal(6, 5, 4, 3, 2, 1));

  @Test
  void oneStepInOneDimensionIsNewtonsRuleForACubic() {
    // F(x) = 3(x - x^3), so from 2 the step is -F/F' = -6/11.
    Run run = GeometricNewton.run(new OjaField(diagonal(3)), Matrix.of(new double[][] {{2}}), 0, 1);
    assertEquals(2 - 6.0 / 11, run.point().get(0, 0), 1e-15);
    assertEquals(Outcome.STEP_LIMIT, run.status());
    assertEquals(18, run.residuals()[0]);
    assertArrayEquals(new double[] {6.0 / 11}, run.symmetricNorms(), 1e-15);
  }

  @Test
  void aStartNearAnInteriorSubspaceStaysOnItAndBecomesOrthonormal() {
    Matrix interior = axes(6, 2, 4);
    Matrix skewed = Matrix.of(new double[][] {{1.2, 0.3}, {0, 0.9}});
    Run run = GeometricNewton.run(small, near(interior, 0.02).times(skewed), 1e-14, 10);
    assertTrue(run.converged());
    assertEquals(0, Quotient.distance(run.point(), interior), 1e-13);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void gmresConvergesQuadraticallyAtAnyScale(double scale) {
    double[] values = new double[150];
    Arrays.setAll(values, k -> scale / (k + 1));
    Run run = GeometricNewton.run(new OjaField(diagonal(values)), near(axes(150, 0, 1), 1e-2), 1e-14, 4);
    assertTrue(run.converged(), () -> Arrays.toString(run.residuals()));
    assertEquals(0, Quotient.distance(run.point(), axes(150, 0, 1)), 1e-13);
  }

  @Test
  void aSparseMatrixIsNeverMadeDense() {
    // Dense, this matrix would take 20 GB.
    double[] values = new double[50_000];
    Arrays.setAll(values, k -> k < 2 ? 10 - k : 1.0 + k % 2);
    Matrix top = axes(values.length, 0, 1);
    Run run = GeometricNewton.run(new OjaField(diagonal(values)), near(top, 1e-4), 1e-10, 3);
    assertTrue(run.converged());
    assertEquals(0, Quotient.distance(run.point(), top), 1e-9);
  }

  @Test
  void theLowRankFieldTruncatesASingularMatrix() {
    EquivariantField field = new LowRankField(diagonal(9, 4, 1, 0, 0));
    Run rough = Flow.run(field, Matrix.gaussian(5, 2, random), 1e-2, 1e-2, 1000);
    Run run = GeometricNewton.run(field, rough.point(), 1e-14, 5);
    assertTrue(run.converged());
    assertEquals(0, Quotient.distance(run.point(), Matrix.of(new double[][] {{3, 0}, {0, 2}, {0, 0}, {0, 0}, {0, 0}})),
        1e-13);
  }

  @Test
  void plainNewtonDriftsFromAZeroAtWhichGeometricNewtonStays() {
    Matrix start = near(axes(6, 0, 1, 2), 1e-6).times(Matrix.gaussian(3, 3, random).polarFactor());
    Run plain = PlainNewton.run(small, start, 0, 30);
    Run geometric = GeometricNewton.run(small, start, 0, 30);
    assertTrue(Arrays.stream(plain.antisymmetricNorms()).max().orElseThrow() > 1e-2);
    assertTrue(Arrays.stream(geometric.antisymmetricNorms()).max().orElseThrow() < 1e-20);
    assertTrue(Arrays.stream(geometric.residuals()).skip(2).max().orElseThrow() < 1e-14);
  }

  @Test
  void aSingularSystemIsAStatusWithTheLastIterate() {
    // At X = (1, 1, 1, 0)', F(X) = (1, 0, -1, 0)', while DF(X) has a zero row and column.
    EquivariantField field = new OjaField(diagonal(1, 0, -1, 0));
    Matrix start = Matrix.of(new double[][] {{1}, {1}, {1}, {0}});
    assertNull(PlainNewton.step(field, start, 0.5));
    Run run = PlainNewton.run(field, start, 1e-10, 10);
    assertEquals(Outcome.SINGULAR, run.status());
    assertFalse(run.converged());
    assertSame(start, run.point());
  }

  @Test
  void badInputIsRefusedByName() {
    Matrix start = axes(6, 0, 1);
    refused("full rank", () -> GeometricNewton.run(small, axes(6, 1, 1), 1e-10, 5));
    refused("full rank", () -> Flow.run(small, Matrix.zero(6, 1), 1e-3, 1e-10, 5));
    refused("no more columns than rows", () -> PlainNewton.run(small, Matrix.gaussian(6, 7, random), 1e-10, 5));
    refused("order 6, but the block has 5 rows", () -> GeometricNewton.run(small, axes(5, 0), 1e-10, 5));
    refused("NaN or infinity", () -> GeometricNewton.run(small, start.scale(Double.NaN), 1e-10, 5));
    refused("tolerance", () -> GeometricNewton.run(small, start, Double.NaN, 5));
    refused("steps", () -> PlainNewton.run(small, start, 1e-10, -1));
    refused("forcing", () -> GeometricNewton.step(small, start, 1));
    refused("accuracy", () -> Flow.run(small, start, 0, 1e-10, 5));
  }

  private static void refused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private Matrix near(Matrix x, double distance) {
    Matrix noise = Matrix.gaussian(x.rows, x.cols, random);
    return x.plus(noise.scale(distance / noise.norm()));
  }

  private static SymmetricOperator diagonal(double... values) {
    return SymmetricOperator.of(CommonOps_DSCC.diag(values));
  }

  private static Matrix axes(int n, int... indices) {
    DMatrixRMaj x = new DMatrixRMaj(n, indices.length);
    for (int j = 0; j < indices.length; j++) {
      x.set(indices[j], j, 1);
    }
    return Matrix.of(x);
  }
}
