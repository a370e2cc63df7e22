package org.ojanewton.internal.search;

import java.util.Arrays;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.NewtonEquation;

/**
 * The search near a target when there is no factor. Rough solves with A − target·M stand in for inverse iteration, and
 * the {@link FoldedSpectrum} ranks the vectors.
 */
final class FoldedSearch extends BlockSearch {
  private static final double GOAL = 1e-2;

  FoldedSearch(Context context) {
    super(context, supply -> new FoldedSpectrum(supply)::rank);
  }

  @Override
  boolean goesOn() {
    return true;
  }

  @Override
  void advance() {
    int[] columns = ritz.unlocked(ritz.count);
    int required = convergence.required();
    double[] goals = new double[columns.length];
    Arrays.setAll(goals, j -> columns[j] < required ? GOAL : Double.POSITIVE_INFINITY);
    double[] shifts = SmallArrays.filled(columns.length, problem.selection().target());
    subspace.add(context.roughSolver().apply(new NewtonEquation(ritz, columns, shifts, goals, false)));
  }

  /** A larger space has spurious Ritz values that mix with interior ones, so the wanted pairs go on alone. */
  @Override
  Basin basin() {
    return Basin.of(ritz, Basin.Residuals.ESTIMATED, ritz.next(Double.NaN),
        convergence.settled() || convergence.identified());
  }
}
