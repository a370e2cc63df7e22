package org.ojanewton.internal.search;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.NewtonEquation;
import org.ojanewton.internal.subspace.Preconditioner;
import org.ojanewton.internal.subspace.Progress;

/**
 * One way to find a block in the right basin. To add one, implement this, name it in the plan and list it in {@link
 * #of}.
 */
public interface Search {

  /** What a search comes back with: exactly one of the two. */
  record Finding(@Nullable Basin basin, @Nullable Setback setback) {
    static Finding of(Basin basin) {
      return new Finding(basin, null);
    }

    static Finding of(Setback setback) {
      return new Finding(null, setback);
    }
  }

  /**
   * What a search works with.
   *
   * @param preconditioner what the plan names; a search that makes a factor leaves it there for the Newton steps
   * @param roughSolver solves projected systems with A − σM, for a search that has no factor
   */
  record Context(Eigenproblem problem, Plan plan, Progress progress, Preconditioner preconditioner,
      Function<NewtonEquation, Block<double[]>> roughSolver) {}

  /**
   * Searches, and reports each step but the one that it hands over. At the limit on steps, or at an interrupt, it hands
   * over what it has.
   */
  Finding run();

  /** Returns the search that a plan names. */
  static Search of(Context context) {
    return switch (context.plan().search()) {
      case NONE -> new GivenStart(context);
      case SCREENED -> new ScreenedStart(context);
      case INVERSE_ITERATION -> new InverseIteration(context);
      case DIRECT -> new Direct(context.problem());
      case LANCZOS -> new LanczosSearch(context);
      case SLICING -> new SpectrumSlicing(context);
      case FILTER -> new Filter(context);
      case LOBPCG ->
          context.plan().preconditioning() == Plan.Preconditioning.OLD_FACTOR ? new OldFactor(context)
              : new Lobpcg(context);
      case FOLDED -> new FoldedSearch(context);
    };
  }
}
