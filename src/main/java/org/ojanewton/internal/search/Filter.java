package org.ojanewton.internal.search;

import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.problem.Diagonal;
import org.ojanewton.internal.subspace.SearchSpace;
import org.ojanewton.internal.subspace.Workspace;

/**
 * Subspace iteration for the low end with a {@link ChebyshevFilter} of doubling degree. It needs the top of the
 * spectrum. Where products are dear, steps along the residuals come first and show that, and go on while they gain
 * fast; otherwise a short run of Lanczos does.
 */
final class Filter extends BlockSearch {
  /** A random column shows an eigenvector once the filter has magnified that by this much more than √n. */
  private static final double SHOWN = 1000;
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

  private final boolean dear;
  private final int wanted;
  private final double gershgorin;
  private final SpectrumRange probed;
  private boolean filtering;
  /** The logarithm of how much the filters so far have magnified the last wanted value, beside the last guard. */
  private double gain;
  private int degree = FIRST_DEGREE / 2;
  private double upper;

  Filter(Context context) {
    super(context, supply -> SearchSpace::ritzPairs);
    this.dear = context.plan().dearProducts();
    this.wanted = problem.query.count();
    this.gershgorin = dear ? Double.POSITIVE_INFINITY : new Diagonal(problem).bound(1);
    this.probed = dear ? new SpectrumRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)
        : SpectrumRange.of(problem);
    this.filtering = !dear;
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
    if (!filtering && (steps < LEAST_STEPS || (steps < KRYLOV_STEPS && !convergence.inBasin(BASIN))
        || (isFast() && !halfPrice))) {
      return true;
    }
    filtering = true;
    // For a sparse matrix a degree of the filter costs far less than an inner iteration, so it goes on to the last
    // digits.
    return !(dear && convergence.inBasin(BASIN)) && isFar() && planFilter();
  }

  /** Sets the interval and the degree of the next filter, and returns whether it is worth running. */
  private boolean planFilter() {
    double highest = Math.max(probed.highest(), space.highestSeen());
    // If this is too low, the filter brings out what lies above it, and the next bound covers that.
    upper = Math.min(gershgorin, highest + HEADROOM * (highest - Math.min(probed.lowest(), ritz.values[0])));
    ChebyshevFilter filter = new ChebyshevFilter(ritz, upper);
    degree = Math.min(Math.min(2 * degree, MOST_DEGREE), filter.mostDegree(Math.min(probed.lowest(), ritz.values[0])));
    double enough = Math.log(Math.max(ritz.excess(wanted) / LAST_DIGIT, LAST_DIGIT)) / filter.rate(wanted - 1);
    degree = (int) Math.min(degree, Math.max(enough, FIRST_DEGREE));
    // The Ritz values of random columns all lie together, and say nothing yet of the gain.
    return degree >= LEAST_DEGREE && (steps == 0 || degree * filter.rate(wanted - 1) > LEAST_GAIN);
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
    ChebyshevFilter filter = new ChebyshevFilter(ritz, upper);
    filter.apply(workspace, degree, change);
    if (dear) {
      subspace.add(change);
    } else {
      subspace.step(change);
    }
    gain += degree * (filter.rate(wanted - 1) - filter.rate(ritz.count - 1));
    if (gain > Math.log(SHOWN * Math.sqrt(problem.order))) {
      convergence.trustTheGuards();
    }
  }
}
