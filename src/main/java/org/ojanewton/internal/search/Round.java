package org.ojanewton.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.problem.Lead;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * One run of {@link Lanczos} from new random vectors, and what its Ritz pairs say at the last look. Pairs are counted
 * by rank; where a method takes a {@code count}, that many of them are wanted.
 */
final class Round {
  /** A looser solve would end before a second copy of an eigenvalue is sure to show. */
  private static final double LOOSEST_TOLERANCE = 1e-7;
  /** One vector seeks no copy. It goes this much further, or a value could pass before the better one has shown. */
  private static final double FURTHER = 100;
  /** Far from zero, a spectrum is narrow beside any tolerance. No residual may be more than this share of it. */
  private static final double OF_THE_SPREAD = 1e-4;
  /** A pair is handed over no sooner than its residual is this fraction of the distance to the values after it. */
  private static final double ANGLE = 1e-5;
  /** A guard speeds up the Newton step, but leaves the square of its angle of the residual unsolved. */
  private static final double GUARD_ANGLE = 1e-2;
  /** Values within this many residuals of each other may hide a third between them. */
  private static final double CLUSTER = 100;
  /** Rough pairs stand apart from the next one at this many times the norm of their residuals. */
  private static final double APART = 6;
  /** A tracker follows at most this many pairs beyond the block of the wanted ones. */
  private static final int WIDER_LEAD = 16;
  /** A pair dominates another if it is this many times as large. */
  static final double DOMINANT = 30;
  /** Rounding errors of this many times a pair's goal leave it unknown. */
  private static final double DROWNED = 1000;
  /** A restart keeps this share of the vectors beyond the wanted ones. */
  private static final double KEPT = 0.35;
  /** Lost orthogonality adds unseen residuals of its size times ‖A‖, and may take this share of the tolerance. */
  private static final double SLACK = 0.1;
  /** The same at most: beside locked pairs, all that is left of the spectrum can be below the tolerance. */
  private static final double MOST_SLACK = 1e-10;

  final Lanczos lanczos;
  final int width;

  private final Transform transform;
  private final Plan.Limits limits;
  private final double tolerance;
  private final Looks looks;
  private double[] images = new double[0];
  private double[] residuals = new double[0];
  private double largest;
  private double slack;
  private int steps;

  Round(Transform transform, Lanczos lanczos, int width, Plan.Limits limits) {
    this.transform = transform;
    this.lanczos = lanczos;
    this.width = width;
    this.limits = limits;
    this.looks = new Looks(transform, width);
    double given = transform.problem.tolerance();
    this.tolerance = Math.min(given, Math.max(LOOSEST_TOLERANCE, width == 1 ? given / FURTHER : 0));
  }

  /** Takes a step, and returns whether a look is due. One can be {@code early}, before there are enough pairs. */
  boolean step(boolean early, int enough) {
    lanczos.step(slack);
    steps++;
    return lanczos.isFull() || lanczos.isExhausted()
        || (looks.isDue(steps) && (early ? steps > 1 : lanczos.size() >= enough));
  }

  /** Finds the Ritz pairs. */
  void look() {
    lanczos.decompose();
    images = lanczos.values();
    residuals = lanczos.residuals();
    largest = SmallArrays.largestMagnitude(images);
    if (!transform.isInverse() && transform.isEuclidean()) {
      transform.problem.matrix.sawNorm(largest);
    }
  }

  /** Returns the Ritz value of a rank, or NaN if there is none. */
  double image(int j) {
    return j < images.length ? images[j] : Double.NaN;
  }

  /** Returns about the pencil's residual for a pair. */
  double error(int j) {
    return transform.error(images[j], residuals[j]);
  }

  /** Whether b is wanted as much as a, as far as the convergence test can tell. */
  boolean isTie(double a, double b) {
    return transform.valueGap(a, b) <= transform.blur(a, transform.problem.tolerance());
  }

  /** Whether the wanted pairs can be handed over, and it is clear whether the next one ties with them. */
  boolean isDone(int count) {
    return IntStream.range(0, count).allMatch(this::isReady) && !mayTie(count);
  }

  /**
   * Whether the pair after the wanted ones is so accurate that its part along a missed copy is far below the 1/√n that
   * it began with. The copies that one block finds need not arrive together.
   */
  boolean showsNoCopyOf(double image, int count) {
    return count == images.length || isReady(count)
        || residuals[count] <= telling() * transform.gap(image, images[count]);
  }

  private double telling() {
    return RitzBlock.telling(transform.problem.order);
  }

  /**
   * Returns the converged pairs whose rounding errors keep a wanted one from its goal, if the largest is among them.
   */
  int[] dominant(int count) {
    int drowned = IntStream.range(0, count).filter(j -> noise() > goal(j)).findFirst().orElse(-1);
    int[] dominant = IntStream.range(0, drowned < 0 ? 0 : images.length)
        .filter(j -> Math.abs(images[j]) > DOMINANT * Math.abs(images[drowned]) && noise() <= goal(j)
            && residuals[j] <= transform.level(images[j], tolerance)).toArray();
    return Arrays.stream(dominant).anyMatch(j -> Math.abs(images[j]) == largest) ? dominant : new int[0];
  }

  /** Whether a wanted pair is far below the rounding errors of the largest. */
  boolean isDrowned(int count) {
    return IntStream.range(0, count).anyMatch(j -> noise() > DROWNED * goal(j));
  }

