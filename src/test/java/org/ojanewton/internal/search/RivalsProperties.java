package org.ojanewton.internal.search;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Ordering;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.problem.Query;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.Setup;
import org.ojanewton.internal.subspace.Blocks;
import org.ojanewton.internal.subspace.Retraction;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Matrices;

/**
 * The block holds two exact pairs, of values 0 and 1, and a guard. The guard is eigenvector 2 turned towards the last
 * one, of value 9. The other values lie from 3 up.
 */
class RivalsProperties {
  private static final int N = 260;
  private static final Selection LOWEST = new Selection(Selection.Kind.LOWEST, 0);
  private static final DMatrixRMaj Q = RandomMatrices_DDRM.orthogonal(N, N, new Random(1));

  private enum Form { DENSE, SPARSE, WITH_MASS }

  @Property(seed = "1", tries = 20)
  void aGuardMayLieHoweverNearToTheLastPair(@ForAll Form form, @ForAll @IntRange(max = 12) int digits) {
    double gap = Math.pow(10, -digits);
    assertTrue(seemsClear(form, 1 + gap, Math.sqrt(gap) / 10));
  }

  @Property(seed = "2", tries = 20)
  void aRivalOutsideTheBlockIsFoundHoweverNear(@ForAll Form form, @ForAll @IntRange(max = 9) int digits) {
    assertFalse(seemsClear(form, 1 - Math.pow(10, -digits), Math.PI / 2));
  }

  /** Neither the guard nor its complement has a value below 1 here. Only their coupling shows the rival. */
  @Property(seed = "3", tries = 20)
  void aRivalThatIsPartlyInAGuardIsFound(@ForAll Form form, @ForAll @IntRange(min = 1, max = 9) int digits) {
    assertFalse(seemsClear(form, 1 - Math.pow(10, -digits), Math.PI / 4));
  }

  private static boolean seemsClear(Form form, double third, double angle) {
    double[] values = new double[N];
    Arrays.setAll(values, k -> k < 2 ? k : k == 2 ? third : 3 + 6.0 * k / (N - 1));
    double[] roots = new Random(2).doubles(N, 1, 2).map(root -> form == Form.WITH_MASS ? root : 1).toArray();
    DMatrixRMaj a = Matrices.withSpectrum(Q, values);
    CommonOps_DDRM.multRows(roots, a);
    CommonOps_DDRM.multCols(a, roots);
    DMatrixRMaj x = CommonOps_DDRM.extract(Q, 0, N, 0, 3);
    for (int i = 0; i < N; i++) {
      x.set(i, 2, Math.cos(angle) * Q.get(i, 2) + Math.sin(angle) * Q.get(i, N - 1));
    }
    CommonOps_DDRM.divideRows(roots, x);
    StoredMatrix mass = form != Form.WITH_MASS ? null
        : StoredMatrix.of("M", Assembly.diagonal(Arrays.stream(roots).map(root -> root * root).toArray()));
    Eigenproblem problem = new Eigenproblem(Query.of(
        new Setup(StoredMatrix.of("A", form == Form.DENSE ? a : Matrices.sparse(a)), mass, null, 1e-10, 1,
            Workers.all(), new Ordering(), Past.NONE), LOWEST, 2, null));
    RitzBlock ritz = new RitzBlock(new Blocks(problem, 3, false));
    new Retraction(ritz, 3, LOWEST).moveTo(ritz.supply.of(x));
    return Rivals.of(ritz, problem.diagonal().shifted(2)).areAbsent();
  }
}
