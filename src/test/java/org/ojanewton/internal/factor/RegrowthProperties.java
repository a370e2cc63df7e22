package org.ojanewton.internal.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Seeds;

/** A tree of fronts that is kept while the edges of a graph come and go. */
class RegrowthProperties {
  private static final Workers TWO = Workers.of(2);

  @TestFactory
  Stream<DynamicTest> eachLayoutOfAChainSolvesItsMatrix() {
    return Seeds.each(12, seed -> {
      Random random = Seeds.random(seed);
      DMatrixSparseCSC first = Patterns.mesh(random);
      int n = first.numCols;
      List<int[]> edges = new ArrayList<>();
      Assembly.forLower(first, (i, j, value) -> edges.add(new int[] {i, j}));
      Supernodes layout = Analysis.sparse(List.of(Term.of(first)), TWO).layout();
      for (int step = 0; step < 4; step++) {
        double share = Math.pow(random.nextDouble(), 3);
        edges.removeIf(edge -> random.nextDouble() < share);
        for (int k = (int) Math.pow(300, random.nextDouble()); k > 0; k--) {
          edges.add(withinATree(layout, random));
        }
        DMatrixSparseCSC a = Patterns.laplacian(n, edges);
        int[] lone = withinATree(layout, random);
        // A stored zero need not have a mirror image.
        a.set(lone[0], lone[1], a.get(lone[0], lone[1]));
        layout = Regrowth.of(layout, List.of(Term.of(a)), Double.POSITIVE_INFINITY).orElseThrow();
        assertSolves(a, layout, random);
      }
    });
  }

  /** Returns two rows of one tree. */
  private static int[] withinATree(Supernodes layout, Random random) {
    int root = random.nextInt(layout.count);
    while (layout.parent[root] >= 0) {
      root = layout.parent[root];
    }
    int leaf = root;
    while (layout.child[leaf] >= 0) {
      leaf = layout.child[leaf];
    }
    return random.ints(2, layout.first[leaf], layout.first[root + 1]).map(k -> layout.order[k]).toArray();
  }

  private static void assertSolves(DMatrixSparseCSC a, Supernodes layout, Random random) {
    double[] ones = SmallArrays.filled(a.numCols, 1);
    Panels panels =
        Elimination.run(new Combination(List.of(Term.of(a)), ones), layout, (i, pivot) -> pivot, TWO).orElseThrow();
    DMatrixRMaj b = RandomMatrices_DDRM.rectangle(a.numCols, random.nextInt(1, 10), -1, 1, random);
    DMatrixRMaj x = b.copy();
    new Substitution(panels, TWO, 0).solve(x.data, x.numCols);
    CommonOps_DDRM.subtractEquals(b, x);
    CommonOps_DDRM.subtractEquals(b, CommonOps_DSCC.mult(a, x, null));
    assertEquals(0, NormOps_DDRM.normF(b), 1e-13 * NormOps_DDRM.normF(x));
  }

  @Test
  void aFewShortEdgesKeepTheTreeAndManyLongOnesDoNot() {
    int side = 40;
    int n = side * side;
    Random random = new Random(1);
    List<int[]> edges = Patterns.box(side, side, 1, 1);
    Analysis first = Analysis.sparse(terms(n, edges), TWO);
    random.ints(30, 0, n - 2 * side).forEach(v -> edges.add(new int[] {v, v + 2 * side}));
    Analysis kept = first.regrown(terms(n, edges)).orElseThrow();
    assertArrayEquals(first.layout().parent, kept.layout().parent);
    assertTrue(kept.flops > first.flops && kept.entries > first.entries);
    Analysis last = kept;
    while (last != null) {
      assertTrue(last.flops < 1.31 * first.flops);
      edges.add(random.ints(2, 0, n).toArray());
      last = last.regrown(terms(n, edges)).orElse(null);
    }
  }

  @Test
  void anEdgeBetweenTwoTreesNeedsAnOrdering() {
    List<int[]> edges = new ArrayList<>(List.of(new int[] {0, 1}, new int[] {2, 3}));
    Supernodes layout = Analysis.sparse(terms(4, edges), TWO).layout();
    edges.add(new int[] {1, 2});
    assertTrue(Regrowth.of(layout, terms(4, edges), Double.POSITIVE_INFINITY).isEmpty());
  }

  private static List<Term> terms(int n, List<int[]> edges) {
    return List.of(Term.of(Patterns.laplacian(n, edges)));
  }
}
