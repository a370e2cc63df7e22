package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.bounds.Certifier;
import org.ojanewton.internal.factor.Patterns;
import org.ojanewton.internal.kernel.Workers;

class CertifierTest {
  private static final Workers TWO = Workers.of(2);

  @Test
  void aGridIsCertifiedSparseOrDenseAndAtAnyScale() {
    double[] exact = Arrays.stream(Grids.eigenvalues(14, 15)).sorted().limit(5).toArray();
    for (double scale : new double[] {1, 1e-200, 1e200}) {
      DMatrixSparseCSC a = Patterns.grid(14, 15, 4);
      CommonOps_DSCC.scale(scale, a, a);
      for (DMatrix stored : new DMatrix[] {a, DConvertMatrixStruct.convert(a, (DMatrixRMaj) null)}) {
        Certificate proof = Certifier.certify(stored, Grids.lowestVectors(14, 15, 5), false, TWO);
        assertEquals("", proof.reason());
        assertTrue(proof.radius() < 1e-12 * scale && proof.angle() < 1e-10, proof::toString);
        assertArrayEquals(Arrays.stream(exact).map(x -> x * scale).toArray(), proof.eigenvalues(), proof.radius());
      }
    }
  }

  /** Rounding in the orthonormalisation of such columns could turn their span by u times their condition. */
  @Test
  void theAngleAllowsForNearlyDependentColumns() {
    DMatrixRMaj a = CommonOps_DDRM.diag(3, 2, 1);
    DMatrixRMaj nearlyDependent = new DMatrixRMaj(new double[][] {{1, 1}, {1, 1 + 0x1p-26}, {0, 0}});
    Certificate proof = Certifier.certify(a, nearlyDependent, true, TWO);
    assertTrue(proof.extremal() && proof.radius() < 1e-13, proof::toString);
    assertTrue(0x1p-27 < proof.angle() && proof.angle() < 1e-5, proof::toString);
  }

  @Test
  void aTieIsNamedAndKeepsItsRadius() {
    for (double value : new double[] {1, 0}) {
      Certificate proof = Certifier.certify(CommonOps_DDRM.diag(value, value, value, value), units(4, 0), true, TWO);
      assertUnproved("there is a tie", proof);
      assertArrayEquals(new double[] {value}, proof.eigenvalues());
      assertTrue(proof.radius() < 1e-14);
    }
  }

  @Test
  void aNearTieOfOneUlpIsNotCertifiedOnTheWrongSide() {
    assertUnproved("tie", Certifier.certify(CommonOps_DDRM.diag(1, Math.nextUp(1.0), 0), units(3, 0), true, TWO));
  }

  @Test
  void aSkippedEigenvalueIsNamedWhetherNearOrFar() {
    DMatrixRMaj ramp = CommonOps_DDRM.diag(IntStream.rangeClosed(1, 50).asDoubleStream().toArray());
    assertUnproved("skips at least 1 eigenvalue above", Certifier.certify(ramp, units(50, 49, 47), true, TWO));
    assertUnproved("skips at least 1 eigenvalue below",
        Certifier.certify(ramp, units(50, IntStream.range(1, 30).toArray()), false, TWO));
    assertUnproved("skips", Certifier.certify(ramp, units(50, 0, 1), true, TWO));
  }

  @Test
  void aMissedCopyOfARepeatedEigenvalueIsASkip() {
    assertUnproved("skips", Certifier.certify(CommonOps_DDRM.diag(5, 5, 3, 1), units(4, 0, 2), true, TWO));
  }

  @Test
  void aRoughBasisIsBlamed() {
    DMatrixRMaj rough = new DMatrixRMaj(new double[] {1, 0, 0.1});
    assertUnproved("too far from an invariant subspace",
        Certifier.certify(CommonOps_DDRM.diag(1, 3, 100), rough, false, TWO));
  }

  @Test
  void theWholeSpaceIsExtremalEvenWithTies() {
    Certificate proof = Certifier.certify(CommonOps_DDRM.diag(2, 2, 7), units(3, 0, 1, 2), true, TWO);
    assertTrue(proof.extremal());
    assertEquals(0, proof.angle());
    assertArrayEquals(new double[] {7, 2, 2}, proof.eigenvalues(), proof.radius());
  }

  @Test
  void aPenaltyOnTheDiagonalDoesNotHideTheLowModes() {
    DMatrixSparseCSC a = Patterns.grid(1, 41, 2);
    a.set(40, 40, 1e30);
    DMatrixRMaj x = new DMatrixRMaj(41, 3);
    CommonOps_DDRM.insert(Grids.lowestVectors(1, 40, 3), x, 0, 0);
    for (int j = 0; j < 3; j++) {
      x.set(40, j, x.get(39, j) / 1e30);
    }
    Certificate proof = Certifier.certify(a, x, false, TWO);
    assertEquals("", proof.reason());
    assertTrue(proof.angle() < 1e-12, proof::toString);
  }

