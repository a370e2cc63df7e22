package org.ojanewton.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.ShiftedFactor;

/**
 * {@link Lobpcg} with a factor from before a change, once that is seen to be near the present matrix in every
 * direction. It would otherwise keep a mode out of sight that was stiff then, and has overtaken the wanted ones since.
 */
record OldFactor(Search.Context context) implements Search {
  /** A factor that needs more steps than this is a poor preconditioner too. */
  private static final int MOST_STEPS = 12;

  @Override
  public Finding run() {
    return isNear() ? new Lobpcg(context).run() : Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
  }

  /** Whether iterative refinement with it wipes out a random error. Along such a mode it would leave the error be. */
  private boolean isNear() {
    Eigenproblem problem = context.problem();
    ShiftedFactor old = Objects.requireNonNull(problem.query.setup().past().factor());
    double[] weights = problem.weightsOf(old);
    Columns<double[]> columns = problem.columns(problem.engine.doubles());
    List<double[]> error = columns.zeros(1);
    Arrays.setAll(error.get(0), i -> i < problem.order ? problem.random(i) : 0);
    double unseen = columns.norm(error.get(0)) * Math.exp(-Filter.shown(problem.order));
    ColumnProduct<double[]> matrix = problem.matrix.onColumns(columns);
    ColumnProduct<double[]> mass = problem.mass == null ? x -> x : problem.mass.onColumns(columns);
    for (int step = 0; step < MOST_STEPS; step++) {
      Interrupts.check();
      List<double[]> images = List.of(matrix.apply(error).get(0), mass.apply(error).get(0));
      List<double[]> correction = columns.product(images, weights, 1);
      old.factor().solve(correction.get(0), 1);
      columns.addProduct(error, -1, correction, new double[] {1});
      if (columns.norm(error.get(0)) <= unseen) {
        return true;
      }
    }
    return false;
  }
}