  /** Returns the worst wanted value of which there is a copy for each random vector, or NaN. */
  double fullCluster(int count) {
    double worst = Double.NaN;
    for (int j = 0; j < count && width > 1; j++) {
      double value = transform.value(images[j]);
      double blur = CLUSTER * Math.max(error(j), transform.blur(images[j], tolerance));
      long copies = IntStream.range(0, count).filter(k -> Math.abs(transform.value(images[k]) - value) <= blur).count();
      // More copies of the last value would change nothing, once one of them is seen to lie outside.
      worst = copies >= width && !isTie(images[j], image(count)) ? images[j] : worst;
    }
    return worst;
  }

  /** Returns how many pairs to hand over: the wanted ones, and at most {@code most} guards that are accurate enough. */
  int withGuards(int count, double edge, int most) {
    int taken = count;
    while (taken < Math.min(images.length, count + most) && Math.abs(images[taken]) > DROWNED * DROWNED * noise()
        && (isReady(taken) || residuals[taken] < GUARD_ANGLE * transform.gap(edge, images[taken]))
        && (!transform.isInverse() || transform.gap(images[taken], 0) > 0)) {
      taken++;
    }
    return taken;
  }

  /** Returns the pairs before the gap after the wanted ones that is widest for the block that they take. */
  Lead lead(int count) {
    int free = Precision.padded(count, Precision.GRANULE);
    int best = count;
    double squares = 0;
    for (int j = count; j < Math.min(images.length - 1, width == 1 ? free : free + WIDER_LEAD); j++) {
      squares += residuals[j] * residuals[j];
      // A restart cuts a large cluster short, and leaves a false gap before a rough pair.
      double blur = j < free ? APART * Math.sqrt(squares)
          : Math.max(Math.sqrt(squares) / telling(), APART * residuals[j + 1]);
      best = stepAfter(j) > blur && merit(j + 1) > merit(best) ? j + 1 : best;
    }
    DMatrixRMaj vectors = null;
    if (best > count) {
      vectors = new DMatrixRMaj(transform.problem.order, best);
      Block<double[]> block = transform.columns.block(best, vectors.data);
      List<double[]> found = lanczos.pairs(SmallArrays.range(0, best)).stream().map(Pair::vector).toList();
      block.stream((slice, from, to) -> transform.columns.pack(found, block, from, to));
    }
    return new Lead(vectors, share(stepAfter(best - 1)), null);
  }

  /** Returns a gap as about its share of the spectrum of A. */
  double share(double gap) {
    return gap / (transform.problem.matrix.norm() - image(0));
  }

  /** A polynomial costs the width of its block over the root of the gap. */
  private double merit(int pairs) {
    return Math.sqrt(stepAfter(pairs - 1)) / Precision.padded(pairs, Precision.GRANULE);
  }

  private double stepAfter(int j) {
    return transform.gap(images[j], image(j + 1));
  }

  /** Whether, at its pace so far, the round would take longer than the next plan. */
  boolean isSlow(int count) {
    if (steps < limits.trial()) {
      return false;
    }
    // The share of its digits that each pair has gained since its value came apart from the others.
    double share = IntStream.range(0, Math.max(1, count)).mapToDouble(j -> isReady(j) ? 1
        : Math.max(0, Math.log(residuals[j] / gapAfter(j)) / Math.log(Math.min(ANGLE, goal(j) / gapAfter(j)))))
        .average().orElseThrow();
    return !(steps <= limits.patience() * share);
  }

  /** Restarts if the basis is full, and puts off the next look while it is unlikely to end the round. */
  void goOn(int count, int missing) {
    double digits = 0;
    int open = missing;
    for (int j = 0; j < count; j++) {
      digits = Math.max(digits, Math.log10(residuals[j] / goal(j)));
      open += isReady(j) ? 0 : 1;
    }
    looks.saw(steps, lanczos.size(), open, digits);
    slack = transform.isInverse() || !transform.isEuclidean() || !transform.problem.isEven() || count == 0 ? 0
        : Math.min(MOST_SLACK, SLACK * transform.level(images[count - 1], tolerance) / largest);
    if (lanczos.isFull()) {
      lanczos.restart(Math.min(images.length - 1, count + width + (int) (KEPT * (images.length - count - width))));
    }
  }

  private double noise() {
    return Precision.U * largest;
  }

  /** Returns the distance to the first value after pair j that cannot be a copy of it. */
  private double gapAfter(int j) {
    return transform.gap(images[j], images[Math.min(j + width, images.length - 1)]);
  }

  /** Returns the residual at which a pair can be handed over. */
  private double goal(int j) {
    double early = Math.min(limits.handover() * transform.level(images[j], transform.problem.tolerance()),
        Math.min(ANGLE * gapAfter(j), transform.level(images[j], LOOSEST_TOLERANCE)));
    double level = transform.level(images[j], tolerance);
    double spread = Math.abs(images[0] - images[images.length - 1]);
    return Math.min(Math.max(level, early), transform.isInverse() || spread <= level ? Double.POSITIVE_INFINITY
        : Math.max(transform.level(images[j], 0), OF_THE_SPREAD * spread));
  }

  private boolean isReady(int j) {
    return residuals[j] <= goal(j);
  }

  /** Whether the value after the wanted ones is still moving so much that it may end in a tie with them. */
  private boolean mayTie(int count) {
    return count > 0 && count + width < images.length && width > 1 && !isReady(count)
        && !isTie(images[count - 1], images[count])
        && transform.gap(images[count - 1], images[count]) * gapAfter(count) < CLUSTER * residuals[count]
        * residuals[count];
  }
}
