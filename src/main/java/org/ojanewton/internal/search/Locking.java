package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Lead;
import org.ojanewton.internal.subspace.Progress;

/**
 * Finds the best eigenpairs of a {@link Transform} by rounds of {@link Lanczos}. Pairs are locked, and a new round
 * starts on their complement, for two reasons:
 *
 * <ul>
 *   <li>They dominate, so that their rounding errors would drown the other wanted pairs: rigid motions, a target that
 *       is an eigenvalue, the far end of a graded spectrum.
 *   <li>They hold as many copies of an eigenvalue as there were random vectors, so that there may be more. Or
 *       their values are so unlike the past ones that the start had too much weight, and may have hidden some.
 * </ul>
 */
final class Locking {
  private static final int WIDEST = 32;
  private static final int LEAST_GUARDS = 3;
  /** A shift is tried this share of the wanted values' spread below them, and as large a share of them are guards. */
  private static final int SHARE = 8;
  /** The end of a spectrum lies within this share of the distance between the first two nodes, with few exceptions. */
  private static final double FIRST_NODE = 0.3;
  /** A basis has room for the wanted pairs and this many blocks, at least. */
  private static final int LEAST_BLOCKS = 6;
  /** A step is reported once the products have grown by this share, or by {@link #LONGEST_STEP}. */
  private static final double STEP_GROWTH = 0.25;
  private static final int LONGEST_STEP = 256;
  /** A start is at least this many times as long as its random part, and on an inverse at most the second. */
  private static final double LEAST_WEIGHT = 10;
  private static final double MOST_WEIGHT = 1000;
  /** A share of a hidden eigenvector shows if its residual is this many times what the test allows. */
  private static final double VISIBLE = 3000;
  /** An interrupted search still forms its pairs if that takes no more than about this many operations. */
  private static final double AFTER_INTERRUPT = 5e8;

  /** How the rounds ended. */
  enum Ending { FOUND, CUT_SHORT, SLOW, UNRESOLVED }

