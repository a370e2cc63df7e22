package org.ojanewton.internal.search;

import java.util.List;
import java.util.Objects;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Retraction;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * The last resort of a refinement: each cluster of the start's Ritz values gets a factor of its own, and its vectors go
 * through that inverse. No inner product is taken, so this also works where those of an inner solver drown: beside a
 * pair that is stiffer by many orders, or a null vector that A and M share.
 */
final class InverseIteration implements Search {
  /** Values within this share of each other have one shift, which lies a little below them. */
  private static final double CLUSTER = 1e-6;
  private static final double OFFSET = 1e-9;
  private static final int PASSES = 2;

  private final Context context;

  InverseIteration(Context context) {
    this.context = context;
  }

  @Override
  public Finding run() {
    Eigenproblem problem = context.problem();
    RitzBlock start = GivenStart.iterate(context, Objects.requireNonNull(problem.query.start()));
    Columns<double[]> columns = problem.columns(problem.engine.doubles());
    List<double[]> vectors =
        columns.read(start.x, SmallArrays.range(0, start.count), SmallArrays.filled(start.count, 1));
    for (int first = 0, end = 0; first < start.count; first = end) {
      double lowest = start.values[first];
      while (end < start.count && start.values[end] - lowest <= CLUSTER * Math.abs(lowest) + start.noise(first)) {
        end++;
      }
      double shift = lowest - (start.values[end - 1] - lowest) - OFFSET * Math.abs(lowest) - start.noise(first);
      ShiftedFactor shifted = problem.factorAt(shift, true);
      context.preconditioner().use(shifted);
      Transform inverse = Transform.inverse(problem, columns, shift, shifted.factor(), true);
      for (int pass = 0; pass < PASSES; pass++) {
        List<double[]> images = inverse.apply(vectors.subList(first, end));
        for (int j = first; j < end; j++) {
          columns.scale(images.get(j - first), start.values[j] - shift);
          vectors.set(j, images.get(j - first));
        }
      }
    }
    new Retraction(start, start.count, problem.selection()).moveTo(start.supply.of(columns, vectors));
    return Finding.of(Basin.of(start, Basin.Residuals.COMPUTED, Double.NaN, true));
  }
}
