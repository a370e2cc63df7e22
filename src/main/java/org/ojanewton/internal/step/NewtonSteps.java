package org.ojanewton.internal.step;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.subspace.Accelerated;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Convergence;
import org.ojanewton.internal.subspace.NewtonEquation;
import org.ojanewton.internal.subspace.Preconditioner;
import org.ojanewton.internal.subspace.Rest;
import org.ojanewton.internal.subspace.Retraction;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.internal.subspace.Subspace;

/**
 * Newton's method from a {@link Basin}. Each step solves for the part K of the step K + XS. The part XS stays within
 * the span of X, where the Rayleigh–Ritz step that follows does better than any S.
 */
public final class NewtonSteps {
  /** A guard that has to be seen to lie beyond the wanted pairs gains this much in a step. */
  private static final double GUARD_GOAL = 1e-2;
  /** Within this factor of the test only the residual matters, and smoothing makes it fall at every iteration. */
  private static final double LAST_DIGITS = 100;
  /** A step with a factor is poor if it leaves this share of the residual. */
  private static final double POOR_STEP = 0.1;
  /** A longer step shows that the search took a mixture from a tight cluster for one pair. */
  private static final double MOST_TURN = 1e-3;
  /** The steps without improvement after which the method has stalled: without a factor, and with one. */
  private static final int PATIENCE = 25;
  private static final int FACTORED_PATIENCE = 6;

  private final Eigenproblem problem;
  private final Plan plan;
  private final Preconditioner preconditioner;
  private final InnerSolves inner;
  private final RitzBlock ritz;
  private final int wanted;
  private Basin.Residuals residuals;
  private Subspace subspace;
  private Convergence convergence;
  /** Whether the iterate is the lowest block of a search space, so that the systems should be definite. */
  private boolean descending;
  /** What gives the first step its polynomials. If they fail it, they would fail the next ones too. */
  private @Nullable Rest rest;
  private double next;
  private double lastExcess = Double.POSITIVE_INFINITY;

  /** Prepares the steps. It spends no product, so that an interrupted solve can still show its pairs. */
  public NewtonSteps(Basin basin, Plan plan, Preconditioner preconditioner, InnerSolves inner) {
    this.ritz = basin.ritz();
    this.problem = ritz.supply.problem;
    this.plan = plan;
    this.preconditioner = preconditioner;
    this.inner = inner;
    this.wanted = problem.query.count();
    this.rest = basin.rest();
    this.residuals = basin.residuals();
    this.convergence = basin.convergence();
    this.next = basin.next();
    Accelerated accelerated = basin.accelerated();
    this.descending = accelerated != null;
    this.subspace = accelerated != null ? accelerated
        : new Retraction(ritz, plan.search() == Plan.Search.FOLDED ? wanted : ritz.count, problem.selection());
  }

  /** Makes sure that the residuals of the iterate are known. */
  public void begin() {
    if (residuals == Basin.Residuals.ESTIMATED || (residuals == Basin.Residuals.NARROW && ritz.isScaled())) {
      renew();
    }
    if (!descending) {
      convergence.record();
    }
  }

  /** Recomputes the iterate from a new product, since images that were carried along have drifted. */
  public void renew() {
    subspace.renew();
    residuals = Basin.Residuals.COMPUTED;
  }

  /** Whether the iterate seems to pass the convergence test. Only the gate can say that it does. */
  public boolean isSettled() {
    if (descending && !convergence.settled() && convergence.identified()) {
      followFromHere();
    }
    return convergence.settled();
  }

  /** Whether further steps are unlikely to help. */
  public boolean hasStalled() {
    return convergence.idleSteps() >= (preconditioner.factor() == null ? PATIENCE : FACTORED_PATIENCE);
  }

  /** Whether the steps will take longer than the next plan is worth. */
  public boolean isSlow() {
    return plan.search() != Plan.Search.LANCZOS && plan.search() != Plan.Search.SLICING
        && (inner.gaveUp() || convergence.expectedProducts(preconditioner) > plan.limits().patience());
  }

  /** Returns the setback of an attempt that ends here. */
  public Setback setback(Setback.Cause cause) {
    return descending ? convergence.setback(cause) : Setback.of(cause);
  }

  /** Returns the best eigenvalue outside the wanted ones, as far as it was seen, or NaN. */
  public double next() {
    return ritz.next(next);
  }

  /** Takes a step. Returns false, and takes none, if it came upon an eigenvalue that the search had missed. */
  public boolean step() {
    if (residuals == Basin.Residuals.NEGLIGIBLE) {
      renew();
    }
    Block<double[]> change = direction();
    rest = null;
    if (change == null || (plan.handsOverEarly() && ritz.turn(change) > MOST_TURN)) {
      return false;
    }
    Interrupts.check();
    boolean last = inner.metItsGoals() && convergence.required() == wanted;
    if (last && subspace.addLast(change)) {
      residuals = Basin.Residuals.NEGLIGIBLE;
      return true;
    }
    // A search space could add nothing to a step that should be the last, or that has solved for every column.
    if (subspace instanceof Accelerated space && (last || inner.solvedThemAll())) {
      space.step(change);
    } else {
      subspace.add(change);
    }
    residuals = Basin.Residuals.COMPUTED;
    return true;
  }

