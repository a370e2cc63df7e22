package org.ojanewton.internal.search;

import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.operator.PassOperator;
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
  /** A polynomial makes this many steps worth more than Newton's would be outside their basin. */
  private static final int POLYNOMIAL_STEPS = 12;

  Lobpcg(Context context) {
    super(context, supply -> SearchSpace::ritzPairs);
  }

  /**
   * Random columns are full of the stiffest rows. Twice through the preconditioner, they have the energy of the
   * softest. The diagonal cannot tell that a stiff part moves freely, and would fade that motion out. So with it only
   * rows that are stiff enough for {@link FreeParts} are scaled down, to equal energy.
   */
  @Override
  Block<double[]> randomColumns() {
    Preconditioner preconditioner = context.preconditioner();
    double[] diagonal = preconditioner.diagonal();
    if (diagonal != null) {
      double[] stiffness = problem.diagonal().stiffness(diagonal);
      return supply.withVariances(i -> Math.min(stiffness[i], Diagonal.STIFF) / diagonal[i], problem.query.given());
    }
    Block<double[]> block = super.randomColumns();
    for (int pass = 0; pass < (problem.isEven() ? 1 : 2) && preconditioner.product() != null; pass++) {
      Block<double[]> weighted = supply.weighted(block);
      if (problem.mass != null) {
        supply.release(block);
      }
      block = preconditioner.applied(supply, weighted);
    }
    return block;
  }

  @Override
  void enrich() {
    double[] diagonal = context.preconditioner().diagonal();
    if (diagonal != null && resumed == null && !problem.query.followed()
        && (!problem.isEven() || (problem.matrix.stored != null && problem.diagonal().hasStiffPart()))) {
      new FreeParts(supply, diagonal).offerTo(subspace::add);
    }
  }

  @Override
  boolean goesOn() {
    return (steps < PASS_STEPS && problem.query.setup().matrix() instanceof PassOperator)
        || (resumed == null && isFar() && (steps < KRYLOV_STEPS || gainsFromThePolynomial()))
        || (isFast() && (context.plan().dearProducts() || context.preconditioner().factor() != null));
  }

  private boolean gainsFromThePolynomial() {
    return steps < POLYNOMIAL_STEPS && context.preconditioner().isPolynomial() && !convergence.inBasin(BASIN);
  }

  @Override
  void advance() {
    stepAlongResiduals();
  }
}
