package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.ojanewton.internal.bounds.Claim.BUCKLING;
import static org.ojanewton.internal.bounds.Claim.CONTIGUOUS;
import static org.ojanewton.internal.bounds.Claim.LARGEST;
import static org.ojanewton.internal.bounds.Claim.SMALLEST;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.bounds.Certifier;
import org.ojanewton.internal.factor.Patterns;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;

class CertifierTest {
  @Test
  void aGridIsCertifiedSparseOrDenseAndAtAnyScale() {
    double[] exact = Arrays.stream(Grids.eigenvalues(14, 15)).sorted().limit(5).toArray();
    for (double scale : new double[] {1, 1e-200, 1e200}) {
      DMatrixSparseCSC a = Patterns.grid(14, 15, 4);
      CommonOps_DSCC.scale(scale, a, a);
      for (DMatrix stored : new DMatrix[] {a, DConvertMatrixStruct.convert(a, (DMatrixRMaj) null)}) {
        Certificate proof = Proofs.of(stored, Grids.lowestVectors(14, 15, 5), SMALLEST);
        assertEquals("", proof.reason());
        assertTrue(proof.radius() < 1e-12 * scale && proof.angle() < 1e-10, proof::toString);
        // The closed form is itself rounded.
        assertArrayEquals(Arrays.stream(exact).map(x -> x * scale).toArray(), proof.eigenvalues(),
            proof.radius() + 2e-15 * scale);
      }
    }
  }

  /** Rounding in the orthonormalisation of such columns could turn their span by u times their condition. */
  @Test
  void theAngleAllowsForNearlyDependentColumns() {
    DMatrixRMaj a = CommonOps_DDRM.diag(3, 2, 1);
    DMatrixRMaj nearlyDependent = new DMatrixRMaj(new double[][] {{1, 1}, {1, 1 + 0x1p-26}, {0, 0}});
    Certificate proof = Proofs.of(a, nearlyDependent, LARGEST);
    assertTrue(proof.extremal() && proof.radius() < 1e-13, proof::toString);
    assertTrue(0x1p-27 < proof.angle() && proof.angle() < 1e-5, proof::toString);
  }

  /** The centres are the squares of the errors, and so is the only scale that the vectors show. */
  @Test
  void theZeroModesOfEmptyRowsAreCertifiedThroughRoundingErrors() {
    DMatrixSparseCSC a = new Assembly(202).add(1, Lattices.grid(200)).matrix();
    DMatrixRMaj basis = new DMatrixRMaj(202, 2);
    Random random = new Random(1);
    Arrays.setAll(basis.data, e -> (e % 2 == 0 ? 1e-16 : 1e-14) * random.nextGaussian());
    basis.set(200, 0, 1);
    basis.set(201, 1, 1);
    Certificate proof = Proofs.of(a, basis, SMALLEST);
    assertTrue(proof.extremal() && proof.radius() < 1e-12 && proof.angle() < 1e-5, proof::toString);
  }

  @Test
  void aTieIsNamedAndKeepsItsRadius() {
    for (double value : new double[] {1, 0}) {
      Certificate proof = Proofs.of(CommonOps_DDRM.diag(value, value, value, value), units(4, 0), LARGEST);
      assertUnproved("there is a tie", proof);
      assertArrayEquals(new double[] {value}, proof.eigenvalues());
      assertTrue(proof.complete() && proof.radius() < 1e-11, proof::toString);
    }
  }

  @Test
  void aNearTieOfOneUlpIsNotCertifiedOnTheWrongSide() {
    assertUnproved("tie", Proofs.of(CommonOps_DDRM.diag(1, Math.nextUp(1.0), 0), units(3, 0), LARGEST));
  }

  @Test
  void aSkippedEigenvalueIsNamedWhetherNearOrFar() {
    DMatrixRMaj ramp = CommonOps_DDRM.diag(IntStream.rangeClosed(1, 50).asDoubleStream().toArray());
    assertUnproved("skips at least 1 eigenvalue above", Proofs.of(ramp, units(50, 49, 47), LARGEST));
    assertUnproved("skips at least 1 eigenvalue below",
        Proofs.of(ramp, units(50, IntStream.range(1, 30).toArray()), SMALLEST));
    assertUnproved("skips", Proofs.of(ramp, units(50, 0, 1), LARGEST));
  }

  @Test
  void aMissedCopyOfARepeatedEigenvalueIsASkip() {
    assertUnproved("skips", Proofs.of(CommonOps_DDRM.diag(5, 5, 3, 1), units(4, 0, 2), LARGEST));
  }

