package org.ojanewton.internal.search;

import java.util.List;
import java.util.stream.IntStream;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.subspace.Retraction;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * Takes the noise out of a start among the low modes of a semidefinite pencil. Measured or interpolated shapes are near
 * in angle, but their noise can hold more energy than they do, and Newton's method goes where the Ritz values lie.
 * With θ the highest of those, (A + θM)⁻¹M damps what lies far above, and favours nothing below by more than twice.
 */
final class Smoothing {
  /** Modes are low within this share of the spectrum. */
  private static final double LOW = 0.1;
  /** Noise may lead to other modes from this share of the highest value. */
  private static final double NOISY = 0.02;
  private static final int MOST_ROUNDS = 6;

  private Smoothing() {}

  /** Smooths the iterate of a problem that can be factorised, for as long as that lowers its values by much. */
  static void apply(RitzBlock ritz) {
    Eigenproblem problem = ritz.supply.problem;
    Columns<double[]> columns = problem.columns(problem.engine.doubles());
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && highest(ritz) < before / 2 && isNoisy(ritz); round++) {
      before = highest(ritz);
      ShiftedFactor shifted = problem.factorAt(-before, false);
      if (shifted.factor().negatives() > 0) {
        return;
      }
      List<double[]> vectors = Transform.inverse(problem, columns, -before, shifted.factor(), false)
          .apply(columns.read(ritz.x, SmallArrays.range(0, ritz.count), SmallArrays.filled(ritz.count, before)));
      new Retraction(ritz, ritz.count, problem.selection()).moveTo(ritz.supply.of(columns, vectors));
    }
  }

  private static double highest(RitzBlock ritz) {
    return SmallArrays.largest(ritz.values, ritz.count);
  }

  /** A residual r shows noise with an energy of at least ‖r‖² / ‖A‖. */
  private static boolean isNoisy(RitzBlock ritz) {
    double highest = highest(ritz);
    return IntStream.range(0, ritz.count).allMatch(j -> highest * ritz.massNear(j) < LOW * ritz.shiftedNorm(j))
        && IntStream.range(0, ritz.count).anyMatch(j -> highest > ritz.blur(j)
        && ritz.norms[j] * ritz.norms[j] > NOISY * highest * ritz.shiftedNorm(j))
        && ritz.supply.problem.diagonal().looksSemidefinite();
  }
}