  @Test
  void anOperatorGetsARadiusUnderAStatedAssumption() {
    DMatrixSparseCSC a = Patterns.grid(9, 10, 4);
    SymmetricOperator operator = new SymmetricOperator() {
      @Override
      public int size() {
        return 90;
      }

      @Override
      public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
        CommonOps_DSCC.mult(a, block, result);
      }
    };
    Certificate proof = Certifier.certify(operator, null, Grids.lowestVectors(9, 10, 3), false, TWO);
    assertUnproved("no entries", proof);
    assertUnproved("assumes", proof);
    assertTrue(proof.radius() < 1e-11);
    assertArrayEquals(Arrays.stream(Grids.eigenvalues(9, 10)).sorted().limit(3).toArray(), proof.eigenvalues(),
        proof.radius());
  }

  @Test
  void aMassMatrixGetsARadiusIfItIsDefinite() {
    SymmetricOperator a = SymmetricOperator.of(CommonOps_DDRM.diag(2, 6, 12));
    Certificate proof = Certifier.certify(a, CommonOps_DDRM.diag(1, 2, 3), units(3, 0, 1), false, TWO);
    assertUnproved("mass matrix", proof);
    assertTrue(proof.radius() < 1e-13);
    assertArrayEquals(new double[] {2, 3}, proof.eigenvalues(), proof.radius());
    Certificate none = Certifier.certify(a, CommonOps_DDRM.diag(1, 2, -3), units(3, 0, 1), false, TWO);
    assertUnproved("not positive definite", none);
    assertEquals(Double.POSITIVE_INFINITY, none.radius());
  }

  @Test
  void aFactorPastTheLimitIsRefusedAndTheRadiusKept() {
    // A random graph has no small separators, so its factor is nearly dense.
    int n = 70_000;
    Random random = new Random(1);
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(n, n, 12 * n);
    entries.addItem(0, 0, 100);
    for (int i = 2; i < n; i++) {
      for (int j : random.ints(6, 1, i).distinct().toArray()) {
        entries.addItem(i, j, 1);
        entries.addItem(j, i, 1);
      }
    }
    Certificate proof = Certifier.certify(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null),
        units(n, 0), true, TWO);
    assertUnproved("too large", proof);
    assertEquals(100, proof.eigenvalues()[0], 1e-13);
    assertTrue(proof.radius() < 1e-12);
  }

  @Test
  void anInterruptLeavesTheRadiusAndTheFlag() {
    Certificate proof;
    Thread.currentThread().interrupt();
    try {
      proof = Certifier.certify(CommonOps_DDRM.diag(1, 2), units(2, 0), false, TWO);
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertUnproved("interrupted", proof);
    assertTrue(proof.radius() < 1e-14);
  }

  @Test
  void eigenvaluesThatOverflowAreNotCertified() {
    DMatrixRMaj a = new DMatrixRMaj(2, 2, true, 1e308, 1e308, 1e308, 1e308);
    Certificate proof = Certifier.certify(a, new DMatrixRMaj(new double[] {1, 1}), true, TWO);
    assertUnproved("overflow", proof);
    assertEquals(Double.POSITIVE_INFINITY, proof.radius());
  }

  @Test
  void aBadBasisIsRefusedByName() {
    assertRefused("must have 3 rows", units(4, 0));
    assertRefused("from 1 to 3 columns", units(3, 0, 1, 2, 0));
    assertRefused("from 1 to 3 columns", units(3));
    assertRefused("NaN", new DMatrixRMaj(new double[] {1, Double.NaN, 0}));
    assertRefused("full rank", units(3, 1, 1));
    assertRefused("full rank", new DMatrixRMaj(3, 1));
    assertRefused("full rank", new DMatrixRMaj(3, 2, true, 0.1, 0.3, 0.2, 0.6, 0.7, 2.1));
  }

  @Test
  void theArgumentsAreNotChanged() {
    DMatrixRMaj a = DConvertMatrixStruct.convert(Patterns.grid(3, 4, 4), (DMatrixRMaj) null);
    DMatrixRMaj x = Grids.lowestVectors(3, 4, 2);
    double[] entries = a.data.clone();
    assertTrue(Certifier.certify(a, x, false, TWO).extremal());
    assertArrayEquals(entries, a.data);
    assertArrayEquals(Grids.lowestVectors(3, 4, 2).data, x.data);
  }

  private static void assertRefused(String cause, DMatrixRMaj basis) {
    String message = assertThrows(IllegalArgumentException.class,
        () -> Certifier.certify(CommonOps_DDRM.diag(1, 2, 3), basis, true, TWO)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static void assertUnproved(String cause, Certificate proof) {
    assertFalse(proof.extremal());
    assertTrue(proof.angle() > Math.PI / 2);
    assertTrue(proof.reason().contains(cause), proof::reason);
  }

  private static DMatrixRMaj units(int n, int... indices) {
    DMatrixRMaj x = new DMatrixRMaj(n, indices.length);
    for (int j = 0; j < indices.length; j++) {
      x.set(indices[j], j, 1);
    }
    return x;
  }
}
