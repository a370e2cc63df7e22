package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.certificate.Problem.Flaw;
import org.ojanewton.internal.bounds.Claim;
import org.ojanewton.internal.factor.Patterns;

/** Each claim about a problem with a mass or geometric matrix, checked with no rounding and no tolerance. */
@StatisticsReport(onFailureOnly = true)
class PencilProperties {
  /** The masses of the modes that have no positive one. */
  enum Mass { DEFINITE, SINGULAR, ROUNDED, INDEFINITE }

  /**
   * K = Bᵀdiag(k)B and M = Bᵀdiag(m)B for an integer B of determinant one, times powers of two. The entries are exact
   * unless the mass is ROUNDED or the ties are near, so the columns of B⁻¹ are the exact modes.
   */
  private record Model(Problem problem, DMatrixRMaj mass, DMatrixRMaj b, double[] stiffnesses, double[] masses) {
    static Model of(Mass kind, int n, double nearness, Random random) {
      int finite = kind == Mass.DEFINITE ? n : 1 + random.nextInt(n);
      int lowest = kind == Mass.INDEFINITE ? 1 : random.nextInt(4) - 2;
      double[] values = random.ints(finite, lowest, lowest + n + 1)
          .mapToDouble(value -> value + nearness * random.nextInt(3)).sorted().toArray();
      double[] m = new double[n];
      Arrays.setAll(m, j -> j < finite ? 1 << random.nextInt(12) : kind == Mass.INDEFINITE ? -random.nextInt(9) : 0);
      double[] k = new double[n];
      Arrays.setAll(k, j -> j < finite ? values[j] * m[j] : 1 + random.nextInt(8));
      DMatrixRMaj b = CommonOps_DDRM.identity(n);
      DMatrixRMaj modes = CommonOps_DDRM.identity(n);
      for (int shear = random.nextInt(2 * n); shear > 0; shear--) {
        int from = random.nextInt(n);
        int to = (from + 1 + random.nextInt(n - 1)) % n;
        for (int i = 0; i < n; i++) {
          b.add(to, i, b.get(from, i));
          modes.add(i, from, -modes.get(i, to));
        }
      }
      int spread = new int[] {1, 20, 70}[random.nextInt(3)];
      double[] scales = random.ints(n, -spread, spread).mapToDouble(grade -> Math.scalb(1.0, grade)).toArray();
      CommonOps_DDRM.multCols(b, scales);
      CommonOps_DDRM.divideRows(scales, modes);
      DMatrixRMaj mass = congruent(b, m, (i, j) -> kind == Mass.ROUNDED ? (31 * i * j + i + j) % 7 - 3 : 0);
      DMatrixRMaj counted = CommonOps_DDRM.extract(modes, 0, n, 0, finite);
      return new Model(new Problem(congruent(b, k, (i, j) -> 0), values, counted), mass, b, k, m);
    }

    private static DMatrixRMaj congruent(DMatrixRMaj b, double[] diagonal, IntBinaryOperator ulps) {
      int n = diagonal.length;
      DMatrixRMaj result = new DMatrixRMaj(n, n);
      for (int at = 0; at < n * n; at++) {
        for (int mode = 0; mode < n; mode++) {
          result.data[at] += b.get(mode, at / n) * b.get(mode, at % n) * diagonal[mode];
        }
        result.data[at] *= 1 + 0x1p-52 * ulps.applyAsInt(at / n, at % n);
      }
      return result;
    }

    Certificate certify(DMatrixRMaj basis, Claim claim, Random random) {
      return Proofs.of(problem.stored(random.nextBoolean()), random.nextBoolean() ? mass : Patterns.sparse(mass), basis,
          claim);
    }

