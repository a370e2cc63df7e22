package org.ojanewton.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.operator.Snapshot;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Margin;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * The search for eigenvalues that converged pairs have left below their last value σ. There are none if A − σM is
 * semidefinite on the complement of those pairs. Eliminating the guards, with values Θ and residuals R, leaves
 * A − σM − R(Θ − σ)⁻¹Rᵀ on the complement of the whole block, where the gap is wider. A diagonal scaling changes no
 * sign, and lets a {@link Probe} of that matrix gain as fast as the preconditioned solve did.
 *
 * <p>A tracker keeps a wide gap as a {@link Margin}, and probes again only when the changes may have used that up.
 */
public final class Rivals {
  private static final int MOST_STEPS = 4000;
  /** A gap in the scaled spectrum is worth keeping from this width, which a probe shows in fewer steps than these. */
  private static final double WIDE = 0.05;
  private static final int SHORT_PROBE = 60;
  /** The share of such a gap that the probe goes on to show. */
  private static final double ROOM = 0.4;

  /** Whether there are seen to be no rivals, and what may show that again after a change. */
  public record Verdict(boolean areAbsent, @Nullable Margin margin) {
    /** That of a search which has seen to it on its own. */
    public static final Verdict ABSENT = new Verdict(true, null);
  }

  private final RitzBlock ritz;
  private final Eigenproblem problem;
  private final Columns<float[]> columns;
  /** The wanted pairs and the guards that are eliminated. */
  private final int pairs;
  private final double shift;
  private final float[] scales;
  private final ColumnProduct<float[]> matrix;
  private final @Nullable ColumnProduct<float[]> mass;
  /** R(Θ − σ)^(−1/2). */
  private final List<float[]> couplings;

  private Rivals(RitzBlock ritz, int pairs, double shift, double[] diagonal) {
    this.ritz = ritz;
    this.problem = ritz.supply.problem;
    this.columns = problem.columns(problem.engine.floats());
    this.pairs = pairs;
    this.shift = shift;
    this.scales = columns.take(1).get(0);
    for (int i = 0; i < diagonal.length; i++) {
      scales[i] = (float) (1 / Math.sqrt(diagonal[i]));
    }
    this.matrix = problem.matrix.singlesOnOneColumn(columns);
    this.mass = problem.mass == null ? null : problem.mass.singlesOnOneColumn(columns);
    int[] guards = SmallArrays.range(problem.query.count(), pairs);
    this.couplings = columns.read(ritz.residual, guards,
        Arrays.stream(guards).mapToDouble(j -> 1 / Math.sqrt(ritz.values[j] - shift)).toArray());
  }

  /** Looks for them in a stored pencil, given the diagonal that preconditions it. */
  public static Verdict of(RitzBlock ritz, double[] diagonal) {
    Eigenproblem problem = ritz.supply.problem;
    Past past = problem.query.setup().past();
    SparseMatrix followed =
        past.tracked() && problem.mass == null && problem.matrix.stored instanceof SparseMatrix a ? a : null;
    Margin margin = followed == null ? null : past.margin();
    double drift = margin == null || followed == null ? 0
        : margin.matrix().distanceTo(followed, problem.matrix.factor, problem.workers);
    if (margin != null && suffices(ritz, margin.pairs(), margin.floor(drift))) {
      return new Verdict(true, margin);
    }
    int last = problem.query.count() - 1;
    double shift = ritz.values[last] - ritz.blur(last);
    double softest = Arrays.stream(diagonal).min().orElseThrow();
    Rivals rivals = new Rivals(ritz, followed == null ? ritz.count : beforeAGap(ritz, softest), shift, diagonal);
    Probe probe = rivals.probe();
    boolean definite = rivals.shows(probe, 0);
    Margin shown = definite && followed != null ? rivals.margin(probe, followed, softest, drift) : null;
    rivals.columns.loans().repay();
    // No probe can tell a copy of σ from a rival, and a Laplacian may have any number of zeros.
    return new Verdict(definite || shift <= problem.diagonal().bound(-1), shown);
  }

