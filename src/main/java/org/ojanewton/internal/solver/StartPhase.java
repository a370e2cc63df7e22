package org.ojanewton.internal.solver;

import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.operator.SparseMatrix;

/**
 * Chooses the steps that lead to the basin of the lowest subspace, and the moment to hand over to Newton's method.
 *
 * <p>Steps along the residuals get the most out of each product, but the search space makes them dear. So they go on
 * while they gain fast and products are what costs; otherwise a Chebyshev filter takes over. Where no filter applies,
 * Newton steps that stop at negative curvature do its work.
 */
final class StartPhase {
  enum Move { RESIDUALS, FILTER, NEWTON }

  /** Newton's method starts when the residuals are this fraction of the gap to the last guard. */
  private static final double BASIN = 0.01;
  /** The same for a sparse matrix, where a degree of the filter costs far less than an inner iteration. */
  private static final double SPARSE_BASIN = 1e-6;
  /** Steps along the residuals are fast if two of them gain this factor. */
  private static final double FAST = 3;
  /** Fast steps go on until the residuals are within this factor of the convergence test. */
  private static final double LAST_STRETCH = 100;
  /** A filter is made no longer than it needs to come within this factor. */
  private static final double LAST_DIGIT = 10;
  private static final int LEAST_STEPS = 2;
  /** Steps after which the highest Ritz value is near the top of the spectrum. */
  private static final int KRYLOV_STEPS = 5;
  private static final int MOST_FACTORED_STEPS = 40;
  private static final int FIRST_DEGREE = 16;
  private static final int LEAST_DEGREE = 4;
  private static final int MOST_DEGREE = 512;
  /** A filter is given up when a step of it is predicted to gain less than this logarithm. */
  private static final double LEAST_GAIN = 0.3;
  /** The top of the spectrum is taken this share of its width above the highest Ritz value. */
  private static final double HEADROOM = 0.06;

  private final Problem problem;
  private final RitzBlock ritz;
  private final int wanted;
  private Move move = Move.RESIDUALS;
  private int steps;
  private int degree = FIRST_DEGREE / 2;
  private double gershgorin = Double.NaN;
  private double upper;

  StartPhase(Problem problem, RitzBlock ritz, int wanted) {
    this.problem = problem;
    this.ritz = ritz;
    this.wanted = wanted;
  }

  /** Returns to steps along the residuals, which a new factorisation makes fast. */
  void startAgain() {
    move = Move.RESIDUALS;
    steps = 0;
  }

  /** Decides the next step. */
  Move next(Pace pace, Preconditioning preconditioning, SearchSpace space) {
    steps++;
    if (move == Move.NEWTON || problem.settings.matrix() instanceof PassOperator) {
      return move;
    }
    boolean dear = Sizing.productsDominate(problem);
    boolean far = ritz.excess(wanted) > LAST_STRETCH || pace.required() > wanted;
    boolean fast = pace.recentGain() > FAST && far;
    if (preconditioning.factored()) {
      boolean done = steps > LEAST_STEPS && pace.inBasin(BASIN) && !fast;
      move = done || steps > MOST_FACTORED_STEPS ? Move.NEWTON : Move.RESIDUALS;
      return move;
    }
    // With single precision at hand, inner iterations cost half of what a step in double precision does.
    boolean halfPrice = problem.hasSingles() && !space.isRough() && pace.inBasin(BASIN);
    boolean worthAnother = (fast && !halfPrice) || (steps <= KRYLOV_STEPS && !pace.inBasin(BASIN));
    if (move == Move.FILTER || (steps > LEAST_STEPS && !(dear && worthAnother))) {
      boolean filter = !pace.inBasin(dear ? BASIN : SPARSE_BASIN) && far
          && problem.mass == null && preconditioning.current() == null && planFilter(space.highestSeen());
      move = filter ? Move.FILTER : Move.NEWTON;
    }
    return move;
  }

  /** Sets the interval and the degree of the next filter, and returns whether it is worth running. */
  private boolean planFilter(double highest) {
    double lowest = ritz.values[0];
    if (problem.stored instanceof SparseMatrix sparse && !Sizing.productsDominate(problem)) {
      gershgorin = Double.isNaN(gershgorin) ? sparse.upperBound(problem.factor) : gershgorin;
      upper = gershgorin;
      if (upper - lowest > 3 * (highest - lowest)) {
        return false;
      }
    } else {
      // If this is too low, the filter brings out what lies above it, and the next bound covers that.
      upper = highest + HEADROOM * (highest - lowest);
    }
    ChebyshevFilter filter = new ChebyshevFilter(ritz, upper);
    degree = Math.min(Math.min(2 * degree, MOST_DEGREE), filter.mostDegree());
    double enough = Math.log(Math.max(ritz.excess(wanted), LAST_STRETCH) / LAST_DIGIT) / filter.rate(wanted - 1);
    degree = (int) Math.min(degree, Math.max(enough, FIRST_DEGREE));
    return degree >= LEAST_DEGREE && degree * filter.rate(wanted - 1) > LEAST_GAIN;
  }

  /** Runs the filter that {@link #next} chose. */
  Block<double[]> filter(Directions directions) {
    return directions.filtered(ritz, new ChebyshevFilter(ritz, upper), degree);
  }
}
