package org.ojanewton.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Blocks;
import org.ojanewton.internal.subspace.RitzBlock;

/** The search by {@link Locking} rounds of Lanczos, on the transform that the plan names. */
final class LanczosSearch implements Search {
  /** Two values can each move by the error of a factor. */
  private static final double APART = 2;
  /** The least gap after the wanted values of an inverse, as a share of the last, that makes guards needless. */
  private static final double CLEAR = 1e-3;

  private final Context context;
  private final Eigenproblem problem;

  LanczosSearch(Context context) {
    this.context = context;
    this.problem = context.problem();
  }

  @Override
  public Finding run() {
    Columns<double[]> columns = problem.columns(problem.engine.doubles());
    Finding finding = run(columns);
    columns.loans().repay();
    return finding;
  }

  private Finding run(Columns<double[]> columns) {
    Transform transform;
    // Whether the values and the estimates of the residuals can be believed. An indefinite factor can pass its trial,
    // and still cost a value far from the shift its last digits.
    boolean stable = false;
    if (context.plan().transform() == Plan.Transform.SHIFT_INVERT) {
      if (!context.plan().single() && !problem.fitsAFactor()) {
        return Finding.of(Setback.of(Setback.Cause.TOO_LARGE));
      }
      Shifts shifts = new Shifts(problem);
      ShiftedFactor shifted = shifts.choose(context.plan());
      if (shifted == null) {
        return Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
      }
      context.preconditioner().use(shifted);
      stable = shifted.factor().negatives() == 0 && shifted.factor().perturbation() <= problem.rounding();
      transform = Transform.inverse(problem, columns, shifted.shift(), shifted.factor(),
          problem.query.kind() == Selection.Kind.NEAREST);
      if (problem.query.kind() == Selection.Kind.NEAREST && shifted.shift() != shifts.target()) {
        return new Surroundings(context, transform, shifted).run();
      }
    } else {
      transform = Transform.plain(problem, columns);
    }
    Locking rounds = new Locking(transform, problem.query.count(), context.plan().width(), context.plan().limits(),
        List.of(), context.progress());
    Locking.Ending ending = rounds.run();
    if (ending == Locking.Ending.SLOW || ending == Locking.Ending.UNRESOLVED) {
      return Finding.of(rounds.setback(ending));
    }
    List<Pair> pairs = rounds.pairs();
    ShiftedFactor shifted = context.preconditioner().factor();
    if (shifted != null && ending == Locking.Ending.FOUND) {
      List<Found> found = Found.of(transform, pairs, pairs.size());
      Optional<Basin> wider = switch (problem.query.kind()) {
        case NEAREST -> new HiddenPairs(transform, shifted, found).basin(true);
        case LOWEST -> new FloatingModes(transform, shifted.factor(), found).basin();
        default -> Optional.empty();
      };
      if (wider.isPresent()) {
        return Finding.of(wider.get());
      }
    }
    if (shifted != null && context.plan().single() && ending == Locking.Ending.FOUND
        && !standApart(transform, pairs, rounds.next(), shifted)) {
      return Finding.of(rounds.setback(Locking.Ending.SLOW));
    }
    Basin basin = basin(transform, rounds, ending == Locking.Ending.FOUND, stable);
    boolean followed = problem.query.setup().past().tracked() && transform.isEuclidean() && !transform.isInverse();
    return Finding.of(followed && basin.complete() ? basin.with(rounds.lead()) : basin);
  }

  /** Returns the pairs as an iterate, with as much of their residuals as Lanczos' relation can be trusted for. */
  private Basin basin(Transform transform, Locking rounds, boolean complete, boolean stable) {
    List<Pair> pairs = rounds.pairs();
    List<Pair> wanted = pairs.subList(0, Math.min(pairs.size(), problem.query.count()));
    boolean accurate = stable && complete && isAccurate(transform, wanted);
    boolean finished = accurate
        && wanted.stream().allMatch(pair -> pair.error() <= transform.level(pair.image(), problem.tolerance()));
    boolean narrow = rounds.isOneRound() && pairs.stream().allMatch(pair -> pair.residual() != null)
        && (!transform.isInverse() || (accurate && !finished && isClear(transform, wanted, rounds.next())));
    // The free product with an inverse leaves the guards a little out of square.
    List<Pair> taken = narrow && transform.isInverse() ? wanted : pairs;
    RitzBlock ritz = iterate(transform, taken.stream().map(Pair::vector).toList(),
        narrow ? taken.stream().map(pair -> Objects.requireNonNull(pair.residual())).toList() : List.of());
    ritz.assign(taken.stream().mapToDouble(pair -> transform.value(pair.image())).toArray(), taken.stream()
        .mapToDouble(pair -> transform.error(pair.image(), pair.error())).toArray());
    int p = wanted.size();
    boolean known = (narrow || finished) && (!transform.isInverse()
        || SmallArrays.distanceFromIdentity(ritz.x.gram(ritz.weighted), ritz.x.width(), p) <= p * problem.rounding());
    return Basin.of(ritz, !known ? Basin.Residuals.ESTIMATED
        : narrow ? Basin.Residuals.NARROW : Basin.Residuals.NEGLIGIBLE, rounds.next(), complete);
  }

  /** Whether the next value lies so far beyond the wanted ones that a Newton step on the inverse needs no guards. */
  private static boolean isClear(Transform transform, List<Pair> wanted, double next) {
    return transform.image(next) < (1 - CLEAR) * wanted.get(wanted.size() - 1).image();
  }

  /**
   * Whether the errors of a rough factor are too small to have swapped a wanted value with the next one, or to have
   * spread out as many copies of a value as a block can see.
   */
  private boolean standApart(Transform transform, List<Pair> pairs, double next, ShiftedFactor shifted) {
    int p = problem.query.count();
    int last = context.plan().width() - 1;
    double blur = APART * shifted.factor().perturbation() * (problem.matrix.norm() + Math.abs(shifted.shift()));
    double[] values = pairs.stream().limit(p).mapToDouble(pair -> transform.value(pair.image())).toArray();
    return next - values[p - 1] > blur
        && IntStream.range(last, p).allMatch(j -> values[j] - values[j - last] > blur);
  }

  /** Whether no value has lost digits to the largest one of the inverse, which a Rayleigh–Ritz step would restore. */
  private boolean isAccurate(Transform transform, List<Pair> wanted) {
    double noise = Precision.U * Math.abs(wanted.get(0).image());
    return wanted.stream().allMatch(pair -> noise <= transform.level(pair.image(), problem.rounding()));
  }

  /** Returns an iterate that holds these vectors and residuals, and has yet to be assigned its values. */
  static RitzBlock iterate(Transform transform, List<double[]> vectors, List<double[]> residuals) {
    RitzBlock ritz = new RitzBlock(new Blocks(transform.problem, vectors.size(), false));
    ritz.x.stream((slice, from, to) -> {
      transform.columns.pack(vectors, ritz.x, from, to);
      transform.columns.pack(residuals, ritz.residual, from, to);
    });
    return ritz;
  }
}
