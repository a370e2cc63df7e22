package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.ExactSpectrum.Count;
import org.ojanewton.certificate.Problem.Flaw;
import org.ojanewton.certificate.Problem.Kind;
import org.ojanewton.certificate.Problem.Scale;
import org.ojanewton.internal.bounds.Certifier;
import org.ojanewton.internal.factor.Patterns;
import org.ojanewton.internal.kernel.Workers;

/** Each claim of a certificate, checked with no rounding and no tolerance. */
@StatisticsReport(onFailureOnly = true)
class CertificateProperties {
  private static final Workers ONE = Workers.of(1);

  @Property(seed = "1", tries = 1500)
  void noCertificateIsFalse(@ForAll Kind kind, @ForAll Scale scale, @ForAll Flaw flaw,
      @ForAll @IntRange(min = 1, max = 7) int n, @ForAll long seed) {
    Random random = new Random(seed);
    boolean largest = random.nextBoolean();
    Problem problem = Problem.of(kind, scale, n, random);
    DMatrixRMaj basis = problem.basis(1 + random.nextInt(random.nextInt(8) == 0 ? n : Math.max(1, n - 1)), largest,
        flaw, random);
    Certificate proof = Certifier.certify(problem.stored(random.nextBoolean()), basis, largest, ONE);
    String outcome = proof.extremal() ? "extremal" : proof.reason().contains("skips") ? "skip" : "neither";
    Statistics.collect(outcome);
    Statistics.coverage(seen -> List.of("extremal", "skip", "neither")
        .forEach(each -> seen.check(each).percentage(share -> share > 8)));
    if (Double.isInfinite(proof.radius())) {
      assertEquals(Scale.NEAR_OVERFLOW, scale);
      assertFalse(proof.extremal());
      return;
    }
    Claims claims = new Claims(proof, problem.a(), CommonOps_DDRM.identity(n), largest);
    claims.assertEnclosed();
    if (proof.extremal()) {
      claims.assertExtremal();
    } else if (outcome.equals("skip")) {
      claims.assertSkipped();
    }
  }

