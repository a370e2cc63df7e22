package org.ojanewton.laws;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Projectors.horizontal;
import static org.ojanewton.geometry.Projectors.perpendicular;
import static org.ojanewton.geometry.Projectors.symmetric;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** Each bound is the one that docs/assertions.md derives, so that none can be widened unseen. */
class BoundsTest {
  private static final double U = Math.ulp(1.0) / 2;

  private final Sample s = new Sample(7, 3, 2, Spectrum.EVEN, 1, 2, -1, 5);
  private final Matrix x = s.x();
  private final Matrix z = s.z();
  private final Matrix ax = s.a().times(x);
  private final Matrix zero = Matrix.zero(7, 3);
  private final OjaField field = new OjaField(s.operator());
  private final double epsilon = 4 * (7 + 3) * U;
  private final double delta = (7 + 3) * 0x1p-35;
  private final double inverse = x.pseudoInverse().norm();
  private final double kappa = x.norm() * inverse;
  private final double noise =
      delta * (field.value(x).norm() + field.value(Probe.matrix(7, 3).scale(2 * x.norm())).norm());

  @Test
  void ofTheGeometry() {
    Matrix b = x.transposeTimes(z);
    double small = 4 * (3 + 3) * U;
    assertBound(small * b.norm(), Laws.sym(b, b));
    assertBound(4 * epsilon * kappa * kappa * z.norm(), Laws.horizontalPart(x, z, zero));
    assertBound(epsilon * (4 * kappa * kappa + 3 * inverse * inverse) * s.y().norm() * z.norm(),
        Laws.metric(x, s.y(), z, 0));
    assertBound(2 * small * 3 * b.norm() * s.s().norm(), Laws.sylvester(b, s.s(), b));
  }

  @Test
  void ofOjasField() {
    Matrix az = s.a().times(z);
    assertBound(epsilon * ax.norm() * (1 + x.dot(x)), Laws.ojaField(x, ax, zero));
    assertBound(epsilon * (az.norm() * (1 + x.dot(x)) + 2 * x.norm() * z.norm() * ax.norm()),
        Laws.ojaDerivative(x, ax, z, az, zero));
    assertBound(epsilon * (ax.norm() + x.norm() * x.dot(x)), Laws.lowRankField(x, ax, zero));
    assertBound(delta * s.a().times(Probe.matrix(7, 3)).norm(), Laws.symmetry(s.operator()));
  }

  @Test
  void ofSylvestersOperator() {
    Matrix b = Matrix.of(new double[][] {{5, 3}, {3, 5}});
    Matrix y = Matrix.of(new double[][] {{0, 3}, {4, 0}});
    Matrix nearIdentity = Matrix.identity(2).plus(y.scale(0.01));
    double unit = 4 * 4 * (2 + 2) * U * 2 * b.norm();
    assertEquals(2 * 2 * 5, Laws.nonsingular(b, y, b.scale(0)).defect(), 1e-9);
    assertBound(unit * 5, Laws.nonsingular(b, y, b.scale(0)));
    assertEquals(2 * 2 * 0.05, Laws.nonsingular(b, nearIdentity, b.scale(2)).defect(), 1e-9);
    assertBound(unit * (nearIdentity.norm() + 1), Laws.nonsingular(b, nearIdentity, b.scale(2)));
  }

  /** The least eigenvalue is 2, and on the diagonal, so the short cut is as sharp as the law. */
  @Test
  void theImageMayBeJustTwiceTheLeastEigenvalueAtAnyScale() {
    Matrix off = Matrix.of(new double[][] {{0.01, 0.03}, {0.04, -0.02}});
    for (double scale : new double[] {1, 1e-200, 1e200}) {
      Matrix b = Matrix.of(new double[][] {{7, 0}, {0, 2}}).scale(scale);
      for (int centre = 0; centre <= 1; centre++) {
        Matrix y = Matrix.identity(2).scale(centre).plus(off);
        assertTrue(Laws.nonsingular(b, y, b.scale(2 * centre).plus(off.scale(4.001 * scale))).holds());
        assertFalse(Laws.nonsingular(b, y, b.scale(2 * centre).plus(off.scale(3.999 * scale))).holds());
      }
    }
  }

