package org.ojanewton.internal.problem;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Beams;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Meshes;

/** Small blocks tell an adjacency matrix with loops from a stiffness, though both have a positive diagonal. */
class MinorsTest {
  private final DMatrixSparseCSC graph = Graphs.neighbours(500, 0);

  private static boolean show(DMatrixSparseCSC a, double sign) {
    return Minors.showIndefinite(SparseMatrix.of("a", a), sign);
  }

  @Test
  void anAdjacencyMatrixWithLoopsIsIndefinite() {
    assertTrue(show(CommonOps_DSCC.add(1, graph, 1, CommonOps_DSCC.identity(graph.numRows), null, null, null), 1));
  }

  @Test
  void soIsAHamiltonianWhoseHoppingOutweighsOnlyItsLowestEnergies() {
    Assembly h = new Assembly(1000);
    for (int i = 1; i < 1000; i++) {
      h.add(i, i, i).add(i, i - 1, -1);
    }
    assertTrue(show(h.matrix(), 1));
  }

  @Test
  void aSemidefiniteMatrixIsNotUnlessItIsNegated() {
    for (DMatrixSparseCSC a : List.of(Graphs.laplacian(graph), Graphs.normalisedLaplacian(graph),
        Meshes.freeSolid(3, 2, 2).stiffness(), Beams.free(20).stiffness())) {
      assertFalse(show(a, 1));
      assertTrue(show(a, -1));
    }
    assertFalse(show(Assembly.diagonal(0, 0, 1), 1));
  }
}
