package org.ojanewton.internal.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.ojanewton.internal.kernel.Workers;

class PencilTest {
  private static final Workers ONE = Workers.of(1);

  @Test
  void theOrderKeepsTheFillOfAGridFarBelowThatOfItsBand() {
    long band = 100L * 100 * 100;
    assertTrue(Pencil.of(Patterns.grid(100, 100, 4), null, ONE).entries() < band / 4);
  }

  @Test
  void aTreeHasNoFill() {
    assertEquals(2 * 500 - 1, Pencil.of(Patterns.grid(1, 500, 2), null, ONE).entries());
  }

  @Test
  void indefiniteAndSingularMatricesHaveNoCholeskyFactor() {
    DMatrixSparseCSC path = Patterns.grid(1, 50, 2);
    assertTrue(Pencil.of(path, null, ONE).definite(1, 0).isPresent());
    assertTrue(Pencil.of(path, null, ONE).definite(1, -0.01).isEmpty());
    path.set(0, 0, 1);
    path.set(49, 49, 1);
    for (double scale : new double[] {1, 0.1, 0.3, 0.7, 1e-200, 1e200}) {
      assertTrue(Pencil.of(path, null, ONE).definite(scale, 0).isEmpty(), "scale " + scale);
    }
  }

  @Test
  void anEntryStoredOnOneSideOnlyCountsAsItsSymmetricPart() {
    DMatrixSparseCSC a = Patterns.sparse(new DMatrixRMaj(new double[][] {{2, 2}, {0, 2}}));
    double[] block = {3, 3};
    Pencil.of(a, null, ONE).definite(1, 0).orElseThrow().solve(block, 1);
    assertArrayEquals(new double[] {1, 1}, block, 1e-15);
  }

  @Test
  void aSingularShiftStillInvertsTheMatrixOnItsRange() {
    DMatrixSparseCSC adjacency = Patterns.grid(21, 21, 0);
    DMatrixRMaj b = RandomMatrices_DDRM.rectangle(441, 8, -1, 1, new Random(1));
    DMatrixRMaj inRange = CommonOps_DSCC.mult(adjacency, b, null);
    for (double scale : new double[] {1, 1e-200, 1e200}) {
      DMatrixRMaj x = inRange.copy();
      Pencil.of(adjacency, null, ONE).indefinite(scale, 0).solve(x.data, 8);
      DMatrixRMaj defect = inRange.copy();
      CommonOps_DDRM.addEquals(defect, -scale, CommonOps_DSCC.mult(adjacency, x, null));
      assertTrue(NormOps_DDRM.normF(defect) < 1e-5 * NormOps_DDRM.normF(inRange), "scale " + scale);
    }
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    DMatrixRMaj a = RandomMatrices_DDRM.symmetric(500, -1, 1, new Random(2));
    double[] one = new Random(3).doubles(500).toArray();
    double[] three = one.clone();
    Pencil.of(a, null, ONE).definite(1, 100).orElseThrow().solve(one, 1);
    Pencil.of(a, null, Workers.of(3)).definite(1, 100).orElseThrow().solve(three, 1);
    assertArrayEquals(one, three);
  }

  @Test
  void anInterruptOfTheCallerStopsAFactorisationOnAllThreads() {
    Combination h = new Combination(Term.symmetricPart(CommonOps_DDRM.identity(600)), new double[600]);
    Thread caller = Thread.currentThread();
    AtomicInteger pivots = new AtomicInteger();
    try {
      assertThrows(CancellationException.class, () -> Elimination.run(h, Supernodes.dense(600), (i, pivot) -> {
        pivots.incrementAndGet();
        caller.interrupt();
        return pivot;
      }, Workers.of(2)));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertTrue(pivots.get() <= Trapezoid.HEIGHT);
  }

  @Test
  void aLargeFactorSolvesWithTheSameBitsOnAnyThreadsAndSurvivesABlockOfNaN() {
    DMatrixSparseCSC a = Patterns.laplacian(24 * 24 * 22, Patterns.box(24, 24, 22, 1));
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(a.numCols, 12, -1, 1, new Random(4));
    DMatrixRMaj one = CommonOps_DSCC.mult(a, x, null);
    CommonOps_DDRM.addEquals(one, x);
    double[] two = one.data.clone();
    Factor factor = Pencil.of(a, null, ONE).definite(1, 1).orElseThrow();
    assertTrue(factor.entries() > 1 << 20, "large enough to be read ahead");
    factor.solve(DoubleStream.generate(() -> Double.NaN).limit(two.length).toArray(), 12);
    factor.solve(one.data, 12);
    Pencil.of(a, null, Workers.of(2)).definite(1, 1).orElseThrow().solve(two, 12);
    assertArrayEquals(x.data, one.data, 1e-12);
    assertArrayEquals(one.data, two);
  }

  @Test
  void aChangedPencilKeepsAnOrderThatHoldsItsPattern() {
    Pencil pencil = Pencil.of(Patterns.grid(20, 20, 4), null, ONE);
    assertEquals(pencil.entries(), pencil.with(CommonOps_DSCC.identity(400), null).entries());
    assertEquals(2 * 400 - 1, pencil.with(Patterns.grid(1, 400, 2), null).entries());
  }

  @Test
  void anUnrefinedFactorOutlivesItsMatrix() {
    DMatrixSparseCSC swap = Patterns.sparse(new DMatrixRMaj(new double[][] {{0, 3}, {3, 0}}));
    Factor refined = Pencil.of(swap, null, ONE).indefinite(1, 0);
    Factor factor = refined.unrefined();
    assertTrue(refined.perturbation() < 1e-12 && factor.perturbation() > 1e-12);
    Arrays.fill(swap.nz_values, Double.NaN);
    double[] block = {3, 6};
    factor.solve(block, 1);
    assertArrayEquals(new double[] {2, 1}, block, 1e-6);
  }

  @Test
  void anInterruptedThreadStopsAndKeepsItsFlag() {
    DMatrixSparseCSC a = Patterns.grid(5, 5, 4);
    Pencil pencil = Pencil.of(a, null, ONE);
    Pencil dense = Pencil.of(CommonOps_DDRM.identity(25), null, ONE);
    Factor factor = pencil.indefinite(1, 0);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Pencil.of(a, null, ONE));
      assertThrows(CancellationException.class, () -> pencil.definite(1, 0));
      assertThrows(CancellationException.class, () -> dense.indefinite(1, 0));
      assertThrows(CancellationException.class, () -> factor.solve(new double[25], 1));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
