package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.dense.Tridiagonal;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.problem.Eigenproblem;

/**
 * The block Lanczos process on an operator B, with thick restarts, on the complement of some locked vectors. The basis
 * V is followed by a block W such that BV = VH + WCEᵀ, where E picks the last block of V. So the residuals of the Ritz
 * pairs are known without a product.
 */
final class Lanczos {
  private final Transform transform;
  private final Columns<double[]> columns;
  private final KrylovBasis basis;
  private final int width;
  private final DMatrixRMaj projected;
  private DMatrixRMaj coupling = new DMatrixRMaj(0, 0);
  private int size;
  private int coupled;
  private boolean slackened;
  private @Nullable Tridiagonal decomposition;
  private int[] order = new int[0];
  private double[] values = new double[0];
  private double[] residuals = new double[0];

  /** Vectors whose random combinations are added to the random start, at this many times its length. */
  record Guess(DMatrixRMaj vectors, double weight) {}

  /** Starts from random vectors, with a caller's guess mixed in if there is one. V may grow to {@code most} vectors. */
  Lanczos(Transform transform, List<double[]> locked, int width, int most, @Nullable Guess guess) {
    this.transform = transform;
    this.columns = transform.columns;
    this.basis = new KrylovBasis(transform, locked);
    this.width = width;
    int room = Math.min(most, transform.problem.order - locked.size());
    this.projected = new DMatrixRMaj(room + width, room + width);
    this.coupled = basis.fixed;
    fillBlock(transform.problem.isEven() ? guess : null);
  }

  /** Returns the number of vectors in V. */
  int size() {
    return size;
  }

  /** Whether no direction is left, so that V is an invariant subspace. */
  boolean isExhausted() {
    return next().isEmpty();
  }

  /** Whether there is no room for another step before a {@link #restart}. */
  boolean isFull() {
    return size + next().size() > projected.numRows - width;
  }

  /** Multiplies W, which joins V. The next W may miss orthogonality by the {@code slack}. */
  void step(double slack) {
    int w = next().size();
    slackened |= slack > 0;
    DMatrixRMaj c = basis.extend(transform.apply(next()), coupled, slack);
    // What was measured along a basis that is not quite orthogonal is less accurate than the C that is known.
    for (int j = 0; j < w; j++) {
      for (int i = slack > 0 ? size : 0; i <= size + j; i++) {
        projected.set(i, size + j, c.get(basis.fixed + i, j));
        projected.set(size + j, i, c.get(basis.fixed + i, j));
      }
    }
    coupled = basis.fixed + size;
    size += w;
    int found = next().size();
    fillBlock(null);
    coupling = new DMatrixRMaj(next().size(), w);
    System.arraycopy(c.data, (basis.fixed + size) * w, coupling.data, 0, found * w);
    couple(coupling);
  }

  /** Borders H with the coupling of W to the last vectors of V. */
  private void couple(DMatrixRMaj c) {
    for (int i = 0; i < c.numRows; i++) {
      for (int j = 0; j < c.numCols; j++) {
        projected.set(size + i, size - c.numCols + j, c.get(i, j));
        projected.set(size - c.numCols + j, size + i, c.get(i, j));
      }
    }
  }

  /** Returns the coordinates in W of the residuals of some Ritz vectors. */
  private DMatrixRMaj remainders(DMatrixRMaj s) {
    return SmallArrays.times(coupling, CommonOps_DDRM.extract(s, size - coupling.numCols, size, 0, s.numCols));
  }

  /** Finds the Ritz pairs of V, and ranks them. */
  void decompose() {
    decomposition = new Tridiagonal(projected, size, coupling, transform.problem.engine, transform.problem.workers);
    order = transform.order(decomposition.values());
    values = SmallArrays.pick(decomposition.values(), order);
    residuals = new double[size];
    for (int j = 0; j < size && !isExhausted(); j++) {
      residuals[j] = decomposition.borderNorm(order[j]);
    }
  }

  /** Returns the Ritz values of the operator, the most wanted first. */
  double[] values() {
    return values;
  }

  /** Returns the squared part of the first vector along each Ritz vector, before any restart. */
  double[] sharesOfStart() {
    DMatrixRMaj s = coordinates(SmallArrays.range(0, size));
    return IntStream.range(0, size).mapToDouble(j -> s.get(0, j) * s.get(0, j)).toArray();
  }

  /** Returns the norms of the Ritz pairs' residuals. */
  double[] residuals() {
    return residuals;
  }

