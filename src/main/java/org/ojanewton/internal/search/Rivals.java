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
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * The search for eigenvalues that converged pairs have left below their last value σ. There are none if A − σM is
 * semidefinite on the complement of those pairs. Eliminating the guards, with values Θ and residuals R, leaves
 * A − σM − R(Θ − σ)⁻¹Rᵀ on the complement of the whole block, where the gap is wider. A diagonal scaling changes no
 * sign, and lets a {@link Probe} of that matrix gain as fast as the preconditioned solve did.
 */
public final class Rivals {
  private static final int MOST_STEPS = 4000;

  private final RitzBlock ritz;
  private final Eigenproblem problem;
  private final Columns<float[]> columns;
  private final double shift;
  private final float[] scales;
  private final ColumnProduct<float[]> matrix;
  private final @Nullable ColumnProduct<float[]> mass;
  /** R(Θ − σ)^(−1/2). */
  private final List<float[]> couplings;

  private Rivals(RitzBlock ritz, double shift, double[] diagonal) {
    this.ritz = ritz;
    this.problem = ritz.supply.problem;
    this.columns = problem.columns(problem.engine.floats());
    this.shift = shift;
    this.scales = columns.take(1).get(0);
    for (int i = 0; i < diagonal.length; i++) {
      scales[i] = (float) (1 / Math.sqrt(diagonal[i]));
    }
    this.matrix = problem.matrix.singlesOnOneColumn(columns);
    this.mass = problem.mass == null ? null : problem.mass.singlesOnOneColumn(columns);
    int[] guards = SmallArrays.range(problem.query.count(), ritz.count);
    this.couplings = columns.read(ritz.residual, guards,
        Arrays.stream(guards).mapToDouble(j -> 1 / Math.sqrt(ritz.values[j] - shift)).toArray());
  }

  /** Whether a stored pencil is seen to have no such eigenvalue, given the diagonal that preconditions it. */
  public static boolean areAbsent(RitzBlock ritz, double[] diagonal) {
    Eigenproblem problem = ritz.supply.problem;
    int last = problem.query.count() - 1;
    double shift = ritz.values[last] - ritz.blur(last);
    // No probe can tell a copy of σ from a rival, and a Laplacian may have any number of zeros.
    return new Rivals(ritz, shift, diagonal).isDefinite() || shift <= problem.diagonal().bound(-1);
  }

  private boolean isDefinite() {
    List<float[]> block =
        columns.read(ritz.weighted, SmallArrays.range(0, ritz.count), SmallArrays.filled(ritz.count, 1));
    columns.forEach(block.size(), (part, from, to) -> block.forEach(vector -> scale(vector, vector, from, to)));
    columns.timesUpper(block,
        new InverseRoot(DMatrixRMaj.wrap(ritz.count, ritz.count, columns.dots(block, block))).matrix(false).data);
    Probe probe = new Probe(problem, columns, this::multiply, largestTerm(), block);
    double gain = 0;
    while (gain <= Filter.shown(problem.order) && probe.steps() < MOST_STEPS) {
      probe.step();
      gain = probe.gainAt(0);
    }
    columns.loans().repay();
    return gain > Filter.shown(problem.order);
  }

  /** Returns the largest scaled term on the diagonal, whose rounding stays even if the shift cancels it. */
  private double largestTerm() {
    double[] entries = problem.matrix.diagonal();
    double shifted = Math.abs(shift) * (problem.mass == null ? 1 : problem.mass.norm());
    return IntStream.range(0, entries.length).mapToDouble(i -> (Math.abs(entries[i]) + shifted) * scales[i] * scales[i])
        .max().orElseThrow();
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