  @Property(seed = "2", tries = 200)
  void atAClearGapTheRightBasisIsCertifiedTightlyAndASkipIsFound(@ForAll Kind kind,
      @ForAll @IntRange(min = 2, max = 90) int n, @ForAll @IntRange(max = 2) int scale, @ForAll long seed) {
    Random random = new Random(seed);
    boolean largest = random.nextBoolean();
    Problem problem = Problem.of(kind, Scale.values()[scale], n, random);
    int p = 1 + random.nextInt(n - 1);
    double[] values = problem.values();
    double norm = Math.max(-values[0], values[n - 1]);
    double gap = largest ? values[n - p] - values[n - p - 1] : values[p] - values[p - 1];
    boolean clear = gap > 1e-8 * norm;
    Statistics.collect(clear);
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 40));
    Certificate proof = Certifier.certify(problem.stored(random.nextBoolean()),
        problem.basis(p, largest, Flaw.NONE, random), largest, ONE);
    assertTrue(proof.radius() <= (norm == 0 ? 1e-100 : 1e-12 * norm), proof::toString);
    if (clear) {
      assertTrue(proof.extremal(), proof::reason);
      assertTrue(proof.angle() < 1e-12 + 10 * proof.radius() / gap, proof::toString);
      DMatrixRMaj skipping = problem.basis(p, largest, Flaw.SKIPS_ONE, random);
      String reason = Certifier.certify(problem.a(), skipping, largest, ONE).reason();
      assertTrue(reason.contains("skips"), reason);
    }
  }

  @Property(seed = "3", tries = 300)
  void theAngleToTheTrueSubspaceIsWithinItsBound(@ForAll @IntRange(min = 1, max = 3) int bits, @ForAll boolean mixed,
      @ForAll @IntRange(min = 2, max = 60) int noiseBits, @ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 << bits;
    int p = 1 + random.nextInt(n - 1);
    DMatrixRMaj row = new DMatrixRMaj(random.doubles(n, -1, 1).map(x -> Math.scalb(x, -random.nextInt(30))).toArray());
    DMatrixRMaj a = Walsh.matrix(row);
    List<Integer> modes = IntStream.range(0, n).boxed()
        .sorted(Comparator.comparing(mode -> Walsh.transform(row, 0, mode))).toList();
    DMatrixRMaj near = new DMatrixRMaj(n, p);
    Arrays.setAll(near.data, at ->
        Walsh.value(modes.get(at % p), at / p) + Math.scalb(random.nextGaussian(), -noiseBits));
    DMatrixRMaj x = mixed ? Problem.mixed(near, random) : near;
    Certificate proof = Certifier.certify(random.nextBoolean() ? a : Patterns.sparse(a), x, false, ONE);
    Statistics.collect(proof.extremal());
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 40));
    // sin² · XᵀX − XᵀPX is positive semidefinite, where P projects onto the other Walsh functions.
    Dyadic sine = Dyadic.of(Math.sin(proof.angle()));
    Dyadic[][] slack = new Dyadic[p][p];
    for (int at = 0; at < p * p; at++) {
      Dyadic sum = Dyadic.ZERO;
      for (int k = 0; k < n; k++) {
        Dyadic term = Walsh.transform(x, at / p, modes.get(k)).times(Walsh.transform(x, at % p, modes.get(k)));
        sum = sum.plus(term.times(sine.times(sine).minus(Dyadic.of(k < p ? 0 : 1))));
      }
      slack[at / p][at % p] = sum;
    }
    assertEquals(0, ExactSpectrum.atZero(slack).below(), proof::toString);
  }

  @Property(seed = "4", tries = 200)
  void theRadiusHoldsWithAMassMatrix(@ForAll Kind kind, @ForAll @IntRange(max = 2) int scale,
      @ForAll @IntRange(min = 1, max = 6) int n, @ForAll long seed) {
    Random random = new Random(seed);
    boolean largest = random.nextBoolean();
    Problem problem = Problem.of(kind, Scale.values()[scale], n, random);
    DMatrixRMaj mass = RandomMatrices_DDRM.symmetricWithEigenvalues(n, random,
        random.ints(n, -100, -70).mapToDouble(grade -> Math.scalb(1.0, grade)).toArray());
    Arrays.setAll(mass.data, at -> mass.get(Math.min(at / n, at % n), Math.max(at / n, at % n)));
    Certificate proof = Certifier.certify(SymmetricOperator.of(problem.a()), mass,
        problem.basis(1 + random.nextInt(n), largest, Flaw.NONE, random), largest, ONE);
    assertFalse(proof.extremal());
    new Claims(proof, problem.a(), mass, largest).assertEnclosed();
  }

  /** The intervals of a certificate beside the exact spectrum, negated if need be so that the smallest are wanted. */
  private static final class Claims {
    private final ExactSpectrum exact;
    private final Dyadic radius;
    private final List<Dyadic> centres;
    private final List<Count> lower;
    private final List<Count> upper;
    private final int n;
    private final int p;

    Claims(Certificate proof, DMatrixRMaj a, DMatrixRMaj mass, boolean largest) {
      DMatrixRMaj signed = a.copy();
      CommonOps_DDRM.scale(largest ? -1 : 1, signed);
      exact = new ExactSpectrum(signed, mass);
      radius = Dyadic.of(proof.radius());
      centres = Arrays.stream(proof.eigenvalues()).mapToObj(c -> Dyadic.of(largest ? -c : c)).toList();
      lower = centres.stream().map(c -> exact.at(c.minus(radius))).toList();
      upper = centres.stream().map(c -> exact.at(c.plus(radius))).toList();
      n = a.numRows;
      p = centres.size();
    }

    /** Hall's condition: every run of intervals holds as many eigenvalues as it has intervals. */
    void assertEnclosed() {
      assertEquals(centres.stream().sorted().toList(), centres);
      for (int i = 0; i < p; i++) {
        for (int j = i; j < p; j++) {
          assertTrue(upper.get(j).atMost() - lower.get(i).below() > j - i, "intervals " + i + " to " + j);
        }
      }
    }

    void assertExtremal() {
      for (int j = 0; j < p; j++) {
        assertTrue(lower.get(j).below() <= j && j < upper.get(j).atMost(), "eigenvalue " + j);
      }
      // Bisection finds a number with exactly p eigenvalues at or below it, unless there is a tie.
      Dyadic point = centres.get(p - 1).plus(radius);
      Dyadic step = radius;
      for (int count = upper.get(p - 1).atMost(); count != p && p < n; count = exact.at(point).atMost()) {
        assertTrue(step.exponent() > radius.exponent() - 100, "a tie was certified");
        point = count > p ? point.minus(step) : point.plus(step);
        step = step.half();
      }
    }

    /** A skipped eigenvalue is one more at or below the last interval than the basis has columns. */
    void assertSkipped() {
      assertTrue(upper.get(p - 1).atMost() > p);
    }
  }
}
