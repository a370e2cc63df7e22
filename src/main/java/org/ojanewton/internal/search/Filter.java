package org.ojanewton.internal.search;

import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.subspace.Chebyshev;
import org.ojanewton.internal.subspace.ChebyshevFilter;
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
  private static final double LAST_DIGIT = 3;
  private static final int LEAST_STEPS = 2;
  private static final int FIRST_DEGREE = 16;
  /** The first degree after a probe, whose cut is so low that fewer would do nothing. */
  private static final int PROBED_DEGREE = 48;
  /** In case the probe errs, the cut stays this share of the way from the wanted values to the last guard. */
  private static final double LEAST_CUT = 0.1;
  private static final int LEAST_DEGREE = 4;
  private static final int MOST_DEGREE = 512;
  /** A filter is given up when a step of it is predicted to gain less than this logarithm. */
  private static final double LEAST_GAIN = 0.3;
  /** The top of the spectrum is taken this share of its width above the highest Ritz value. */
  private static final double HEADROOM = 0.06;

  private final boolean dear;
  private final int wanted;
  private final double gershgorin;
  private final @Nullable SpectrumRange probed;
  private boolean filtering;
  /** The logarithm of how much the filters so far have magnified the last wanted value, beside the last guard. */
  private double gain;
  private int degree;
  private @Nullable ChebyshevFilter filter;

  Filter(Context context) {
    super(context, supply -> SearchSpace::ritzPairs);
    this.dear = context.plan().dearProducts();
    this.wanted = problem.query.count();
    this.gershgorin = dear ? Double.POSITIVE_INFINITY : problem.diagonal().bound(1);
    this.probed = dear ? null : new SpectrumRange(problem);
    this.filtering = !dear;
    this.degree = (dear ? FIRST_DEGREE : PROBED_DEGREE) / 2;
  }

  /** A large dense product is bound by memory, and the first digits need no more than single precision. */
  @Override
  Block<double[]> randomColumns() {
    if (dear && problem.isEven()) {
      space.roughen();
    }
    return super.randomColumns();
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
    double highest = Math.max(probed == null ? Double.NEGATIVE_INFINITY : probed.highest(), space.highestSeen());
    double lowest = Math.min(probed == null ? Double.POSITIVE_INFINITY : probed.lowest(), ritz.values[0]);
    // If this is too low, the filter brings out what lies above it, and the next bound covers that.
    double upper = Math.min(gershgorin, highest + HEADROOM * (highest - lowest));
    filter = new ChebyshevFilter(ritz, Chebyshev.between(cut(), upper));
    degree = Math.min(Math.min(Math.max(2 * degree, FIRST_DEGREE), MOST_DEGREE),
        filter.polynomials().mostDegree(lowest, upper));
    double unshown = convergence.required() > wanted ? shown(problem.order) - gain : 0;
    double excess = ritz.excess(unshown > 0 ? wanted : convergence.required());
    double enough = Math.max(Math.log(Math.max(excess / LAST_DIGIT, LAST_DIGIT)), unshown) / filter.rate(wanted - 1);
    degree = (int) Math.min(degree, Math.max(enough, LEAST_DEGREE));
    return degree >= LEAST_DEGREE && ((probed != null && steps == 0) || degree * filter.rate(wanted - 1) > LEAST_GAIN);
  }

  /**
   * Returns where the damping begins: at the last guard, or lower if the probe saw enough eigenvalues below that.
   * Guards that are still random lie in the middle of the spectrum, and say nothing of the gap.
   */
  private double cut() {
    double guard = ritz.values[ritz.count - 1];
    if (probed == null) {
      return guard;
    }
    double edge = ritz.values[wanted - 1];
    double least = steps == 0 && problem.query.given() == 0 ? probed.lowest() : edge + LEAST_CUT * (guard - edge);
    return Math.min(guard, Math.max(least, probed.above(ritz.count)));
  }

  /** Returns the logarithm of the magnification after which a random vector is all but sure to show an eigenvector. */
  static double shown(int order) {
    return Math.log(SHOWN * Math.sqrt(order));
  }

  @Override
  void advance() {
    if (filter == null) {
      stepAlongResiduals();
      return;
    }
    if (space.isRough()) {
      subspace.renew();
    }
    supply.keepSinglesIf(steps == 0 ? !ritz.isScaled() : ritz.suitsSingles());
    Workspace<?> singles = supply.singles();
    Workspace<?> workspace = singles == null ? supply.doubles() : singles;
    double expected = SmallArrays.largest(ritz.plainNorms(), wanted) * Math.exp(-degree * filter.rate(wanted - 1));
    Block<double[]> change =
        filter.apply(workspace, degree, !dear && !ritz.isScaled() && expected > ROUGH * problem.matrix.norm());
    if (dear) {
      subspace.add(change);
    } else {
      subspace.step(change);
    }
    gain += degree * (filter.rate(wanted - 1) - filter.rate(ritz.count - 1));
    if (gain > shown(problem.order)) {
      convergence.trustTheGuards();
    }
  }
}
