package org.ojanewton.internal.search;

import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.problem.Diagonal;
import org.ojanewton.internal.subspace.SearchSpace;
import org.ojanewton.internal.subspace.Workspace;

/**
 * Subspace iteration for the low end with a {@link ChebyshevFilter} of doubling degree. Steps along the residuals come
 * first, to show the top of the spectrum, and go on while they gain fast and products are what costs.
 */
final class Filter extends BlockSearch {
  /** The basin of a sparse matrix, where a degree of the filter costs far less than an inner iteration. */
  private static final double SPARSE_BASIN = 1e-6;
  /** A filter is made no longer than it needs to come within this factor of the test. */
  private static final double LAST_DIGIT = 10;
  private static final int LEAST_STEPS = 2;
  private static final int FIRST_DEGREE = 16;
  private static final int LEAST_DEGREE = 4;
  private static final int MOST_DEGREE = 512;
  /** A filter is given up when a step of it is predicted to gain less than this logarithm. */
  private static final double LEAST_GAIN = 0.3;
  /** The top of the spectrum is taken this share of its width above the highest Ritz value. */
  private static final double HEADROOM = 0.06;
  /** Gershgorin's bound serves as that top while it is no farther than this many widths. */
  private static final double TIGHT = 3;

  private final boolean dear;
  private final int wanted;
  private final double gershgorin;
  private boolean filtering;
  private int degree = FIRST_DEGREE / 2;
  private double upper;

  Filter(Context context) {
    super(context, supply -> SearchSpace::ritzPairs);
    this.dear = context.plan().dearProducts();
    this.wanted = problem.query.count();
    this.gershgorin = dear ? Double.POSITIVE_INFINITY : new Diagonal(problem).bound(1);
  }

  /** A large dense product is bound by memory, and the first digits need no more than single precision. */
  @Override
  Block<double[]> prepared(Block<double[]> first) {
    if (dear && problem.isEven()) {
      space.roughen();
    }
    return first;
  }

  @Override
  boolean goesOn() {
    // With single precision at hand, inner iterations cost half of what a step in double precision does.
    boolean halfPrice = supply.hasSingles() && !space.isRough() && convergence.inBasin(BASIN);
    boolean topUnknown = steps < KRYLOV_STEPS && !convergence.inBasin(BASIN) && !isTight();
    if (!filtering && (steps < LEAST_STEPS || topUnknown || (dear && isFast() && !halfPrice))) {
      return true;
    }
    filtering = true;
    return !convergence.inBasin(dear ? BASIN : SPARSE_BASIN) && isFar() && planFilter();
  }

  private boolean isTight() {
    return gershgorin - ritz.values[0] <= TIGHT * (space.highestSeen() - ritz.values[0]);
  }

  /** Sets the interval and the degree of the next filter, and returns whether it is worth running. */
  private boolean planFilter() {
    double highest = space.highestSeen();
    // If this is too low, the filter brings out what lies above it, and the next bound covers that.
    upper = isTight() ? gershgorin : highest + HEADROOM * (highest - ritz.values[0]);
    ChebyshevFilter filter = new ChebyshevFilter(ritz, upper);
    degree = Math.min(Math.min(2 * degree, MOST_DEGREE), filter.mostDegree());
    double enough = Math.log(Math.max(ritz.excess(wanted) / LAST_DIGIT, LAST_DIGIT)) / filter.rate(wanted - 1);
    degree = (int) Math.min(degree, Math.max(enough, FIRST_DEGREE));
    return degree >= LEAST_DEGREE && degree * filter.rate(wanted - 1) > LEAST_GAIN;
  }

  @Override
  void advance() {
    if (!filtering) {
      stepAlongResiduals();
      return;
    }
    if (space.isRough()) {
      subspace.renew();
    }
    Block<double[]> change = supply.take();
    supply.keepSinglesIf(ritz.suitsSingles());
    Workspace<?> singles = supply.singles();
    Workspace<?> workspace = singles == null ? supply.doubles() : singles;
    new ChebyshevFilter(ritz, upper).apply(workspace, degree, change);
    if (dear) {
      subspace.add(change);
    } else {
      subspace.step(change);
    }
  }
}