  @Test
  void ofTheZeros() {
    assertBound(16 * epsilon * kappa * kappa * ax.norm() * (1 + x.dot(x)), Laws.zeros(x, ax, zero));
    Verdict leaking = Laws.zeros(column(2, 0), column(14, 5), column(0, 2e-7));
    assertEquals(5, leaking.defect(), 1e-9);
    assertEquals(2e-7, leaking.bound(), 1e-11);
    Verdict stretched = Laws.zeros(column(2, 0), column(14, 0), column(2e-7, 0));
    assertEquals(28 * 0.75 / 0.5, stretched.defect(), 1e-9);
    assertEquals(4e-7, stretched.bound(), 1e-11);
    Matrix unit = Matrix.of(new double[][] {{1 + 2e-7, 0}, {0, 1}, {0, 0}});
    Matrix image = Matrix.of(new double[][] {{3, 0}, {0, 4}, {1e-3, 0}});
    Verdict missed = Laws.zeros(unit, image, image);
    assertEquals(image.norm(), missed.defect());
    assertEquals(1e-3 + 2 * Math.sqrt(2) * 4e-7 * 5, missed.bound(), 1e-10);
  }

  @Test
  void theZerosAreCheckedWithinOneMillionthOfEitherSide() {
    assertFalse(Laws.zeros(column(2, 0), column(14, 0), column(13.9e-6, 0)).holds());
    assertTrue(Laws.zeros(column(2, 0), column(14, 0), column(14.1e-6, 0)).holds());
    Matrix basis = s.zero();
    assertFalse(Laws.zeros(basis.scale(1 + 0.49e-6), basis, basis).holds());
    assertTrue(Laws.zeros(basis.scale(1 + 0.51e-6), basis, basis).holds());
    assertTrue(Laws.zeros(zero, zero, zero).holds());
  }

  @Test
  void ofAnIterate() {
    double reach = 1 + z.norm() * inverse;
    assertBound(0.9 * field.value(x).norm() + 1e-12 * reach * field.derivative(x, x).norm() + kappa * reach * noise,
        Laws.iterate(false, field, x, x.plus(z)));
  }

  @Test
  void ofAnyField() {
    double f = field.value(x).norm();
    assertBound(delta * f, Laws.equivariance(field, x, s.q()));
    assertBound(noise, Laws.equivariance(field, x, s.s()));
    assertBound(4 * epsilon * kappa * kappa * f + kappa * noise, Laws.lift(field, x, x.times(s.omega())));
    assertBound(4 * epsilon * kappa * kappa * f + kappa * noise, Laws.lift(field, x, zero));
    Matrix step = horizontal(x, z);
    double reach = 1 + step.norm() * inverse;
    assertBound(1e-6 * Lift.value(field, x).norm() + kappa * reach * noise
        + 4 * epsilon * kappa * kappa * (field.derivative(x, step).norm() + reach * f),
        Laws.newtonStep(field, x, 1e-6, step));
    assertBound(4 * epsilon * kappa * kappa * z.norm(), Laws.newtonStep(field, x, 1e-6, z));
  }

  /** The third-order term of Oja's field along H is −HHᵀAH, and doubling the step adds three of them. */
  @Test
  void ofADifferenceQuotient() {
    Matrix h = z.scale(Math.cbrt(delta) * x.norm() / z.norm());
    double cubic = h.times(h.transposeTimes(s.a().times(h))).norm();
    Verdict verdict = Laws.derivative(field, x, z);
    assertEquals(1, verdict.bound() / (3 * cubic + delta * field.value(x).norm()), 1e-5);
    assertEquals(1, verdict.defect() / cubic, 1e-3);
  }

  @Test
  void ofTheStoppingTest() {
    double threshold = 0.25 * field.derivative(x, x).times(x.orthonormalizer()).norm();
    assertEquals(threshold * (1 + epsilon), Laws.convergence(field, x, 0.25, true).bound());
  }

