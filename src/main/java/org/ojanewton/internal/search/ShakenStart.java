package org.ojanewton.internal.search;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.subspace.Blocks;
import org.ojanewton.internal.subspace.Convergence;

/**
 * A start that is mixed into random columns. Each then holds a share of every eigenvector, so a wanted pair cannot
 * converge while a better one is hidden, and no guard has to. A tracker's guards go on from the last solve likewise.
 */
final class ShakenStart {
  /** A column of the start is this many times as long as its random part. An old guard is as long as its own. */
  private static final double WEIGHT = Locking.LEAST_WEIGHT;

  private ShakenStart() {}

  /**
   * Whether the search is with the diagonal on even rows, and the tolerance is tight enough to see such a share. A
   * filter gains nothing by it, and a factor would leave too much of the noise among the wanted modes.
   */
  static boolean suits(Eigenproblem problem, Plan plan) {
    return problem.query.hasDoubtfulStart() && plan.preconditioning() == Plan.Preconditioning.DIAGONAL
        && problem.isEven() && problem.matrix.stored != null
        && Convergence.VISIBLE * problem.tolerance() < share(problem);
  }

  /** Returns about the part of a column along an eigenvector that the start lacks. */
  static double share(Eigenproblem problem) {
    return 1 / (WEIGHT * Math.sqrt(problem.order));
  }

  /** Adds the start, and any old guards, to a block of random columns. */
  static void mixInto(Block<double[]> random, Blocks supply) {
    DMatrixRMaj start = Objects.requireNonNull(supply.problem.query.start());
    Block<double[]> past = supply.problem.query.setup().past().searched();
    Block<double[]> known = supply.zeros();
    known.stream((slice, from, to) -> {
      if (past != null && past.width() <= known.width()) {
        known.read(past.data(), past.width(), from, to);
      }
      known.read(start.data, start.numCols, from, to);
    });
    double[] weights = SmallArrays.roots(random.dots(random));
    double[] lengths = SmallArrays.roots(known.dots(known));
    for (int j = 0; j < weights.length; j++) {
      weights[j] *= lengths[j] == 0 ? 0 : (j < start.numCols ? WEIGHT : 1) / lengths[j];
    }
    double[] ones = SmallArrays.filled(weights.length, 1);
    random.stream((slice, from, to) -> random.combine(ones, known, weights, from, to));
    supply.release(known);
  }
}