  /** Takes note of the last step, and returns whether its residuals are the least so far. */
  public boolean record() {
    boolean least = convergence.record();
    if (!least && !descending && problem.selection().kind() == Selection.Kind.NEAREST) {
      dropStrayGuards();
    }
    return least;
  }

  /**
   * Inside the spectrum a guard can be a mixture from both sides, whose value is near by accident. It stays as it is,
   * and each Rayleigh–Ritz step then adds more of its residual to a wanted pair than the Newton step took away.
   */
  private void dropStrayGuards() {
    int kept = ritz.placed();
    if (kept < ritz.count && !convergence.settled()) {
      subspace = new Retraction(ritz, kept, problem.selection());
      renew();
    }
  }

  /** Whether each iterate improves on the last, as in a search space. Plain steps may not. */
  public boolean isMonotone() {
    return descending;
  }

  private @Nullable Block<double[]> direction() {
    int required = convergence.required();
    int[] columns = ritz.unlocked(descending || rest != null ? ritz.count : required);
    if (columns.length == 0) {
      // The gate found a residual that the iterate's own sums put just within the test.
      columns = IntStream.range(0, wanted).filter(j -> ritz.norms[j] > 0).toArray();
    }
    if (columns.length == 0) {
      return ritz.supply.zeros();
    }
    if (residuals == Basin.Residuals.NARROW) {
      return inner.narrowly(equation(columns, required, problem.query.kind() == Selection.Kind.LOWEST));
    }
    if (rest != null) {
      return inner.below(rest, equation(columns, required, true));
    }
    followWithFactor();
    // With the diagonal, large rows hardly weigh in a step, so ‖A‖ overrates its errors. The inner solves show them.
    if (descending && plan.preconditioning() != Plan.Preconditioning.DIAGONAL) {
      ritz.supply.keepSinglesIf(ritz.suitsSingles());
    }
    boolean far = required > wanted || ritz.excess(wanted) > LAST_DIGITS;
    NewtonEquation equation = equation(columns, required, descending && far);
    // Beside a search space there is no room for the directions of a shared Krylov space.
    Block<double[]> step = !descending && far ? inner.together(equation) : null;
    return step != null ? step : inner.separately(equation, true);
  }

  private NewtonEquation equation(int[] columns, int required, boolean definite) {
    double[] shifts = new double[columns.length];
    double[] goals = new double[columns.length];
    // A guard that is still on its way stops early, and the wanted systems are nearly singular until it has arrived.
    boolean guardsLead = required > wanted && problem.query.kind() == Selection.Kind.LOWEST;
    for (int j = 0; j < columns.length; j++) {
      int column = columns[j];
      // Copies of the eigenvalue outside X would make the system singular; a shift at rounding level prevents that.
      shifts[j] = ritz.values[column] - ritz.noise(column) / 2;
      goals[j] = column >= required || (column < wanted && guardsLead) ? Double.POSITIVE_INFINITY
          : column < wanted ? RitzBlock.MARGIN * Math.min(1, ritz.threshold(column) / ritz.norms[column]) : GUARD_GOAL;
    }
    return new NewtonEquation(ritz, columns, shifts, goals, definite);
  }

  /** One factor serves only the values near its shift, so after a poor step it moves to the pair that lags most. */
  private void followWithFactor() {
    double excess = ritz.excess(wanted);
    if (plan.preconditioning() == Plan.Preconditioning.FACTOR) {
      if (preconditioner.factor() == null && problem.isEven()) {
        // In single precision the values must lie apart, and the shift apart from them.
        double blur = problem.matrix.norm() / RitzBlock.SINGLE_CONDITION;
        boolean single = plan.single() && Math.abs(ritz.values[wanted - 1] - ritz.values[0]) >= (wanted - 1) * blur;
        preconditioner.moveTo(ritz.values[wanted / 2] + (single ? blur / 2 : 0), single);
      } else if (preconditioner.factor() == null || excess > POOR_STEP * lastExcess) {
        int worst = 0;
        while (worst < wanted - 1 && ritz.excess(worst + 1) < excess) {
          worst++;
        }
        preconditioner.moveTo(ritz.values[worst], false);
      }
    }
    lastExcess = excess;
  }

  /** Once it is clear which pairs are wanted, the rest is to refine them. */
  private void followFromHere() {
    next = next();
    subspace = new Retraction(ritz, wanted, problem.selection());
    convergence = Convergence.ofRefinement(ritz);
    descending = false;
    ritz.setSearching(false);
    renew();
  }
}
