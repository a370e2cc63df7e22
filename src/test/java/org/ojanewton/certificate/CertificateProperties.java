package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.internal.bounds.Claim.SMALLEST;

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
import org.ojanewton.certificate.Problem.Flaw;
import org.ojanewton.certificate.Problem.Kind;
import org.ojanewton.certificate.Problem.Scale;
import org.ojanewton.internal.bounds.Claim;
import org.ojanewton.internal.factor.Patterns;

/** Each claim of a certificate, checked with no rounding and no tolerance. */
@StatisticsReport(onFailureOnly = true)
class CertificateProperties {
  @Property(seed = "1", tries = 1200)
  void noCertificateIsFalse(@ForAll Kind kind, @ForAll Scale scale, @ForAll Flaw flaw,
      @ForAll @IntRange(min = 1, max = 7) int n, @ForAll long seed) {
    Random random = new Random(seed);
    Claim claim = Claim.values()[random.nextInt(3)];
    Problem problem = Problem.of(kind, scale, n, random);
    int p = 1 + random.nextInt(random.nextInt(8) == 0 ? n : Math.max(1, n - 1));
    Certificate proof = Proofs.of(problem.stored(random.nextBoolean()), problem.basis(p, claim, flaw, random), claim);
    Claims.collect(proof, 4);
    assertTrue(Double.isFinite(proof.radius()) || scale == Scale.NEAR_OVERFLOW, proof::toString);
    new Claims(proof, claim, problem.a(), CommonOps_DDRM.identity(n)).assertAll();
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
    Certificate proof = Proofs.of(problem.stored(random.nextBoolean()),
        problem.basis(p, end(largest), Flaw.NONE, random), end(largest));
    assertTrue(proof.radius() <= (norm == 0 ? 1e-100 : (clear ? 1e-12 : 1e-4) * norm), proof::toString);
    if (clear) {
      assertTrue(proof.extremal(), proof::reason);
      assertTrue(proof.angle() < 1e-12 + 1e-12 * (norm / gap), proof::toString);
      DMatrixRMaj skipping = problem.basis(p, end(largest), Flaw.SKIPS_ONE, random);
      String reason = Proofs.of(problem.a(), skipping, end(largest)).reason();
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
    Certificate proof = Proofs.of(random.nextBoolean() ? a : Patterns.sparse(a), x, SMALLEST);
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

  private static Claim end(boolean largest) {
    return largest ? Claim.LARGEST : SMALLEST;
  }
}
