package org.ojanewton.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.problem.Ordering;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.problem.Query;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.Setup;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Lattices;

/**
 * A tracker keeps its factor only for matrices too large for a test. Without an ordering to inherit, a chain beside a
 * lone row gets the same plan.
 */
class OldFactorTest {
  private static final int N = 400;
  /** So far below zero, a new factor would need a search for its shift. */
  private static final double DEPTH = 2.5;
  private static final Selection LOWEST = new Selection(Selection.Kind.LOWEST, 0);

  private final double[] chain = Lattices.gridValues(N);
  private final Solver solver = new Solver(1000, (newton, residual) -> { });

  /** The largest entry falls below 1, so the working units change too. */
  @Test
  void itServesAfterASmallChange() {
    assertArrayEquals(new double[] {0.99 * chain[0], 0.99 * chain[1]}, update(0.99, 1.6), 1e-12);
    assertEquals(List.of(Plan.Preconditioning.OLD_FACTOR), preconditioners());
  }

  /** The old vectors stay exact, and the old factor takes the lone row out of every random one. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 0, -1e-4, -0.01})
  void itHidesNoModeThatWasStiff(double lone) {
    assertArrayEquals(new double[] {lone, chain[0]}, update(1, lone), 1e-12);
    assertEquals(List.of(Plan.Preconditioning.OLD_FACTOR, Plan.Preconditioning.NONE, Plan.Preconditioning.FACTOR),
        preconditioners().subList(0, 3));
  }

  private double[] update(double stiffness, double lone) {
    Solution before = new Solver(1000, (newton, residual) -> { }).solve(query(1, 1.6, Past.FIRST, null));
    Solution after = solver.solve(query(stiffness, lone, before.past(), before.vectors().toEjml()));
    assertTrue(after.converged(), () -> Arrays.toString(after.residuals()));
    return Arrays.stream(after.values()).map(value -> value + DEPTH).toArray();
  }

  private static Query query(double stiffness, double lone, Past past, DMatrixRMaj start) {
    StoredMatrix a = StoredMatrix.of("A", new Assembly(N + 1).add(stiffness, Lattices.grid(N)).add(N, N, lone)
        .add(-DEPTH, CommonOps_DSCC.identity(N + 1)).matrix());
    return Query.of(new Setup(a, null, null, 1e-10, 1, Workers.of(1), new Ordering(), past), LOWEST, 2, start);
  }

  private List<Plan.Preconditioning> preconditioners() {
    return solver.plans().stream().map(Plan::preconditioning).toList();
  }
}
