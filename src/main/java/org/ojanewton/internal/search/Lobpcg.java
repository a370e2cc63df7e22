package org.ojanewton.internal.search;

import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.problem.Diagonal;
import org.ojanewton.internal.subspace.Preconditioner;
import org.ojanewton.internal.subspace.SearchSpace;

/**
 * Steps along the preconditioned residuals, for the low end. They get the most out of each product, but the search
 * space makes them dear. So they go on while they gain fast; after that, Newton steps that stop at negative curvature
 * do their work.
 */
final class Lobpcg extends BlockSearch {
  /** Where a product is a pass, even slow steps go on for this long. Beyond it they would use up the limit on steps. */
  private static final int PASS_STEPS = 200;

  Lobpcg(Context context) {
    super(context, supply -> SearchSpace::ritzPairs);
  }

  /**
   * Random columns are full of the stiffest rows. Twice through the preconditioner, they have the energy of the
   * softest.
   */
  @Override
  Block<double[]> prepared(Block<double[]> first) {
    if (context.plan().preconditioning() == Plan.Preconditioning.DIAGONAL && !problem.isEven()) {
      return withEqualEnergy(first);
    }
    Preconditioner preconditioner = context.preconditioner();
    Block<double[]> block = first;
    for (int pass = 0; pass < (problem.isEven() ? 1 : 2) && preconditioner.product() != null; pass++) {
      Block<double[]> weighted = supply.weighted(block);
      if (problem.mass != null) {
        supply.release(block);
      }
      block = preconditioner.applied(supply, weighted);
    }
    return block;
  }

  /** The diagonal cannot tell that a stiff part moves freely as a whole, so no row may fall below its share. */
  private Block<double[]> withEqualEnergy(Block<double[]> block) {
    double[] diagonal = new Diagonal(problem).shifted(context.plan().width());
    double[] data = block.data();
    for (int i = 0, w = block.width(); i < problem.order; i++) {
      double size = 1 / Math.sqrt(diagonal[i]);
      for (int j = problem.query.given(); j < w; j++) {
        data[i * w + j] = size * problem.random();
      }
    }
    return block;
  }

  @Override
  boolean goesOn() {
    return (steps < PASS_STEPS && problem.query.setup().matrix() instanceof PassOperator)
        || (steps < KRYLOV_STEPS && isFar())
        || (isFast() && (context.plan().dearProducts() || context.preconditioner().factor() != null));
  }

  @Override
  void advance() {
    stepAlongResiduals();
  }
}
