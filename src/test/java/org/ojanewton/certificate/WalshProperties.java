package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.ojanewton.certificate.ExactSpectrum.Count;
import org.ojanewton.certificate.Problem.Flaw;
import org.ojanewton.internal.bounds.Claim;

/**
 * Full pencils that are large enough for the tuned kernels. The Walsh functions are their modes, with stiffnesses and
 * masses of so few bits that every entry is exact.
 */
@StatisticsReport(onFailureOnly = true)
class WalshProperties {
  @Property(seed = "1", tries = 100)
  void noCertificateIsFalse(@ForAll Flaw flaw, @ForAll long seed) {
    Random random = new Random(seed);
    Claim claim = Claim.values()[random.nextInt(4)];
    int finite = claim == Claim.LARGEST || random.nextBoolean() ? 64 : 40;
    Claims.collect(check(64, finite, 6 + random.nextInt(12), claim, flaw, random), 2);
  }

  @Test
  void aMatrixTooFullForCompensatedSumsIsCertified() {
    assertEquals(1, check(2048, 2000, 4, Claim.SMALLEST, Flaw.NONE, new Random(1)).first());
  }

  private static Certificate check(int n, int finite, int p, Claim claim, Flaw flaw, Random random) {
    double nearness = Math.scalb(n / 64.0 * n / 64.0, -20 - random.nextInt(17));
    double[] values =
        random.ints(finite, 1, n).mapToDouble(value -> value + nearness * random.nextInt(2)).sorted().toArray();
    double[] masses = IntStream.range(0, n)
        .mapToDouble(k -> k < finite ? 1 + random.nextInt(3) : claim == Claim.BUCKLING ? -k % 2 : 0).toArray();
    double[] stiffnesses = IntStream.range(0, n).mapToDouble(k -> k < finite ? values[k] * masses[k] : 5).toArray();
    DMatrixRMaj modes = new DMatrixRMaj(n, Math.min(finite, 64));
    Arrays.setAll(modes.data, at -> Walsh.value(at % modes.numCols, at / modes.numCols));
    Problem problem = new Problem(matrix(stiffnesses), values, modes);
    Certificate proof = Proofs.of(problem.stored(n == 64 && random.nextBoolean()), matrix(masses),
        problem.basis(p, claim, flaw, random), claim);
    double sign = claim == Claim.LARGEST ? -1 : 1;
    new Claims(proof, claim, shift -> {
      int[] sides = Arrays.stream(values).mapToInt(value -> Dyadic.of(sign * value).compareTo(shift)).toArray();
      return new Count((int) Arrays.stream(sides).filter(side -> side < 0).count(),
          (int) Arrays.stream(sides).filter(side -> side <= 0).count());
    }, n).assertAll();
    return proof;
  }

  private static DMatrixRMaj matrix(double[] spectrum) {
    int n = spectrum.length;
    DMatrixRMaj row = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        row.data[i] += spectrum[k] * Walsh.value(k, i) / n;
      }
    }
    return Walsh.matrix(row);
  }
}
