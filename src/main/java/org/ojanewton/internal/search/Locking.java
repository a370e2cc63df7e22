package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.subspace.Progress;

/**
 * Finds the best eigenpairs of a {@link Transform} by rounds of {@link Lanczos}. Pairs are locked, and a new round
 * starts on their complement, for two reasons:
 *
 * <ul>
 *   <li>They dominate, so that their rounding errors would drown the other wanted pairs: rigid motions, a target that is
 *       an eigenvalue, the far end of a graded spectrum.
 *   <li>They hold as many copies of an eigenvalue as there were random vectors, so that there may be more.
 * </ul>
 */
final class Locking {
  /** A looser solve would end before a second copy of an eigenvalue is sure to show. */
  private static final double LOOSEST_TOLERANCE = 1e-7;
  /** A pair is handed over no sooner than its residual is this fraction of the distance to the values after it. */
  private static final double ANGLE = 1e-5;
  /** A guard speeds up the Newton step, but leaves the square of its angle of the residual unsolved. */
  private static final double GUARD_ANGLE = 1e-2;
  /** Values within this many residuals of each other may hide a third between them. */
  private static final double CLUSTER = 100;
  /** A pair dominates another if it is this many times as large. */
  private static final double DOMINANT = 30;
  /** Rounding errors of this many times a pair's goal leave it unknown. */
  private static final double DROWNED = 1000;
  private static final int WIDEST = 32;
  /** A restart keeps this share of the vectors beyond the wanted ones. */
  private static final double KEPT = 0.35;
  /** A step is reported once the products have grown by this share, or by {@link #LONGEST_STEP}. */
  private static final double STEP_GROWTH = 0.25;
  private static final int LONGEST_STEP = 256;
  /** From this size a look costs more than a step, so the pace is trusted: in its last digits it quickens little. */
  private static final int DEAR_LOOK = 128;
  private static final double STEADY_DIGITS = 5;
  private static final double QUICKENING = 1.25;

  /** How the rounds ended. */
  enum Ending { FOUND, CUT_SHORT, SLOW, UNRESOLVED }

  private final Transform transform;
  private final Eigenproblem problem;
  private final Plan.Limits limits;
  private final @Nullable Progress progress;
  private final int wanted;
  private final double tolerance;
  /** Vectors to keep clear of, which are not among the pairs sought. */
  private final List<double[]> deflated;
  /** The pairs found, best first. */
  private final List<Pair> found = new ArrayList<>();
  private Lanczos lanczos;
  private int width;
  private int rounds = 1;
  private int steps;
  private int products;
  private int reported;
  private int lastLook;
  private double lastDigits;
  /** The worst value that may have more copies, or NaN. */
  private double suspect = Double.NaN;
  private double next = Double.NaN;

  /** Prepares to find this many pairs. Steps are reported, and limited, if there is a {@code progress}. */
  Locking(Transform transform, int wanted, int width, Plan.Limits limits, List<double[]> deflated,
      @Nullable Progress progress) {
    this.transform = transform;
    this.problem = transform.problem;
    this.limits = limits;
    this.progress = progress;
    this.wanted = wanted;
    this.width = width;
    this.deflated = deflated;
    this.tolerance = wanted == 1 && width == 1 ? problem.tolerance() : Math.min(problem.tolerance(), LOOSEST_TOLERANCE);
    this.lanczos = new Lanczos(transform, deflated, width, most(), progress == null ? null : problem.query.start());
  }

  /** Returns the wanted pairs and some guards, best first. */
  List<Pair> pairs() {
    return found;
  }

  /** Returns the pencil's value of the best pair after the wanted ones, or NaN if none was seen. */
  double next() {
    return transform.value(next);
  }

  /** Whether all pairs come from one Krylov space. */
  boolean isOneRound() {
    return rounds == 1;
  }

  /** Returns the setback of a search that was slow or unresolved, with what it saw of the low end. */
  Setback setback(Ending ending) {
    double[] images = lanczos.values();
    if (ending != Ending.SLOW) {
      return Setback.of(Setback.Cause.UNRESOLVED);
    }
    double best = found.isEmpty() ? images[0] : found.get(0).image();
    double lowest = transform.value(best);
    double error = found.isEmpty() ? transform.error(best, lanczos.residuals()[0]) : 0;
    double spread = transform.value(images[Math.min(images.length - 1, wanted - Math.min(wanted, found.size()))]) - lowest;
    return new Setback(Setback.Cause.SLOW, lowest, Math.max(error, Math.abs(spread) / 8));
  }

