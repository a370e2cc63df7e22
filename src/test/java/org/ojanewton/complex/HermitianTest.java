package org.ojanewton.complex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.ojanewton.Status;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Seeds;

/** Hermitian matrices whose spectra are known by construction. */
class HermitianTest {

  /** A ring with a phase on each bond, whose eigenvalues are −2 cos(2πk/n + phase). */
  private static HermitianEigensolver ring(int n, double phase) {
    DMatrixSparseTriplet real = new DMatrixSparseTriplet(n, n, 2 * n);
    DMatrixSparseTriplet imaginary = new DMatrixSparseTriplet(n, n, 2 * n);
    for (int i = 0; i < n; i++) {
      real.addItem(i, (i + 1) % n, -Math.cos(phase));
      real.addItem((i + 1) % n, i, -Math.cos(phase));
      imaginary.addItem(i, (i + 1) % n, -Math.sin(phase));
      imaginary.addItem((i + 1) % n, i, Math.sin(phase));
    }
    return HermitianEigensolver.of(real, imaginary);
  }

  private static double[] ringValues(int n, double phase, int p) {
    return IntStream.range(0, n).mapToDouble(k -> -2 * Math.cos(2 * Math.PI * k / n + phase))
        .sorted().limit(p).toArray();
  }

  /** Rotates a diagonal matrix in random complex planes. */
  private static ZMatrixRMaj withSpectrum(double[] values, Random random) {
    int n = values.length;
    ZMatrixRMaj a = new ZMatrixRMaj(n, n);
    IntStream.range(0, n).forEach(i -> a.setReal(i, i, values[i]));
    for (int turn = 0; n > 1 && turn < 4 * n; turn++) {
      int i = turn % n;
      int j = (i + 1 + random.nextInt(n - 1)) % n;
      double phase = 7 * random.nextDouble();
      for (int k = 0; k < n; k++) {
        rotate(a.data, a.getIndex(i, k), a.getIndex(j, k), phase);
      }
      for (int k = 0; k < n; k++) {
        rotate(a.data, a.getIndex(k, i), a.getIndex(k, j), -phase);
      }
    }
    return a;
  }

  private static void rotate(double[] z, int first, int second, double phase) {
    double[] turned = {Math.cos(phase) * z[second] - Math.sin(phase) * z[second + 1],
        Math.sin(phase) * z[second] + Math.cos(phase) * z[second + 1]};
    for (int part = 0; part < 2; part++) {
      z[second + part] = 0.6 * turned[part] - 0.8 * z[first + part];
      z[first + part] = 0.8 * turned[part] + 0.6 * z[first + part];
    }
  }

  @TestFactory
  Stream<DynamicTest> eachEigenvalueComesWithItsMultiplicityAndOrthonormalVectors() {
    return Seeds.each(48, seed -> {
      Random random = Seeds.random(seed);
      int n = 1 + random.nextInt(random.nextBoolean() ? 10 : 150);
      int p = 1 + random.nextInt(Math.min(n, 9));
      int levels = Seeds.pick(new Integer[] {1, 1 + n / 6, 1 << 20}, random);
      double blur = Seeds.pick(new Double[] {0.0, 0.0, 1e-14, 1e-11}, random);
      double[] values = IntStream.range(0, n)
          .mapToDouble(j -> (double) random.nextInt(-levels, levels + 1) / levels + blur * random.nextDouble())
          .toArray();
      ZMatrixRMaj a = withSpectrum(values, random);
      HermitianEigensolver solver = random.nextBoolean() ? HermitianEigensolver.of(a)
          : HermitianEigensolver.of(Matrices.sparse(RealForm.part(a, 0)), Matrices.sparse(RealForm.part(a, 1)));
      double target = values[0];
      switch ((int) (seed % 4)) {
        case 0 -> check(a, solver.largest(p), p, values, value -> -value);
        case 1 -> check(a, solver.smallest(p), p, values, value -> value);
        case 2 -> check(a, solver.dominant(p), p, values, value -> -Math.abs(value));
        default -> check(a, solver.nearest(target, p), p, values, value -> Math.abs(value - target));
      }
    });
  }