  @Test
  void aDefectIsMeasuredInTheUnitsOfTheResult() {
    double[] v = Probe.vector(3);
    Matrix k = perpendicular(x, z);
    assertEquals(1, Laws.symmetricPart(x, zero, k).defect() / Probe.norm(Probe.times(k, v)), 1e-9);
    for (Matrix m : List.of(s.s(), s.omega())) {
      assertEquals(1, Laws.perpendicularPart(x, zero, x.times(m)).defect() / Probe.norm(Probe.times(m, v)) / x.norm(),
          1e-9);
    }
    Matrix turned = Lift.value(field, x).plus(x.times(s.omega()));
    assertEquals(x.norm() * Probe.norm(Probe.times(s.omega(), v)), Laws.lift(field, x, turned).defect(), 1e-9);
  }

  @Test
  void oneColumnIsMeasuredAlikeAtAnyScale() {
    Matrix column = Matrix.of(new double[][] {{3}, {4}});
    Matrix across = Matrix.of(new double[][] {{8}, {-6}});
    double v = Probe.vector(1)[0];
    for (double scale : new double[] {1, 1e-200, 1e200}) {
      Matrix both = column.plus(across).scale(scale);
      assertEquals(1, Laws.perpendicularPart(column, both, both).defect() / (5 * v * scale), 1e-12);
      assertEquals(1, Laws.symmetricPart(column, both, both).defect() / (10 * v * scale), 1e-12);
      assertEquals(1, Laws.verticalPart(column, both, both).defect() / (15 * v * scale), 1e-12);
      assertEquals(1, Laws.horizontalPart(column, both, both.negate()).defect() / (30 * v * scale), 1e-12);
      assertBound(4 * 4 * (2 + 1) * U * both.norm(), Laws.horizontalPart(column, both, both));
    }
    assertEquals(15 * v, Laws.horizontalPart(column, across.scale(0), column.plus(across)).defect(), 1e-12);
  }

  @Test
  void anUnderflowIsCoveredAndAnOverflowVoidsTheVerdict() {
    assertTrue(Laws.horizontalPart(x, zero, zero).bound() > 0);
    assertTrue(Laws.metric(x.scale(1e200), zero, zero, Double.MIN_VALUE).holds());
    assertTrue(Laws.sylvester(s.s().scale(0), s.s().scale(0), s.s().scale(Double.MIN_VALUE)).holds());
    Matrix column = Matrix.of(new double[][] {{1}, {0}});
    assertDoesNotThrow(() -> symmetric(column.scale(1e-100), column.scale(1e208)));
    Verdict overflow = Laws.horizontalPart(x.scale(1e-200), z.scale(1e200), z.scale(Double.NaN));
    assertTrue(overflow.holds());
    assertEquals(Double.POSITIVE_INFINITY, overflow.bound());
  }

  @Test
  void aProbeWeighsAllColumnsAlmostAlikeButNoTwoTheSame() {
    for (int p : new int[] {1, 2, 15, 16, 1000}) {
      double[] v = Probe.vector(p);
      assertEquals(p, Arrays.stream(v).distinct().count());
      assertTrue(Arrays.stream(v).allMatch(entry -> 0.5 <= entry * Math.sqrt(p) && entry * Math.sqrt(p) < 1));
    }
    assertEquals(1, Probe.matrix(7, 3).norm(), 1e-15);
    assertEquals(5e-200, Probe.norm(new double[] {3e-200, 4e-200}), 1e-214);
    assertEquals(5e200, Probe.norm(new double[] {3e200, 4e200}), 1e186);
  }

  @Test
  void ofSeveralVerdictsTheFirstViolatedOrElseTheClosestCallIsGiven() {
    Verdict easy = new Verdict(Proposition.ZEROS, "easy", 10, 100);
    Verdict close = new Verdict(Proposition.ZEROS, "close", 1, 2);
    Verdict broken = new Verdict(Proposition.ZEROS, "broken", 3, 2);
    Verdict lost = new Verdict(Proposition.ZEROS, "lost", Double.NaN, 2);
    assertSame(close, easy.and(close));
    assertSame(close, close.and(easy));
    assertSame(lost, easy.and(lost));
    assertSame(broken, broken.and(new Verdict(Proposition.ZEROS, "worse", 4, 2)));
    assertEquals("ZEROS holds (close): defect 1.0, bound 2.0", close.toString());
  }

  private static Matrix column(double first, double second) {
    return Matrix.of(new double[][] {{first}, {second}});
  }

  private static void assertBound(double expected, Verdict verdict) {
    assertEquals(1, verdict.bound() / expected, 1e-9, verdict::toString);
  }
}
