package org.ojanewton.internal.subspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Ordering;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.problem.Query;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.Setup;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;

/** The graph is a grid, so its Laplacian, scaled to unit diagonal, has eigenvalues from 0 to exactly 2. */
class DiagonalInverseProperties {
  private static final int N = 48;

  @Property(seed = "1", tries = 20)
  void thePolynomialIsDefiniteAndNearTheInverse(@ForAll long seed, @ForAll @IntRange(max = 12) int decades) {
    Random random = new Random(seed);
    Assembly graph = new Assembly(N);
    Assembly.forLower(Lattices.grid(6, 8),
        (i, j, entry) -> graph.add(i, j, i == j ? 0 : Math.pow(10, decades * random.nextDouble())));
    DMatrixSparseCSC a = Graphs.laplacian(graph.matrix());
    Eigenproblem problem = pose(a);
    double[] diagonal = problem.matrix.diagonal();
    double[] roots = SmallArrays.roots(diagonal);
    DMatrixRMaj inverse = matrixOf(new DiagonalInverse(problem, diagonal, true), problem);
    CommonOps_DDRM.multRows(roots, inverse);
    CommonOps_DDRM.multCols(inverse, roots);
    assertTrue(MatrixFeatures_DDRM.isIdentical(inverse, CommonOps_DDRM.transpose(inverse, null), 1e-5));
    DMatrixRMaj scaled = DConvertMatrixStruct.convert(
        Assembly.scaled(a, Arrays.stream(roots).map(root -> 1 / root).toArray()), (DMatrixRMaj) null);
    CommonOps_DDRM.scale(problem.matrix.factor, scaled);
    Eigenpairs pairs = Eigenpairs.of(scaled);
    DMatrixRMaj gains = SmallArrays.congruent(inverse, pairs.columns(SmallArrays.range(0, N), 0, N));
    for (int j = 0; j < N; j++) {
      // Chebyshev's polynomial of degree 6 on [0.1, 2] stays within 0.135 of zero.
      double error = Math.abs(1 - gains.get(j, j) * pairs.values[j]);
      assertTrue(pairs.values[j] < 0.1 ? gains.get(j, j) > 8 : error < 0.135, "at " + pairs.values[j]);
    }
  }

  @Example
  void largeCouplingsLeaveTheDiagonalAlone() {
    Eigenproblem problem = pose(Lattices.grid(6, 8));
    double[] diagonal = Arrays.stream(problem.matrix.diagonal()).map(entry -> entry / 2).toArray();
    DiagonalInverse inverse = new DiagonalInverse(problem, diagonal, true);
    assertFalse(inverse.isPolynomial());
    assertEquals(1 / diagonal[7], matrixOf(inverse, problem).get(7, 7));
  }

  private static Eigenproblem pose(DMatrixSparseCSC a) {
    Setup setup = new Setup(StoredMatrix.of("A", a), null, null, 1e-10, 1, Workers.all(), new Ordering(), Past.NONE);
    return new Eigenproblem(Query.of(setup, new Selection(Selection.Kind.LOWEST, 0), 1, null));
  }

  private static DMatrixRMaj matrixOf(DiagonalInverse inverse, Eigenproblem problem) {
    Blocks supply = new Blocks(problem, N, true);
    Block<double[]> image = supply.take();
    inverse.apply(supply.of(CommonOps_DDRM.identity(N)), image, Slices.Task.NONE);
    return DMatrixRMaj.wrap(N, N, image.data());
  }
}