  private final Transform transform;
  private final Eigenproblem problem;
  private final Plan.Limits limits;
  private final @Nullable Progress progress;
  private final int wanted;
  /** Vectors to keep clear of, which are not among the pairs sought. */
  private final List<double[]> deflated;
  /** The pairs found, best first. */
  private final List<Pair> found = new ArrayList<>();
  private Round round;
  /** That of the start in this round. */
  private double weight;
  private int rounds = 1;
  private int products;
  private int reported;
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
    this.deflated = deflated;
    this.round = newRound(deflated, width);
  }

  private Round newRound(List<double[]> locked, int width) {
    // A search for further copies of a value is better off with random vectors alone. So is one vector, which cannot
    // tell a start's value from a slightly better one.
    DMatrixRMaj start = progress == null || !Double.isNaN(suspect) || (width == 1 && problem.query.hasDoubtfulStart())
        ? null : problem.query.start();
    double[] past = problem.pastValues();
    weight = start == null || past.length == 0 ? LEAST_WEIGHT : safeWeight(transform.image(past[past.length - 1]));
    Lanczos.Guess guess = start == null ? null : new Lanczos.Guess(start, weight);
    int most = Math.max(limits.basis(), wanted + LEAST_BLOCKS * width);
    return new Round(transform, new Lanczos(transform, locked, width, most, guess), width, limits);
  }

  /** Returns how far a start may outweigh the random vectors and hide nothing, if this is the last wanted value. */
  private double safeWeight(double edge) {
    double unseen = limits.handover() * transform.level(edge, problem.tolerance()) / Math.abs(edge);
    double safe = 1 / (VISIBLE * Math.sqrt(problem.order) * unseen);
    return transform.isInverse() && safe > LEAST_WEIGHT ? Math.min(safe, MOST_WEIGHT) : LEAST_WEIGHT;
  }

  /** Returns the wanted pairs and some guards, best first. */
  List<Pair> pairs() {
    return found.subList(0, Math.min(found.size(), wanted + guards()));
  }

  /** Returns the pencil's value of the best pair after the wanted ones, or NaN if none was seen. */
  double next() {
    return transform.value(next);
  }

  /** Returns what a search of the low end of A has shown of a gap. Only one round sees all values up to its last. */
  Lead lead() {
    return isOneRound() ? round.lead(wanted) : new Lead(null, round.share(transform.gap(edge(0), next)), null);
  }

  /** Whether all pairs come from one Krylov space. */
  boolean isOneRound() {
    return rounds == 1;
  }

  /** Returns the setback of a search that was slow or unresolved, with what it saw of the low end. */
  Setback setback(Ending ending) {
    if (ending != Ending.SLOW) {
      return Setback.of(Setback.Cause.UNRESOLVED);
    }
    double lowest = transform.value(found.isEmpty() ? round.image(0) : found.get(0).image());
    double spread = transform.value(round.image(Math.min(round.lanczos.size() - 1, missing()))) - lowest;
    double error = found.isEmpty() ? round.error(0) : 0;
    if (problem.matrix.stored instanceof DenseMatrix && !transform.isInverse() && round.lanczos.size() > round.width) {
      // Ritz values crowd to an end as the nodes of Gauss's rule do, a block for each. Disorder in a sparse matrix
      // gives the spectrum a tail that they do not show.
      error = Math.min(error, FIRST_NODE * (round.image(round.width) - lowest));
    }
    return new Setback(Setback.Cause.SLOW, lowest, Math.max(error, Math.abs(spread) / SHARE));
  }

  Ending run() {
    Ending ending = null;
    while (ending == null) {
      try {
        advance();
      } catch (CancellationException e) {
        double size = round.lanczos.size();
        if (progress == null || size == 0 || size < missing() || !Thread.currentThread().isInterrupted()
            || size * (size * size + (double) problem.order * wanted) > AFTER_INTERRUPT) {
          throw e;
        }
        return cutShort();
      }
      if (round.lanczos.size() == 0) {
        return missing() > 0 ? Ending.UNRESOLVED : Ending.FOUND;
      }
      ending = decide(wantedInRound());
    }
    return ending;
  }

  /** Takes steps up to the next look. Dominant pairs, where there can be any, show before the wanted ones do. */
  private void advance() {
    for (boolean due = round.lanczos.isExhausted(); !due; products++) {
      due = round.step(transform.isInverse() || !problem.isEven(), missing() + 1);
    }
    if (round.lanczos.size() > 0) {
      round.look();
    }
  }

  /** Returns how the search ends, or null if it goes on, in this round or in a new one. */
  private @Nullable Ending decide(int count) {
    int[] dominant = round.dominant(count);
    if (dominant.length > 0) {
      return lock(dominant, round.width);
    }
    if (isEnough() && round.isDone(count) && hasSeenAllCopies(count)) {
      return conclude(count);
    }
    if (progress != null && isEnough()
        && (reported == 0 || products >= reported + Math.min(LONGEST_STEP, STEP_GROWTH * reported))) {
      if (progress.isLast()) {
        return cutShort();
      }
      reported = products;
      progress.report(problem.callersResidual(IntStream.range(0, count).mapToDouble(round::error).max().orElse(0)));
    }
    if (round.isSlow(count)) {
      return Ending.SLOW;
    }
    round.goOn(count, Math.max(0, missing() - count));
    return null;
  }

  /** A round that has a copy for each of its random vectors leaves the others to the next. */
  private boolean hasSeenAllCopies(int count) {
    if (Double.isNaN(suspect)) {
      return count > 0 || round.showsNoCopyOf(edge(0), 0);
    }
    return !Double.isNaN(round.fullCluster(count)) || round.showsNoCopyOf(suspect, count);
  }

  private @Nullable Ending conclude(int count) {
    if (count < missing() || round.isDrowned(count)) {
      return Ending.UNRESOLVED;
    }
    suspect = weight > 2 * safeWeight(edge(count)) ? edge(count) : round.fullCluster(count);
    if (!Double.isNaN(suspect) && !round.lanczos.isExhausted()) {
      sawNext(round.image(count));
      return lock(SmallArrays.range(0, count), Math.min(2 * round.width, WIDEST));
    }
    int taken = round.withGuards(count, edge(count), progress == null ? 0 : guards());
    take(SmallArrays.range(0, taken), true);
    sawNext(found.size() > wanted ? found.get(wanted).image() : Double.NaN);
    sawNext(round.image(taken));
    return Ending.FOUND;
  }

  /** Takes the best pairs as they stand. That is short work, so it is done even on an interrupted thread. */
  private Ending cutShort() {
    boolean interrupted = Thread.interrupted();
    try {
      round.look();
      take(SmallArrays.range(0, wantedInRound()), false);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return Ending.CUT_SHORT;
  }

  private @Nullable Ending lock(int[] ranks, int width) {
    take(ranks, true);
    if (++rounds > 2 * wanted + WIDEST) {
      return Ending.UNRESOLVED;
    }
    if (transform.isInverse()) {
      // The free product with the inverse has left the vectors a little longer, and deflation needs them orthonormal.
      replace(found, List.of(), transform.columns.copies(vectorsOf(found)));
    }
    round.lanczos.release();
    round = newRound(Stream.concat(deflated.stream(), vectorsOf(found).stream()).toList(), width);
    return null;
  }

  private void take(int[] ranks, boolean polish) {
    if (ranks.length == 0) {
      return;
    }
    List<Pair> pairs = round.lanczos.pairs(ranks);
    if (polish && !problem.isEven() && (transform.isInverse() || rounds > 1 || IntStream.range(0, wantedInRound())
        .anyMatch(j -> !problem.isEvenAt(transform.value(round.image(j)))))) {
      polish(pairs, ranks);
    }
    found.addAll(pairs);
    found.sort((a, b) -> (int) Math.signum(-transform.gap(a.image(), b.image())));
  }

  /**
   * A sum of basis vectors is accurate only beside its largest entries, and uneven rows need the small ones too. One
   * more product gives them, for the pairs beside which that magnifies no other.
   */
  private void polish(List<Pair> pairs, int[] ranks) {
    double[] others = round.lanczos.values().clone();
    Arrays.stream(ranks).forEach(rank -> others[rank] = 0);
    double least = SmallArrays.largestMagnitude(others) / Round.DOMINANT;
    Predicate<Pair> isLarge = pair -> Math.abs(pair.image()) > least;
    pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.image())));
    List<Pair> large = pairs.subList(0, (int) pairs.stream().filter(isLarge).count());
    if (!large.isEmpty()) {
      replace(large, vectorsOf(found.stream().filter(isLarge).toList()), transform.apply(vectorsOf(large)));
    }
  }

  /** Gives pairs new vectors, once those are orthonormal and clear of some others; unless one vanishes in that. */
  private void replace(List<Pair> pairs, List<double[]> others, List<double[]> vectors) {
    KrylovBasis basis = new KrylovBasis(transform, others);
    basis.extend(vectors);
    for (int j = 0; j < pairs.size() && basis.vectors.size() == others.size() + pairs.size(); j++) {
      pairs.set(j, pairs.get(j).with(basis.vectors.get(others.size() + j)));
    }
  }

  /** Returns how many Ritz pairs of this round are among the best. A locked pair keeps its place in a tie. */
  private int wantedInRound() {
    int most = Math.min(round.lanczos.size(), wanted);
    int count = Math.min(most, missing());
    while (count < most && !round.isTie(round.image(count), found.get(wanted - count - 1).image())) {
      count++;
    }
    return count;
  }

  /** Returns the last wanted value, if this round gives this many. */
  private double edge(int count) {
    return count > 0 ? round.image(count - 1) : found.get(wanted - 1).image();
  }

  /** Whether there is a pair beyond the wanted ones, or cannot be. */
  private boolean isEnough() {
    return found.size() + round.lanczos.size() > wanted || round.lanczos.isExhausted();
  }

  private int missing() {
    return Math.max(0, wanted - found.size());
  }

  private int guards() {
    return Math.max(LEAST_GUARDS, wanted / SHARE);
  }

  private void sawNext(double image) {
    next = Double.isNaN(next) || (!Double.isNaN(image) && transform.gap(image, next) > 0) ? image : next;
  }

  private static List<double[]> vectorsOf(List<Pair> pairs) {
    return pairs.stream().map(Pair::vector).toList();
  }
}