  private static void check(ZMatrixRMaj a, HermitianEigenspace found, int p, double[] all, DoubleUnaryOperator rank) {
    assertTrue(found.converged(), found + " by " + found.plan());
    double[] values = found.eigenvalues();
    assertArrayEquals(Arrays.stream(all).map(rank).sorted().limit(p).toArray(),
        Arrays.stream(values).map(rank).toArray(), 1e-10, found.plan());
    int n = a.numRows;
    DMatrixRMaj z = RealForm.ofColumns("z", found.basis(), n);
    assertArrayEquals(CommonOps_DDRM.identity(2 * p).data, CommonOps_DDRM.multTransA(z, z, null).data, 1e-14);
    assertEquals(0, found.orthogonality(), 1e-13);
    DMatrixRMaj az = CommonOps_DDRM.mult(RealForm.ofColumns("a", a, n), z, null);
    for (int j = 0; j < p; j++) {
      double residual = NormOps_DDRM.normF(CommonOps_DDRM.add(CommonOps_DDRM.extractColumn(az, j, null), -values[j],
          CommonOps_DDRM.extractColumn(z, j, null), null));
      assertEquals(0, residual, 3e-10 * Math.abs(values[j]) + 1e-13);
      assertEquals(residual, found.residuals()[j], 1e-14);
    }
  }

  @Test
  void aVectorIsNotConjugatedAndHasARealPeak() {
    HermitianEigenspace top = HermitianEigensolver.of(new ZMatrixRMaj(new double[][] {{1, 0, 0, -2}, {0, 2, -2, 0}}))
        .largest(1);
    assertArrayEquals(new double[] {2}, top.eigenvalues(), 1e-14);
    assertArrayEquals(new double[] {2 / Math.sqrt(5), 0, 0, 1 / Math.sqrt(5)}, top.basis().data, 1e-14);
  }

  @Test
  void theRingWithAFluxIsSolvedAndCertified() {
    HermitianEigensolver ring = ring(40, 0.1);
    HermitianEigenspace low = ring.smallest(2).requireConverged();
    assertArrayEquals(ringValues(40, 0.1, 2), low.eigenvalues(), 1e-14);
    assertFalse(low.tied());
    Certificate proof = ring.certifySmallest(low.basis());
    assertTrue(proof.extremal() && proof.first() == 1 && proof.radius() < 1e-12, proof.toString());
    assertArrayEquals(ringValues(40, 0.1, 2), proof.eigenvalues(), proof.radius() + 1e-15);
    assertEquals(38, ring.certifyLargest(ring.largest(3).basis()).first());
    assertEquals(6, ring.certify(ring.nearest(ringValues(40, 0.1, 6)[5], 1).basis()).first());
    Certificate wrong = ring.certifyLargest(low.basis());
    assertFalse(wrong.complete() || wrong.extremal() || wrong.reason().isEmpty());
  }

  @Test
  void aLargeSparseRingKeepsItsDoubleEigenvalues() {
    double phase = Math.PI / 3000;
    HermitianEigensolver ring = ring(3000, phase);
    HermitianEigenspace low = ring.smallest(4).requireConverged();
    assertArrayEquals(ringValues(3000, phase, 4), low.eigenvalues(), 1e-13);
    assertArrayEquals(low.eigenvalues(), ring.start(low.basis()).smallest(4).eigenvalues(), 1e-13);
    assertTrue(ring.smallest(3).tied());
    assertEquals(Status.STEP_LIMIT, ring.maxSteps(0).smallest(4).status());
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    refused("entry (1, 2) is 0.0 + 1.0i, but entry (2, 1) is 0.0 + 1.0i",
        () -> HermitianEigensolver.of(new ZMatrixRMaj(new double[][] {{1, 0, 0, 1}, {0, 1, 1, 0}})));
    refused("not real", () -> HermitianEigensolver.of(new ZMatrixRMaj(new double[][] {{1, 1}})));
    refused("imaginary part is not finite",
        () -> HermitianEigensolver.of(new ZMatrixRMaj(new double[][] {{1, Double.NaN}})));
    refused("not square", () -> HermitianEigensolver.of(new ZMatrixRMaj(2, 3)));
    refused("empty", () -> HermitianEigensolver.of(new ZMatrixRMaj(0, 0)));
    refused("imaginary part is 3 x 3", () -> HermitianEigensolver.of(new DMatrixRMaj(2, 2), new DMatrixRMaj(3, 3)));
    refused("from 1 to 5", () -> ring(5, 1).largest(6));
    refused("5 rows", () -> ring(5, 1).start(new ZMatrixRMaj(4, 1)));
    refused("full rank", () -> ring(5, 1).start(new ZMatrixRMaj(5, 1)));
  }

  private static void refused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
