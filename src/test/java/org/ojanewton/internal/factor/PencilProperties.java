package org.ojanewton.internal.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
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

  @Property(seed = "3", tries = 80)
  void theOrderIsAPermutationWhoseCostIsKnownBeforeFactorising(@ForAll @IntRange(min = 1, max = 200) int n,
      @ForAll long seed) {
    Graph graph = Graph.of(List.of(Patterns.sparse(Patterns.graph(n, new Random(seed)))));
    MinimumDegree.Ordering ordering = MinimumDegree.order(graph);
    assertArrayEquals(IntStream.range(0, n).toArray(), Arrays.stream(ordering.vertices).sorted().toArray());
    long entries = n + Arrays.stream(EliminationTree.of(graph, ordering.vertices).count).sum();
    assertTrue(entries <= ordering.entries);
    if (n <= 100) {
      assertEquals(entries, ordering.entries, "no vertex is postponed at this size");
    }
  }

  private static DMatrix stored(DMatrixRMaj a, boolean sparse) {
    return sparse ? Patterns.sparse(a) : a;
  }

  /** Returns ‖HX − B‖ / (‖H‖‖X‖) for the solution X of a random block B. */
  private static double backwardError(DMatrixRMaj h, Factor factor, Random random) {
    DMatrixRMaj b = RandomMatrices_DDRM.rectangle(h.numRows, 1 + random.nextInt(17), -1, 1, random);
    DMatrixRMaj x = b.copy();
    factor.solve(x.data, x.numCols);
    CommonOps_DDRM.multAdd(-1, h, x, b);
    return NormOps_DDRM.normF(b) / (Math.max(1, NormOps_DDRM.normPInf(h)) * NormOps_DDRM.normF(x));
  }
}