  /**
   * Returns the Ritz pairs of these ranks. On an inverse, each vector comes multiplied by B once more, which the
   * relation gives for nothing and which clears it of what lies in the null space of M. Without a mass, each comes
   * with its residual under A.
   */
  List<Pair> pairs(int[] ranks) {
    int count = ranks.length;
    DMatrixRMaj s = coordinates(ranks);
    DMatrixRMaj parts = remainders(s);
    List<double[]> vectors;
    if (transform.isInverse()) {
      DMatrixRMaj longer = SmallArrays.padded(s, size + parts.numRows, count);
      for (int e = 0; e < parts.getNumElements(); e++) {
        int rank = ranks[e % count];
        longer.data[size * count + e] = residuals[rank] < Math.abs(values[rank]) ? parts.data[e] / values[rank] : 0;
        // If By = μy + w, then x = By / μ has (A − σ − 1/μ)x = −w / μ².
        parts.data[e] /= -values[rank] * values[rank];
      }
      vectors = columns.product(basis.vectors.subList(basis.fixed, basis.vectors.size()), longer.data, count);
    } else {
      vectors = columns.product(basis.vectors.subList(basis.fixed, basis.fixed + size), s.data, count);
    }
    List<double[]> remainders = transform.isEuclidean() ? columns.product(next(), parts.data, count) : List.of();
    if (slackened) {
      // A vector leans towards those that converged before it, so each is corrected by those ahead of it.
      DMatrixRMaj gram = DMatrixRMaj.wrap(count, count, columns.dots(vectors, vectors));
      columns.timesUpper(vectors, new InverseRoot(gram).matrix(false).data);
    }
    List<Pair> pairs = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      pairs.add(new Pair(vectors.get(j), values[ranks[j]], residuals[ranks[j]],
          remainders.isEmpty() ? null : remainders.get(j)));
    }
    return pairs;
  }

  /** Keeps only the best Ritz vectors of the last decomposition. */
  void restart(int kept) {
    List<double[]> old = basis.vectors.subList(basis.fixed, basis.fixed + size);
    DMatrixRMaj s = coordinates(SmallArrays.range(0, kept));
    DMatrixRMaj border = remainders(s);
    basis.replace(size, columns.product(old, s.data, kept));
    projected.zero();
    for (int j = 0; j < kept; j++) {
      projected.set(j, j, values[j]);
    }
    size = kept;
    coupled = basis.fixed;
    couple(border);
  }

  /** Gives back the vectors of V and W. */
  void release() {
    basis.replace(basis.vectors.size() - basis.fixed, List.of());
  }

  private DMatrixRMaj coordinates(int[] ranks) {
    return Objects.requireNonNull(decomposition).vectors(Arrays.stream(ranks).map(rank -> order[rank]).toArray());
  }

  private List<double[]> next() {
    return basis.vectors.subList(basis.fixed + size, basis.vectors.size());
  }

  /**
   * Fills W up with random directions, as far as there are any. Where rows differ in size or may lack mass, they go
   * through the inverse first, and so have only finite eigenvectors in them. A constraint needs that twice.
   */
  private void fillBlock(@Nullable Guess guess) {
    Eigenproblem problem = transform.problem;
    int missing = Math.min(width - next().size(), problem.order - basis.vectors.size());
    if (missing <= 0) {
      return;
    }
    List<double[]> random = columns.take(missing);
    for (double[] vector : random) {
      for (int i = 0; i < problem.order; i++) {
        vector[i] = problem.random(i);
      }
    }
    if (guess != null) {
      mixIn(guess, random);
    }
    int passes = !transform.isInverse() ? 0 : problem.mass == null ? (problem.isEven() ? 0 : 1)
        : problem.mass.isEven() ? 1 : 2;
    for (int pass = 0; pass < passes; pass++) {
      basis.project(random);
      List<double[]> images = transform.apply(random);
      columns.release(random);
      random = images;
      for (double[] vector : random) {
        columns.scale(vector, 1 / Math.max(columns.norm(vector), Double.MIN_NORMAL));
      }
    }
    basis.extend(random);
  }

  private void mixIn(Guess guess, List<double[]> random) {
    DMatrixRMaj mix = new DMatrixRMaj(guess.vectors.numCols, random.size());
    Arrays.setAll(mix.data, e -> transform.problem.random(0));
    DMatrixRMaj mixed = SmallArrays.times(guess.vectors, mix);
    double weight =
        guess.weight * columns.norm(random.get(0)) * Math.sqrt(random.size()) / NormOps_DDRM.fastNormF(mixed);
    for (int j = 0; j < random.size(); j++) {
      double[] vector = random.get(j);
      for (int i = 0; i < mixed.numRows; i++) {
        vector[i] += weight * mixed.unsafe_get(i, j);
      }
    }
  }
}