  /**
   * Whether there are no rivals if at most this many eigenvalues lie below a floor. By Lehmann's bounds, the guards
   * among so many pairs then account for as many values between the wanted ones and that floor.
   */
  private static boolean suffices(RitzBlock ritz, int pairs, double floor) {
    int wanted = ritz.supply.problem.query.count();
    double edge = ritz.values[wanted - 1] + ritz.blur(wanted - 1);
    return pairs <= ritz.count && floor > edge && IntStream.range(wanted, pairs).mapToDouble(j ->
        Math.pow(ritz.norms[j] + ritz.noise(j), 2) / Math.max(0, (ritz.values[j] - edge) * (floor - ritz.values[j])))
        .sum() < 1;
  }

  /** Returns the pairs before a gap that is most of what the guards span, and wide enough to last; else all. */
  private static int beforeAGap(RitzBlock ritz, double softest) {
    int wanted = ritz.supply.problem.query.count();
    double wide = Math.max(WIDE * softest, (ritz.values[ritz.count - 1] - ritz.values[wanted - 1]) / 2);
    return IntStream.range(wanted, ritz.count).filter(j -> ritz.values[j] - ritz.values[j - 1] > wide).findFirst()
        .orElse(ritz.count);
  }

  private Probe probe() {
    List<float[]> block = columns.read(ritz.weighted, SmallArrays.range(0, pairs), SmallArrays.filled(pairs, 1));
    columns.forEach(block.size(), (part, from, to) -> block.forEach(vector -> scale(vector, vector, from, to)));
    columns.timesUpper(block,
        new InverseRoot(DMatrixRMaj.wrap(pairs, pairs, columns.dots(block, block))).matrix(false).data);
    return new Probe(problem, columns, this::multiply, largestTerm(), block);
  }

  /** Goes on with a probe, and returns whether it shows the scaled matrix to lie above a value. */
  private boolean shows(Probe probe, double value) {
    while (probe.gainAt(value) <= Filter.shown(problem.order) && probe.steps() < MOST_STEPS) {
      probe.step();
    }
    return probe.gainAt(value) > Filter.shown(problem.order);
  }

  /** Returns a margin that would have sufficed, or null. A short probe serves if the last one was far overrun. */
  private @Nullable Margin margin(Probe probe, SparseMatrix a, double softest, double drift) {
    double lowest = probe.steps() <= SHORT_PROBE ? probe.values()[0] : 0;
    if (lowest < WIDE || !suffices(ritz, pairs, shift + ROOM * lowest * softest)) {
      return null;
    }
    double unseen = Filter.shown(problem.order);
    double width = drift < lowest && shows(probe, ROOM * lowest) ? probe.floor(0, lowest, unseen) : 0;
    return new Margin(new Snapshot(a, problem.matrix.factor, i -> scales[i], problem.workers), pairs, shift, width,
        softest);
  }

  /** Returns the largest scaled term on the diagonal, whose rounding stays even if the shift cancels it. */
  private double largestTerm() {
    double[] entries = problem.matrix.diagonal();
    double shifted = Math.abs(shift) * (problem.mass == null ? 1 : problem.mass.norm());
    double largest = 0;
    for (int i = 0; i < entries.length; i++) {
      largest = Math.max(largest, (Math.abs(entries[i]) + shifted) * scales[i] * scales[i]);
    }
    return largest;
  }

  private List<float[]> multiply(List<float[]> given) {
    List<float[]> x = columns.take(1);
    columns.forEach(1, (part, from, to) -> scale(given.get(0), x.get(0), from, to));
    List<float[]> image = matrix.apply(x);
    List<float[]> weighted = mass == null ? x : mass.apply(x);
    columns.addProduct(image, -1, couplings, columns.dots(couplings, x));
    columns.addProduct(image, -1, weighted, new double[] {shift});
    columns.forEach(1, (part, from, to) -> scale(image.get(0), image.get(0), from, to));
    columns.release(weighted);
    columns.release(x);
    return image;
  }

  private void scale(float[] x, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = scales[i] * x[i];
    }
  }
}