  Ending run() {
    int nextLook = 0;
    while (true) {
      if (!lanczos.isExhausted()) {
        if (!step()) {
          return cutShort();
        }
        boolean early = transform.isInverse() || !problem.isEven();
        if (!lanczos.isFull() && !lanczos.isExhausted() && (steps < nextLook || !(early ? steps > 1 : isEnough()))) {
          continue;
        }
      }
      if (lanczos.size() == 0) {
        return found.size() < wanted ? Ending.UNRESOLVED : Ending.FOUND;
      }
      look();
      int count = wantedInRound();
      int roundsBefore = rounds;
      Ending ending = conclude(count);
      if (ending == null && rounds == roundsBefore) {
        ending = pace(count);
      }
      if (ending != null) {
        return ending;
      }
      nextLook = rounds == roundsBefore ? steps + stepsToSkip(count) : 0;
      if (rounds == roundsBefore && lanczos.isFull()) {
        lanczos.restart(Math.min(lanczos.size() - 1, count + width + (int) (KEPT * (lanczos.size() - count - width))));
      }
    }
  }

  /** Takes a step, unless the thread is interrupted and there are enough pairs to show. */
  private boolean step() {
    try {
      lanczos.step();
    } catch (CancellationException e) {
      if (progress == null || found.size() + lanczos.size() < wanted || lanczos.values().length != lanczos.size()
          || !Thread.currentThread().isInterrupted()) {
        throw e;
      }
      return false;
    }
    steps++;
    products++;
    return true;
  }

