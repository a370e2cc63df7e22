package org.ojanewton.internal.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.internal.kernel.Workers;

class PencilProperties {
  private static final Workers TWO = Workers.of(2);

  @Property(seed = "1", tries = 60)
  void theCholeskyFactorSolvesTheDefinitePencil(@ForAll @IntRange(min = 1, max = 260) int n, @ForAll long seed,
      @ForAll boolean sparseA, @ForAll boolean sparseM) {
    Random random = new Random(seed);
    DMatrixRMaj a = Patterns.graph(n, random);
    DMatrixRMaj m = Patterns.graph(n, random);
    CommonOps_DDRM.addEquals(m, 2.0 * n, CommonOps_DDRM.identity(n));
    Factor factor = Pencil.of(stored(a, sparseA), stored(m, sparseM), TWO).definite(-0.5, 3).orElseThrow();
    DMatrixRMaj h = new DMatrixRMaj(n, n);
    CommonOps_DDRM.add(-0.5, a, 3, m, h);
    assertTrue(backwardError(h, factor, random) < 1e-14);
  }

  @Property(seed = "2", tries = 80)
  void theIndefiniteFactorIsOfANearbyMatrixEvenWithAZeroDiagonal(@ForAll @IntRange(min = 2, max = 200) int n,
      @ForAll long seed, @ForAll boolean sparse, @ForAll @IntRange(min = -1, max = 1) int shift) {
    Random random = new Random(seed);
    DMatrixRMaj a = Patterns.graph(n, random);
    Factor factor = Pencil.of(stored(a, sparse), null, TWO).indefinite(1, shift);
    DMatrixRMaj h = a.copy();
    CommonOps_DDRM.addEquals(h, shift, CommonOps_DDRM.identity(n));
    double error = backwardError(h, factor, random);
    assertTrue(error < 1e-6, "backward error " + error);
  }

  @Property(seed = "3", tries = 16)
  void aMeshIsSolvedAtEveryWidthWithTheSameBitsOnAnyThreads(@ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int width, @ForAll boolean definite) {
    Random random = new Random(seed);
    DMatrixSparseCSC a = Patterns.mesh(random);
    double shift = definite ? 0.1 : -2 - random.nextDouble();
    int n = a.numCols;
    double[] b = random.doubles(n * width + 3).toArray();
    double[] one = b.clone();
    double[] three = b.clone();
    Pencil.of(a, null, Workers.of(1)).indefinite(1, shift).solve(one, width);
    Pencil.of(a, null, Workers.of(3)).indefinite(1, shift).solve(three, width);
    assertArrayEquals(one, three);
    assertEquals(b[n * width], one[n * width], "what follows the block is left alone");
    DMatrixRMaj x = DMatrixRMaj.wrap(n, width, one);
    DMatrixRMaj defect = CommonOps_DSCC.mult(a, x, null);
    CommonOps_DDRM.addEquals(defect, shift, x);
    CommonOps_DDRM.subtractEquals(defect, DMatrixRMaj.wrap(n, width, b));
    assertTrue(NormOps_DDRM.normF(defect) < (definite ? 1e-13 : 1e-10) * NormOps_DDRM.normF(x));
  }

  @Property(seed = "4", tries = 30)
  void aChangedPencilSolvesTheChangedMatrix(@ForAll @IntRange(min = 1, max = 120) int n, @ForAll long seed,
      @ForAll boolean samePattern, @ForAll boolean sparse) {
    Random random = new Random(seed);
    DMatrixRMaj a = Patterns.graph(n, random);
    DMatrixRMaj changed = samePattern ? a.copy() : Patterns.graph(n + random.nextInt(2), random);
    CommonOps_DDRM.scale(0.7, changed);
    Pencil earlier = Pencil.of(stored(a, sparse), null, TWO);
    Factor factor = earlier.with(Patterns.sparse(changed), null).definite(1, n + 1).orElseThrow();
    Factor uncompared = earlier.withChecked(Patterns.sparse(changed), null, samePattern)
        .definite(1, n + 1).orElseThrow();
    CommonOps_DDRM.addEquals(changed, n + 1, CommonOps_DDRM.identity(changed.numRows));
    assertTrue(backwardError(changed, factor, random) < 1e-14);
    assertTrue(backwardError(changed, uncompared, random) < 1e-14);
  }

  static DMatrix stored(DMatrixRMaj a, boolean sparse) {
    return sparse ? Patterns.sparse(a) : a;
  }

  /** Returns ‖HX − B‖ / (‖H‖‖X‖) for the solution X of a random block B. */
  static double backwardError(DMatrixRMaj h, Factor factor, Random random) {
    DMatrixRMaj b = RandomMatrices_DDRM.rectangle(h.numRows, 1 + random.nextInt(17), -1, 1, random);
    DMatrixRMaj x = b.copy();
    factor.solve(x.data, x.numCols);
    CommonOps_DDRM.multAdd(-1, h, x, b);
    return NormOps_DDRM.normF(b) / (Math.max(1, NormOps_DDRM.normPInf(h)) * NormOps_DDRM.normF(x));
  }
}