  @Test
  void aRoughBasisIsBlamed() {
    DMatrixRMaj rough = new DMatrixRMaj(new double[] {1, 0, 0.1});
    assertUnproved("too far from an invariant subspace",
        Proofs.of(CommonOps_DDRM.diag(1, 3, 100), rough, SMALLEST));
  }

  @Test
  void theWholeSpaceIsExtremalEvenWithTies() {
    Certificate proof = Proofs.of(CommonOps_DDRM.diag(2, 2, 7), units(3, 0, 1, 2), LARGEST);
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
    Certificate proof = Proofs.of(a, x, SMALLEST);
    assertEquals("", proof.reason());
    assertTrue(proof.angle() < 1e-12, proof::toString);
  }

  @Test
  void aPenaltyDoesNotHideAnExactZero() {
    assertEquals("", Proofs.of(CommonOps_DDRM.diag(0, 1, 1e30, 1e30), units(4, 0), SMALLEST).reason());
  }

  @Test
  void aHugeEigenvalueDoesNotMakeATieOfTheSmallOnesBesideIt() {
    DMatrixRMaj a = CommonOps_DDRM.diag(1e27, 3, 2, 1);
    assertTrue(Proofs.of(a, units(4, 0, 1), LARGEST).radii()[1] < 1e-12);
    assertUnproved("skips at least 1", Proofs.of(a, units(4, 0, 2), LARGEST));
  }

  @Test
  void anOperatorGetsARadiusThatIsMarkedAsAssumed() {
    DMatrixRMaj basis = Grids.lowestVectors(9, 10, 3);
    Certificate proof = Certifier.of(Matrices.operator(Patterns.grid(9, 10, 4)), null, Workers.of(1))
        .certify(basis, SMALLEST);
    assertUnproved("no entries", proof);
    assertUnproved("assumes", proof);
    assertTrue(proof.assumed() && proof.toString().contains("assumed radius") && proof.radius() < 1e-11);
    assertArrayEquals(Arrays.stream(Grids.eigenvalues(9, 10)).sorted().limit(3).toArray(), proof.eigenvalues(),
        proof.radius());
    assertFalse(Proofs.of(Patterns.grid(9, 10, 4), basis, SMALLEST).assumed());
  }

  @Test
  void aStatedErrorCoversAnOperatorThatCancels() {
    double diagonal = 1 + 0x1p-30;
    SymmetricOperator cancelling = Matrices.operator(2, (y, result) ->
        Arrays.setAll(result.data, at -> diagonal * y.data[at] - y.data[at]));
    DMatrixSparseCSC mass = Assembly.diagonal(3, 3);
    Certificate proof = new Certifier(cancelling, (StoredMatrix) SymmetricOperator.of(mass), OptionalDouble.of(0x1p-52),
        () -> fail("an operator has no pencil"), Workers.of(1)).certify(new DMatrixRMaj(new double[] {3, 7}), LARGEST);
    assertFalse(proof.assumed() || proof.reason().contains("assumes"));
    assertTrue(0x1p-54 < proof.radius() && proof.radius() < 1e-15, proof::toString);
    assertEquals(0x1p-30 / 3, proof.eigenvalues()[0], proof.radius());
  }

  @Test
  void aMassMatrixMayHaveMasslessAndEmptyRows() {
    Certificate proof = Proofs.of(CommonOps_DDRM.diag(2, 6, 0, 5, 12), CommonOps_DDRM.diag(1, 2, 0, 0, 3),
        units(5, 0, 1), SMALLEST);
    assertTrue(proof.extremal() && proof.first() == 1 && proof.radius() < 1e-13, proof::toString);
    assertArrayEquals(new double[] {2, 3}, proof.eigenvalues(), proof.radius());
  }

  @Test
  void aMasslessDirectionInTheBasisGetsNoRadius() {
    Certificate proof = Proofs.of(CommonOps_DDRM.diag(2, 6), CommonOps_DDRM.diag(1, 0), units(2, 0, 1), SMALLEST);
    assertUnproved("not positive beyond rounding", proof);
    assertEquals(Double.POSITIVE_INFINITY, proof.radius());
  }

  @Test
  void aSharedNullVectorGetsNoRadius() {
    DMatrixRMaj singular = new DMatrixRMaj(new double[][] {{1, 1, 0}, {1, 1, 0}, {0, 0, 1}});
    assertUnproved("share a null vector", Proofs.of(singular, singular, units(3, 2), SMALLEST));
  }

