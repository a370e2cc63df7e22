package org.ojanewton.internal.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.concurrent.CancellationException;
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
  void anInterruptedThreadStopsAndKeepsItsFlag() {
    DMatrixSparseCSC a = Patterns.grid(5, 5, 4);
    Pencil pencil = Pencil.of(a, null, ONE);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Pencil.of(a, null, ONE));
      assertThrows(CancellationException.class, () -> pencil.definite(1, 0));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
