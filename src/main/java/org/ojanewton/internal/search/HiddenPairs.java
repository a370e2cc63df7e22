package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Scales;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.subspace.Basin;

/**
 * The pairs that an indefinite factor keeps from Lanczos. After a small pivot the factor is accurate only beside the
 * large entries that follow, so it can move an eigenvalue near its shift past all the wanted ones: that of a redundant
 * constraint on a soft matrix, for one. Iterative refinement wipes out a random error except along such vectors.
 */
final class HiddenPairs {
  /** Errors outlive this many steps, and one that hardly shrinks them, before they count. */
  private static final int STEPS = 3;
  /** The share of an error that a step leaves is the share by which the factor has moved its value. */
  private static final double HARMLESS = 1e-3;
  /** The random vectors of the first trial, and those beyond the wanted count in the second. */
  private static final int TRIALS = 2;
  /** A Gram matrix resolves the directions down to this share of its largest eigenvalue. */
  private static final double RESOLVED = 1e-12;

  private final Eigenproblem problem;
  private final Transform transform;
  private final Columns<double[]> columns;
  private final ColumnProduct<double[]> matrix;
  private final ColumnProduct<double[]> solve;
  private final double shift;
  /** The wanted pairs alone: one that was moved can be among the others, with a wrong value. */
  private final List<Found> found;

  /** Takes the inverse that a factor gives, and at least as many pairs as are wanted, best first. */
  HiddenPairs(Transform transform, ShiftedFactor shifted, List<Found> found) {
    this.problem = transform.problem;
    this.transform = transform;
    this.columns = transform.columns;
    this.matrix = problem.matrix.onColumns(columns);
    this.solve = ColumnProduct.inPlace(columns, block -> shifted.factor().solve(block.data(), block.width()));
    this.shift = shifted.shift();
    this.found = found.subList(0, problem.query.count());
  }

  /**
   * Returns a basin with the pairs that were hidden and rank before the last wanted one, or nothing if there are none.
   * It is incomplete if the factor is too poor to settle whether such a pair is real.
   */
  Optional<Basin> basin(boolean complete) {
    int wanted = found.size();
    Selection selection = problem.selection();
    double edge = found.get(wanted - 1).value();
    double reach = selection.key(edge) - transform.blur(transform.image(edge), problem.tolerance());
    if (!(reach > 0) || survivors(TRIALS).isEmpty()) {
      return Optional.empty();
    }
    // A step at their own values rids the vectors of what the solves at the shift have put on the large eigenvalues.
    List<Found> rough = ritzPairs(survivors(wanted + TRIALS));
    rough.forEach(pair -> refine(List.of(pair.vector()), pair.value()));
    List<Found> all = new ArrayList<>(found);
    boolean settled = true;
    for (Found pair : ritzPairs(Found.vectors(rough))) {
      double inside = reach - selection.key(pair.value());
      double radius = radius(pair);
      settled &= Math.abs(inside) >= radius;
      if (inside > radius) {
        all.add(pair);
      }
    }
    all.sort(Found.order(selection));
    return settled && all.size() == found.size() ? Optional.empty()
        : Optional.of(Found.basin(transform, all, complete && settled));
  }

  /** Returns a basis of what refinement leaves of some random errors, beside the pairs found. */
  private List<double[]> survivors(int count) {
    KrylovBasis known = new KrylovBasis(transform, Found.vectors(found));
    List<double[]> errors = columns.take(count);
    errors.forEach(error -> Arrays.setAll(error, i -> i < problem.order ? problem.random(i) : 0));
    double unseen = gram(errors).get(0, 0) * Math.exp(-2 * Filter.shown(problem.order));
    known.project(errors);
    double before = 0;
    double left = 0;
    for (int step = 0; step < STEPS || left < HARMLESS * HARMLESS * before; step++) {
      unseen *= step == 0 ? 1 : HARMLESS * HARMLESS;
      refine(errors, shift);
      known.project(errors);
      before = left;
      left = CommonOps_DDRM.trace(gram(errors));
      if (left <= unseen || !Double.isFinite(left)) {
        return List.of();
      }
    }
    Eigenpairs axes = Eigenpairs.of(gram(errors));
    double least = Math.max(unseen, RESOLVED * SmallArrays.largestMagnitude(axes.values));
    int[] kept = IntStream.range(0, count).filter(j -> axes.values[j] > least).toArray();
    return kept.length == 0 ? List.of() : columns.product(errors, axes.columns(kept, 0, kept.length).data, kept.length);
  }

  /** Takes a step of refinement towards a solution of (A − θM)x = 0. */
  private void refine(List<double[]> vectors, double value) {
    Interrupts.check();
    List<double[]> residuals = residuals(vectors, value);
    List<double[]> corrections = solve.apply(residuals);
    columns.addProduct(vectors, -1, corrections, CommonOps_DDRM.identity(vectors.size()).data);
    columns.release(residuals);
    columns.release(corrections);
  }

  /** Returns the Ritz pairs of the part of a span that is orthogonal to the pairs found. */
  private List<Found> ritzPairs(List<double[]> vectors) {
    KrylovBasis basis = new KrylovBasis(transform, Found.vectors(found));
    if (!vectors.isEmpty()) {
      basis.extend(new ArrayList<>(vectors));
    }
    List<double[]> span = basis.vectors.subList(basis.fixed, basis.vectors.size());
    int count = span.size();
    if (count == 0) {
      return List.of();
    }
    DMatrixRMaj projected = DMatrixRMaj.wrap(count, count, columns.dots(span, matrix.apply(span)));
    SmallArrays.symmetrise(projected);
    Eigenpairs ritz = Eigenpairs.of(projected);
    List<double[]> turned = columns.product(span, ritz.columns(SmallArrays.range(0, count), 0, count).data, count);
    return IntStream.range(0, count).mapToObj(j -> new Found(turned.get(j), ritz.values[j])).toList();
  }

  /** Returns about how far from a pair's value its residual shows an eigenvalue, in the better norm of the test. */
  private double radius(Found pair) {
    List<double[]> vector = List.of(pair.vector());
    double[] residual = residuals(vector, pair.value()).get(0);
    double[] weighted = transform.weighted(vector).get(0);
    Scales scales = problem.scales();
    return Math.min(columns.norm(residual) / columns.norm(weighted),
        scales.dualNorm(residual, pair.value()) / scales.dualNorm(weighted, pair.value()));
  }

  /** Returns (A − θM)x for each vector. */
  private List<double[]> residuals(List<double[]> vectors, double value) {
    List<double[]> residuals = matrix.apply(vectors);
    List<double[]> weighted = transform.weighted(vectors);
    columns.addProduct(residuals, -value, weighted, CommonOps_DDRM.identity(vectors.size()).data);
    transform.releaseWeighted(weighted);
    return residuals;
  }

  private DMatrixRMaj gram(List<double[]> vectors) {
    List<double[]> weighted = transform.weighted(vectors);
    DMatrixRMaj gram = DMatrixRMaj.wrap(vectors.size(), vectors.size(), columns.dots(vectors, weighted));
    transform.releaseWeighted(weighted);
    SmallArrays.symmetrise(gram);
    return gram;
  }
}