    /** Returns exact modes with a little of the others, the massless ones too. */
    DMatrixRMaj noisy(DMatrixRMaj modes, double noise, Random random) {
      DMatrixRMaj x = modes.copy();
      for (int at = 0; at < x.getNumElements(); at++) {
        double row = CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.extractColumn(b, at / x.numCols, null));
        x.data[at] += noise * random.nextGaussian() / row;
      }
      return x;
    }
  }

  private static Claim claim(Mass kind, Random random) {
    return kind == Mass.INDEFINITE ? Claim.BUCKLING
        : Claim.values()[kind == Mass.DEFINITE ? random.nextInt(3) : 1 + random.nextInt(2)];
  }

  @Property(seed = "1", tries = 1200)
  void noCertificateIsFalse(@ForAll Mass kind, @ForAll @IntRange(min = 2, max = 6) int n, @ForAll long seed) {
    Random random = new Random(seed);
    Model model = Model.of(kind, n, random.nextBoolean() ? 0 : Math.scalb(1.0, -15 - random.nextInt(38)), random);
    Claim claim = claim(kind, random);
    DMatrixRMaj modes = model.problem.basis(1 + random.nextInt(model.problem.values().length), claim,
        Flaw.values()[random.nextInt(3)], random);
    DMatrixRMaj basis = random.nextBoolean() ? modes : model.noisy(modes, Math.scalb(1.0, -random.nextInt(45)), random);
    Certificate proof = model.certify(basis, claim, random);
    Claims.collect(proof, 2);
    new Claims(proof, claim, model.problem.a(), model.mass).assertAll();
  }

  @Property(seed = "2", tries = 300)
  void theRightModesAreCompleteAndSeparateUnlessTied(@ForAll Mass kind, @ForAll @IntRange(min = 2, max = 8) int n,
      @ForAll long seed) {
    Random random = new Random(seed);
    Model model = Model.of(kind, n, 0, random);
    double[] values = model.problem.values();
    int p = 1 + random.nextInt(values.length);
    Claim claim = kind == Mass.INDEFINITE ? Claim.BUCKLING : Claim.SMALLEST;
    Certificate proof = model.certify(model.problem.basis(p, claim, Flaw.NONE, random), claim, random);
    long whole = Arrays.stream(values).filter(value -> value <= values[p - 1]).count();
    // A tie stays open if the mode that is left out is far stiffer than the one that is seen, and both are near zero.
    Statistics.collect(proof.complete());
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 98));
    assertEquals(whole == p, proof.extremal(), proof::toString);
    assertTrue(whole == p ? proof.radius() < 1e-8
        : !proof.complete() || proof.reason().contains("p = " + whole + " takes"), proof::toString);
  }

  @Property(seed = "3", tries = 400)
  void theAngleHoldsInTheNormOfTheMassOrOfTheStiffness(@ForAll Mass kind, @ForAll @IntRange(min = 2, max = 6) int n,
      @ForAll @IntRange(min = 4, max = 50) int noiseBits, @ForAll long seed) {
    Random random = new Random(seed);
    Model model = Model.of(kind == Mass.ROUNDED ? Mass.SINGULAR : kind, n, 0, random);
    Claim claim = claim(kind, random);
    int p = 1 + random.nextInt(model.problem.values().length);
    DMatrixRMaj x = model.noisy(model.problem.basis(p, claim, Flaw.NONE, random), Math.scalb(1.0, -noiseBits), random);
    Certificate proof = model.certify(x, claim, random);
    Statistics.collect(proof.angle() < 1);
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 40));
    // In the coordinates Bx, sin² times the whole form, less its part outside the ranks, is positive semidefinite.
    Dyadic[][] modal = new Dyadic[n][p];
    for (int at = 0; at < n * p; at++) {
      modal[at / p][at % p] = Dyadic.ZERO;
      for (int i = 0; i < n; i++) {
        modal[at / p][at % p] =
            modal[at / p][at % p].plus(Dyadic.of(model.b.get(at / p, i)).times(Dyadic.of(x.get(i, at % p))));
      }
    }
    double[] weights = claim == Claim.BUCKLING ? model.stiffnesses : model.masses;
    Dyadic sine = Dyadic.of(Math.sin(proof.angle()));
    Dyadic[][] slack = new Dyadic[p][p];
    for (int at = 0; at < p * p; at++) {
      Dyadic sum = Dyadic.ZERO;
      for (int k = 0; k < n; k++) {
        boolean inside = proof.first() <= k + 1 && k + 1 < proof.first() + p;
        Dyadic term = modal[k][at / p].times(modal[k][at % p]).times(Dyadic.of(weights[k]));
        sum = sum.plus(term.times(sine.times(sine).minus(Dyadic.of(inside ? 0 : 1))));
      }
      slack[at / p][at % p] = sum;
    }
    assertEquals(0, ExactSpectrum.atZero(slack).below(), proof::toString);
  }
}