  private Ending cutShort() {
    boolean interrupted = Thread.interrupted();
    try {
      take(SmallArrays.range(0, wantedInRound()), false);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return Ending.CUT_SHORT;
  }

  private void look() {
    lanczos.decompose();
    if (!transform.isInverse() && problem.mass == null) {
      problem.matrix.sawNorm(largest(lanczos.values()));
    }
  }

  /** Whether there is a pair beyond the wanted ones, or cannot be. */
  private boolean isEnough() {
    return found.size() + lanczos.size() > wanted || lanczos.isExhausted();
  }

  /** Returns how many Ritz pairs of this round are among the best. A locked pair keeps its place in a tie. */
  private int wantedInRound() {
    double[] images = lanczos.values();
    int count = Math.min(images.length, Math.max(0, wanted - found.size()));
    while (count < Math.min(images.length, wanted)) {
      double rival = found.get(wanted - count - 1).image();
      if (isTie(images[count], rival)) {
        break;
      }
      count++;
    }
    return count;
  }

  /** Whether b is wanted as much as a, as far as the convergence test can tell. */
  private boolean isTie(double a, double b) {
    return transform.valueGap(a, b) <= transform.blur(a, problem.tolerance());
  }

  /** Returns the residual at which the Ritz pair of this rank can be handed over. */
  private double goal(int j) {
    double[] images = lanczos.values();
    double level = transform.level(images[j], tolerance);
    double gap = transform.gap(images[j], images[Math.min(j + width, images.length - 1)]);
    double early = Math.min(limits.handover() * transform.level(images[j], problem.tolerance()), ANGLE * gap);
    return Math.max(level, Math.min(early, transform.level(images[j], LOOSEST_TOLERANCE)));
  }

  private boolean isReady(int j) {
    return lanczos.residuals()[j] <= goal(j);
  }

  /** Locks pairs and starts a new round, or returns how the search ends, or does neither. */
  private @Nullable Ending conclude(int count) {
    double[] images = lanczos.values();
    double noise = Precision.U * largest(images);
    int drowned = IntStream.range(0, count).filter(j -> noise > goal(j)).findFirst().orElse(-1);
    if (drowned >= 0) {
      int[] dominant = IntStream.range(0, images.length).filter(j -> Math.abs(images[j])
          > DOMINANT * Math.abs(images[drowned]) && noise <= goal(j)
          && lanczos.residuals()[j] <= transform.level(images[j], tolerance)).toArray();
      if (Arrays.stream(dominant).anyMatch(j -> Precision.U * Math.abs(images[j]) == noise)) {
        return lock(dominant);
      }
    }
    if (!isEnough() || !IntStream.range(0, count).allMatch(this::isReady) || (count == 0 && !showsNoCopy())
        || mayTie(count)) {
      return null;
    }
    if (found.size() + count < wanted || IntStream.range(0, count).anyMatch(j -> noise > DROWNED * goal(j))) {
      return Ending.UNRESOLVED;
    }
    suspect = fullCluster(count);
    if (!Double.isNaN(suspect) && !lanczos.isExhausted()) {
      width = Math.min(2 * width, WIDEST);
      sawNext(count < images.length ? images[count] : Double.NaN);
      return lock(SmallArrays.range(0, count));
    }
    finish(count);
    return Ending.FOUND;
  }

  /** Whether the value after the wanted ones is still moving so much that it may end in a tie with them. */
  private boolean mayTie(int count) {
    double[] images = lanczos.values();
    if (count == 0 || count + width >= images.length || width == 1 || isReady(count)) {
      return false;
    }
    double residual = lanczos.residuals()[count];
    return !isTie(images[count - 1], images[count]) && transform.gap(images[count - 1], images[count])
        * transform.gap(images[count], images[count + width]) < CLUSTER * residual * residual;
  }

  /**
   * Whether the best pair of a round that found nothing is so accurate that its part along a suspected copy is far below
   * the 1/√n that it began with.
   */
  private boolean showsNoCopy() {
    double reference = Double.isNaN(suspect) ? found.get(wanted - 1).image() : suspect;
    return isReady(0) || lanczos.residuals()[0]
        <= Math.min(GUARD_ANGLE, 0.1 / Math.sqrt(problem.order)) * transform.gap(reference, lanczos.values()[0]);
  }

  /** Returns the worst wanted value of which this round found a copy for each random vector, or NaN. */
  private double fullCluster(int count) {
    double[] images = lanczos.values();
    double worst = Double.NaN;
    for (int j = 0; j < count && width > 1; j++) {
      double image = images[j];
      double blur = CLUSTER * Math.max(transform.error(image, lanczos.residuals()[j]), transform.blur(image, tolerance));
      long copies = IntStream.range(0, count)
          .filter(k -> Math.abs(transform.value(images[k]) - transform.value(image)) <= blur).count();
      // More copies of the last value would change nothing, once one of them is seen to lie outside.
      boolean tied = count < images.length && isTie(image, images[count]);
      worst = copies >= width && !tied ? image : worst;
    }
    return worst;
  }

  private @Nullable Ending lock(int[] ranks) {
    take(ranks, true);
    if (transform.isInverse()) {
      // The free product with the inverse has left the vectors a little longer, and deflation needs them orthonormal.
      KrylovBasis basis = new KrylovBasis(transform, List.of());
      basis.extend(transform.columns.copies(found.stream().map(Pair::vector).toList()), 0);
      for (int j = 0; j < found.size() && basis.vectors.size() == found.size(); j++) {
        found.set(j, found.get(j).with(basis.vectors.get(j)));
      }
    }
    if (++rounds > 2 * wanted + WIDEST) {
      return Ending.UNRESOLVED;
    }
    lanczos.release();
    lanczos = new Lanczos(transform,
        Stream.concat(deflated.stream(), found.stream().map(Pair::vector)).toList(), width, most(), null);
    steps = 0;
    lastLook = 0;
    lastDigits = 0;
    return null;
  }

  /** Takes the wanted pairs of the last round and the guards that are accurate enough. */
  private void finish(int count) {
    double[] images = lanczos.values();
    double edge = count > 0 ? images[count - 1] : found.get(wanted - 1).image();
    int room = Math.min(images.length, count + Math.max(3, wanted / 8));
    int taken = count;
    while (taken < room && progress != null && Math.abs(images[taken]) > Precision.U * DROWNED * DROWNED * largest(images)
        && (isReady(taken) || lanczos.residuals()[taken] < GUARD_ANGLE * transform.gap(edge, images[taken]))
        && (!transform.isInverse() || transform.gap(images[taken], 0) > 0)) {
      taken++;
    }
    take(SmallArrays.range(0, taken), true);
    sawNext(found.size() > wanted ? found.get(wanted).image() : Double.NaN);
    sawNext(taken < images.length ? images[taken] : Double.NaN);
  }

  private void sawNext(double image) {
    next = Double.isNaN(next) || (!Double.isNaN(image) && transform.gap(image, next) > 0) ? image : next;
  }

  private void take(int[] ranks, boolean polish) {
    if (ranks.length == 0) {
      return;
    }
    List<Pair> pairs = lanczos.pairs(ranks);
    found.addAll(polish && !problem.isEven() ? polished(pairs, ranks) : pairs);
    found.sort((a, b) -> (int) Math.signum(-transform.gap(a.image(), b.image())));
  }

  /**
   * A sum of basis vectors is accurate only beside its largest entries, and uneven rows need the small ones too. One more
   * product gives them, for the pairs beside which that magnifies no other.
   */
  private List<Pair> polished(List<Pair> pairs, int[] ranks) {
    double[] others = lanczos.values().clone();
    Arrays.stream(ranks).forEach(rank -> others[rank] = 0);
    double least = largest(others) / DOMINANT;
    Map<Boolean, List<Pair>> parts = pairs.stream().sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.image())))
        .collect(Collectors.partitioningBy(pair -> Math.abs(pair.image()) > least));
    List<Pair> large = Objects.requireNonNull(parts.get(true));
    boolean even = Arrays.stream(lanczos.values()).allMatch(image -> problem.isEvenAt(transform.value(image)));
    if (large.isEmpty() || (!transform.isInverse() && (even || !isGraded()))) {
      return pairs;
    }
    List<double[]> larger = found.stream().filter(pair -> Math.abs(pair.image()) > least).map(Pair::vector).toList();
    KrylovBasis basis = new KrylovBasis(transform, larger);
    basis.extend(transform.apply(large.stream().map(Pair::vector).toList()), larger.size());
    if (basis.vectors.size() < larger.size() + large.size()) {
      return pairs;
    }
    List<Pair> polished = new ArrayList<>(Objects.requireNonNull(parts.get(false)));
    for (int j = 0; j < large.size(); j++) {
      polished.add(large.get(j).with(basis.vectors.get(larger.size() + j)));
    }
    return polished;
  }

  /** Whether a wanted pair is so small that the size of the rows matters to it. */
  private boolean isGraded() {
    return rounds > 1 || IntStream.range(0, wantedInRound())
        .anyMatch(j -> !problem.isEvenAt(transform.value(lanczos.values()[j])));
  }

  /** Reports a step if it is time, and returns an ending if the limit is reached or the pace too slow. */
  private @Nullable Ending pace(int count) {
    if (progress != null && isEnough() && (reported == 0
        || products >= reported + Math.min(LONGEST_STEP, Math.max(1, STEP_GROWTH * reported)))) {
      if (progress.isLast()) {
        return cutShort();
      }
      reported = products;
      progress.report(problem.callersResidual(IntStream.range(0, count).mapToDouble(
          j -> transform.error(lanczos.values()[j], lanczos.residuals()[j])).max().orElse(0)));
      if (Thread.currentThread().isInterrupted()) {
        return cutShort();
      }
    }
    return steps >= limits.trial() && steps > limits.patience() * shareDone(Math.max(1, count)) ? Ending.SLOW : null;
  }

  /** Returns the mean share, among the wanted pairs, of the digits that they need since their values came apart. */
  private double shareDone(int count) {
    double[] images = lanczos.values();
    double sum = 0;
    for (int j = 0; j < count; j++) {
      double gap = transform.gap(images[j], images[Math.min(j + width, images.length - 1)]);
      sum += isReady(j) ? 1
          : Math.max(0, Math.log(lanczos.residuals()[j] / gap) / Math.log(Math.min(ANGLE, goal(j) / gap)));
    }
    return Double.isNaN(sum) ? 0 : sum / count;
  }

  /** Returns how many steps will likely pass before the next look could end the round. */
  private int stepsToSkip(int count) {
    double digits = 0;
    int open = Math.max(0, wanted - found.size() - count);
    for (int j = 0; j < count; j++) {
      digits = Math.max(digits, Math.log10(lanczos.residuals()[j] / goal(j)));
      open += isReady(j) ? 0 : 1;
    }
    double rate = (lastDigits - digits) / (steps - lastLook);
    boolean steady = rate > 0 && digits < STEADY_DIGITS && lanczos.size() > DEAR_LOOK;
    lastDigits = digits;
    lastLook = steps;
    double skip = steady ? digits / (QUICKENING * rate) : digits / (transform.isInverse() ? 2.5 : 1.2);
    return Math.min(steps, Math.max(open / width, (int) Math.min(skip, steps)));
  }

  private int most() {
    return Math.max(limits.basis(), wanted + 6 * width);
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