  @Test
  void bucklingCountsThePositiveLoadFactors() {
    DMatrixRMaj stiffness = CommonOps_DDRM.diag(1, 4, 6, 8);
    DMatrixRMaj geometric = CommonOps_DDRM.diag(-1, 2, 2, 0);
    Certificate proof = Proofs.of(stiffness, geometric, units(4, 1), BUCKLING);
    assertTrue(proof.extremal() && proof.first() == 1, proof::toString);
    assertEquals(2, proof.eigenvalues()[0], proof.radius());
    assertUnproved("skips at least 1", Proofs.of(stiffness, geometric, units(4, 2), BUCKLING));
    assertFalse(Proofs.of(stiffness, geometric, units(4, 0), BUCKLING).complete());
  }

  @Test
  void aFalseFlagOfSortedIndicesIsNotBelieved() {
    DMatrixSparseCSC mass = Patterns.grid(1, 2, 4);
    mass.nz_rows = new int[] {1, 0, 1, 0};
    mass.nz_values = new double[] {-1, 4, 4, -1};
    mass.indicesSorted = true;
    Certificate proof = Proofs.of(CommonOps_DDRM.identity(2), mass, new DMatrixRMaj(new double[] {1, -1}), SMALLEST);
    assertTrue(proof.extremal() && proof.radius() < 1e-14, proof::toString);
    assertEquals(0.2, proof.eigenvalues()[0], 1e-15);
  }

  @Test
  void aClusterThatTheEdgeCutsIsCompleteAndItsSizeIsNamed() {
    DMatrixRMaj a = CommonOps_DDRM.diag(1, 2, 2, 2, 5, 7);
    Certificate proof = Proofs.of(a, units(6, 0, 2), SMALLEST);
    assertUnproved("p = 4 takes the whole cluster", proof);
    assertTrue(proof.complete() && proof.first() == 1 && proof.radius() < 1e-11, proof::toString);
    Certificate inside = Proofs.of(a, units(6, 1, 4), CONTIGUOUS);
    assertUnproved("p = 4 takes the whole cluster", inside);
    assertEquals(4, inside.first());
  }

  @Test
  void aPartInsideTheSpectrumGetsItsRankOrItsSkip() {
    DMatrixRMaj ramp = CommonOps_DDRM.diag(IntStream.rangeClosed(1, 50).asDoubleStream().toArray());
    Certificate proof = Proofs.of(ramp, units(50, 21, 19, 20), CONTIGUOUS);
    assertTrue(proof.complete() && !proof.extremal() && proof.angle() < 1e-13, proof::toString);
    assertEquals("", proof.reason());
    assertEquals(20, proof.first());
    assertArrayEquals(new double[] {20, 21, 22}, proof.eigenvalues(), proof.radius());
    assertUnproved("skips at least 2 eigenvalues between", Proofs.of(ramp, units(50, 19, 22), CONTIGUOUS));
    assertTrue(Proofs.of(ramp, units(50, 48, 49), CONTIGUOUS).extremal());
  }

  @Test
  void theThresholdOfASkipIsRoundedOutward() {
    assertUnproved("skips at least 1 eigenvalue below 4.9E-324",
        Proofs.of(CommonOps_DDRM.diag(0, Double.MIN_VALUE), new DMatrixRMaj(new double[] {0.5, 1}), SMALLEST));
  }

  @Test
  void aRadiusIsQuadraticInItsOwnResidual() {
    DMatrixRMaj basis = new DMatrixRMaj(new double[][] {{1, 0}, {0, 1}, {0, 1e-4}, {1e-6, 0}});
    double[] radii = Proofs.of(CommonOps_DDRM.diag(1, 2, 3, 4), basis, SMALLEST).radii();
    assertTrue(3e-12 < radii[0] && radii[0] < 1e-10 && 1e-8 < radii[1] && radii[1] < 1e-7, Arrays.toString(radii));
  }

  @Test
  void anInterruptLeavesTheRadiusAndTheFlag() {
    Certificate proof;
    Thread.currentThread().interrupt();
    try {
      proof = Proofs.of(CommonOps_DDRM.diag(1, 2), units(2, 0), SMALLEST);
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertUnproved("interrupted", proof);
    assertTrue(proof.radius() < 1e-14);
  }

  @Test
  void eigenvaluesThatOverflowAreNotCertified() {
    DMatrixRMaj a = new DMatrixRMaj(2, 2, true, 1e308, 1e308, 1e308, 1e308);
    Certificate proof = Proofs.of(a, new DMatrixRMaj(new double[] {1, 1}), LARGEST);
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
    assertTrue(Proofs.of(a, x, SMALLEST).extremal());
    assertArrayEquals(entries, a.data);
    assertArrayEquals(Grids.lowestVectors(3, 4, 2).data, x.data);
  }

  private static void assertRefused(String cause, DMatrixRMaj basis) {
    String message = assertThrows(IllegalArgumentException.class,
        () -> Proofs.of(CommonOps_DDRM.diag(1, 2, 3), basis, LARGEST)).getMessage();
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
