package org.ojanewton.internal.accept;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.Status;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;

/** The gate in floating point, and what its proof assumes of {@link Weights} and {@link Norms}. */
class GateProperties implements Generators {
  private static final double ROUNDING = 1e-14;

  private final SymmetricOperator a = diagonal(8, 3, 1e30);
  private final SymmetricOperator m = diagonal(4, 1, 1);
  private final Matrix x = Matrix.of(new double[][] {{0.5, 0}, {0, 1}, {0, 0}});
  private final Weights plain = Weights.uniform(ROUNDING, 1e30, 4, Workers.of(1));
  private final Weights scaled =
      Weights.byRow(ROUNDING, new double[] {8, 3, 1e30}, new double[] {4, 1, 1}, Workers.of(1));

  @Example
  void rightPairsPass() {
    Ruling ruling = judge(x, 2, 3);
    assertEquals(Status.CONVERGED, ruling.status());
    assertEquals(0, ruling.residual(1) + ruling.orthogonality());
    assertTrue(Gate.empty().converged() && Gate.empty().orthogonality() == 0);
  }

  @Example
  void aWrongValuePassesOnlyThePlainTest() {
    assertTrue(Gate.judge(a, m, x, new double[] {2, 3.5}, 2, plain, plain, 1e-10).converged());
    assertEquals(Status.STALLED, judge(x, 2, 3.5).status());
    assertEquals(0.5, judge(x, 2, 3.5).residual(1));
    assertFalse(judge(x, Double.NaN, 3).converged());
  }

  @Example
  void soManyPairsAsWereAskedForAreNeeded() {
    assertFalse(judge(x, 2).converged());
    assertFalse(Gate.judge(a, m, x, new double[] {2, 3}, 3, plain, scaled, 1e-10).converged());
    assertFalse(Gate.judge(a, m, x, new double[] {2}, 1, plain, scaled, 1e-10).converged());
  }

  @Example
  void theBoundOnOrthogonalityIsSharp() {
    double slope = 2 * Math.sqrt(2);
    assertTrue(judge(x.scale(1 + 0.99 * Gate.ORTHOGONALITY / slope), 2, 3).converged());
    assertFalse(judge(x.scale(1 + 1.01 * Gate.ORTHOGONALITY / slope), 2, 3).converged());
    assertFalse(judge(Matrix.of(new double[][] {{0, 0}, {1, 1}, {0, 0}}), 3, 3).converged());
    assertFalse(judge(x.scale(Double.NaN), 2, 3).converged());
  }

  @Property(seed = "1", tries = 40)
  void theNormsAndComparisonsAreThoseOfTheWeighedColumns(@ForAll("exact") Exact e) {
    Random random = new Random(e.seed());
    double[] rows = random.doubles(e.n(), 0.1, 10).toArray();
    double[] massRows = random.doubles(e.n(), 0.1, 10).toArray();
    double[] values = random.doubles(e.p(), -3, 3).toArray();
    double rounding = random.nextDouble();
    Matrix ax = e.a().times(e.x());
    Matrix mx = e.x().plus(e.z());
    Norms norms = Weights.byRow(rounding, rows, massRows, Workers.of(2)).norms(e.x(), ax, mx, values);
    for (int j = 0; j < e.p(); j++) {
      double theta = values[j];
      double[] roots = new double[e.n()];
      Arrays.setAll(roots, i -> Math.sqrt(rows[i] + Math.abs(theta) * massRows[i]));
      SymmetricOperator inverse = diagonal(Arrays.stream(roots).map(root -> 1 / root).toArray());
      Matrix defect = column(ax.minus(mx.scale(theta)), j).imageUnder(inverse);
      Matrix load = column(mx.scale(theta), j).imageUnder(inverse);
      Matrix noise = column(e.x(), j).imageUnder(diagonal(roots)).scale(rounding);
      assertEquals(defect.norm(), norms.residual(j), 1e-13 * defect.norm());
      assertEquals(defect.isWithin(1, noise), norms.isAtFloor(j));
      for (double tolerance : new double[] {0.5, 2, 8, 32}) {
        assertEquals(defect.isWithin(tolerance, load), norms.isWithin(j, tolerance));
      }
    }
  }

  private Ruling judge(Matrix vectors, double... values) {
    return Gate.judge(a, m, vectors, values, 2, plain, scaled, 1e-10);
  }

  private static Matrix column(Matrix block, int j) {
    double[][] unit = new double[block.cols][1];
    unit[j][0] = 1;
    return block.times(Matrix.of(unit));
  }

  private static SymmetricOperator diagonal(double... entries) {
    return SymmetricOperator.of(CommonOps_DDRM.diag(entries));
  }
}
