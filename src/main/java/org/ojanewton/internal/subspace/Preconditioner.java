package org.ojanewton.internal.subspace;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.SingleFactor;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.problem.BlindSpot;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Setup;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.problem.UserProduct;

/** An approximation of the inverse of A − σM: none, the caller's, the diagonal, or a factor. */
public final class Preconditioner {
  private final Eigenproblem problem;
  private @Nullable BlockProduct<double[]> product;
  private @Nullable BlockProduct<float[]> singles;
  private double @Nullable [] diagonal;
  private @Nullable ShiftedFactor factor;

  /** Returns the preconditioner that a plan names. A new factor comes later, from {@link #use} or {@link #moveTo}. */
  public Preconditioner(Eigenproblem problem, Plan plan) {
    this.problem = problem;
    Setup setup = problem.query.setup();
    switch (plan.preconditioning()) {
      case CALLERS -> product =
          new UserProduct("the preconditioner", Objects.requireNonNull(setup.preconditioner()), 1, setup.workers());
      case DIAGONAL -> {
        diagonal = problem.diagonal().shifted(plan.width());
        DiagonalInverse inverse = new DiagonalInverse(problem, diagonal, plan.single());
        product = inverse;
        singles = plan.single() ? inverse.plain(problem.engine.floats()) : null;
      }
      case OLD_FACTOR -> use(Objects.requireNonNull(setup.past().factor()));
      default -> product = null;
    }
  }

  /** Returns the product with the approximate inverse, if there is one. */
  public @Nullable BlockProduct<double[]> product() {
    return product;
  }

  /** Returns the inverse of the diagonal in single precision, if that is in use. */
  public @Nullable BlockProduct<float[]> singles() {
    return singles;
  }

  /** Returns the diagonal, if that is what it inverts. */
  public double @Nullable [] diagonal() {
    return diagonal;
  }

  /** Whether it goes on from the diagonal with a polynomial in A. */
  public boolean isPolynomial() {
    return product instanceof DiagonalInverse inverse && inverse.isPolynomial();
  }

  /** Returns the factor in use, if any. */
  public @Nullable ShiftedFactor factor() {
    return factor;
  }

  /** Returns the factor in use if it is in single precision and of the present A, whose products it then implies. */
  public @Nullable ShiftedFactor singleFactor() {
    return factor != null && factor.factor() instanceof SingleFactor
        && !factor.equals(problem.query.setup().past().factor()) ? factor : null;
  }

  /** Uses this factor from now on. */
  public void use(ShiftedFactor newFactor) {
    factor = newFactor;
    product = (x, y, then) -> {
      y.stream((slice, from, to) -> y.copy(x, from, to));
      newFactor.factor().solve(y.data(), y.width());
      y.compute(then);
    };
  }

  /** Uses a new factor at this shift. The old one is let go first, so that only one has to fit in memory. */
  public void moveTo(double shift, boolean single) {
    factor = null;
    product = null;
    use(single ? problem.singleFactorAt(shift) : BlindSpot.factorNear(problem, shift, false));
  }

  /** Takes over a block, and returns the approximate inverse times it. */
  public Block<double[]> applied(Blocks supply, Block<double[]> block) {
    if (product == null) {
      return block;
    }
    Block<double[]> result = supply.take();
    product.apply(block, result, Slices.Task.NONE);
    supply.release(block);
    return result;
  }
}
