package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Workers;

/**
 * The matrices αA + βM, ordered once and factorised on demand. M is the identity when absent.
 *
 * <p>A and M are {@link DMatrixRMaj} or {@link DMatrixSparseCSC} with both triangles stored. Their symmetric parts
 * are used, and they are never modified. On an interrupted thread, ordering and factorising throw
 * {@link java.util.concurrent.CancellationException} and leave the flag set.
 */
public final class Pencil {
  /** About what an entry of a factor takes, with padding and indices. */
  public static final int BYTES_PER_ENTRY = 12;

  private static final double FIRST_NUDGE = 0x1p-40;
  private static final double SECOND_NUDGE = 0x1p-26;

  private final DMatrix a;
  private final @Nullable DMatrix m;
  private final Workers workers;
  private final long entries;
  private final double flops;
  private final Supplier<Supernodes> analysis;
  private @Nullable Supernodes layout;

  private Pencil(DMatrix a, @Nullable DMatrix m, Workers workers, long entries, double flops,
      Supplier<Supernodes> analysis) {
    this.a = a;
    this.m = m;
    this.workers = workers;
    this.entries = entries;
    this.flops = flops;
    this.analysis = analysis;
  }

  /** Orders the pencil, in time and memory close to linear in its entries. It is dense if A or M is. */
  public static Pencil of(DMatrix a, @Nullable DMatrix m, Workers workers) {
    if (a instanceof DMatrixSparseCSC sparse && !(m instanceof DMatrixRMaj)) {
      List<DMatrixSparseCSC> parts = m == null ? List.of(sparse) : List.of(sparse, (DMatrixSparseCSC) m);
      MinimumDegree.Ordering ordering = MinimumDegree.order(Graph.of(parts));
      // The graph is built again when needed: many pencils are only asked for their cost.
      return new Pencil(a, m, workers, ordering.entries, ordering.flops,
          () -> Supernodes.sparse(Graph.of(parts), ordering.vertices));
    }
    int n = a.getNumRows();
    return new Pencil(a, m, workers, n * (n + 1L) / 2, n * (n + 1.0) * (2.0 * n + 1) / 6, () -> Supernodes.dense(n));
  }

  /** Returns the pencil of changed matrices. */
  public Pencil with(DMatrix changedA, @Nullable DMatrix changedM) {
    return of(changedA, changedM, workers);
  }

  /** Returns the floating-point operations of one factorisation. */
  public double flops() {
    return flops;
  }

  /** Returns the entries of one factor. */
  public long entries() {
    return entries;
  }

  /** Returns the Cholesky factor of αA + βM, or nothing if that is not positive definite beyond rounding. */
  public Optional<Factor> definite(double alpha, double beta) {
    double noise = 2 * Rounding.UNIT * (a.getNumRows() + 1);
    Panels panels = assemble(alpha, beta);
    double[] diagonal = panels.diagonal();
    return Elimination.run(panels, (i, pivot) -> pivot > noise * Math.abs(diagonal[i]), workers)
        ? Optional.of(new Substitution(panels)) : Optional.empty();
  }

  /**
   * Returns a factor of a matrix near αA + βM, fit for a preconditioner even if that is indefinite or singular.
   *
   * <p>There is no pivoting. Instead each diagonal entry is raised by 1e-12 of its row's absolute sum. If a pivot is
   * still so small that rounding would do more harm than a larger nudge, as with a zero diagonal, the factorisation
   * starts again with 1e-8, and so on. A nudge of ε keeps the growth near 1/ε.
   */
  public Factor indefinite(double alpha, double beta) {
    double[] scales = rowScales(alpha, beta);
    // A nudge beyond 1 makes the matrix diagonally dominant, so only an overflow gets past this loop.
    for (double nudge = FIRST_NUDGE; nudge < 64; nudge = Math.max(SECOND_NUDGE, 32 * nudge)) {
      double tolerated = Math.max(0x1p20, 64 * nudge / Rounding.UNIT);
      double smallest = nudge / 64;
      Panels panels = assemble(alpha, beta);
      for (int i = 0; i < scales.length; i++) {
        panels.add(i, i, nudge * scales[i]);
      }
      if (Elimination.run(panels, (i, pivot) -> Math.abs(pivot) >= smallest * scales[i], workers)
          && new BackwardError(panels).growth(scales) <= tolerated) {
        return new Substitution(panels);
      }
    }
    throw new IllegalArgumentException("the shifted matrix overflows: scale the matrix or the target down");
  }

  /**
   * Counts the eigenvalues of α(A + Aᵀ)/2 below a shift, rigorously; M plays no part. The shift may differ from row
   * to row. Returns nothing if a pivot was zero or the factor grew out of range.
   *
   * @param alpha plus or minus a power of two between 2⁻¹⁰⁰⁰ and 2¹⁰⁰⁰; a sparse A must store no entry twice
   */
  public Optional<Inertia> inertia(double alpha, double[] shifts) {
    Panels panels = assemble(alpha, 0);
    for (int i = 0; i < shifts.length; i++) {
      panels.add(i, i, -shifts[i]);
    }
    if (!Elimination.run(panels, (i, pivot) -> true, workers)) {
      return Optional.empty();
    }
    BackwardError error = new BackwardError(panels);
    if (!error.inRange()) {
      return Optional.empty();
    }
    double[] bound = error.diagonalBound();
    return Optional.of(new Inertia(panels.negatives(), shifts, bound, new Substitution(panels)));
  }

  private synchronized Supernodes layout() {
    if (layout == null) {
      layout = analysis.get();
    }
    return layout;
  }

  private Panels assemble(double alpha, double beta) {
    Panels panels = new Panels(layout());
    panels.add(alpha, a, workers);
    if (m != null) {
      panels.add(beta, m, workers);
    } else {
      for (int i = 0; i < a.getNumRows(); i++) {
        panels.add(i, i, beta);
      }
    }
    return panels;
  }

  /** Returns the row sums of |αA| + |βM|. An empty row takes the largest. */
  private double[] rowScales(double alpha, double beta) {
    double[] scales = new double[a.getNumRows()];
    if (m != null) {
      addRowSums(beta, m, scales);
    } else {
      Arrays.fill(scales, Math.abs(beta));
    }
    addRowSums(alpha, a, scales);
    double largest = Arrays.stream(scales).max().orElse(0);
    double fallback = largest > 0 ? largest : 1;
    Arrays.setAll(scales, i -> Math.max(scales[i] > 0 ? scales[i] : fallback, Double.MIN_NORMAL));
    return scales;
  }

  private static void addRowSums(double scale, DMatrix matrix, double[] sums) {
    int n = sums.length;
    for (int i = 0; i < n; i++) {
      if (matrix instanceof DMatrixSparseCSC sparse) {
        sums[i] += absoluteSum(scale, sparse.nz_values, sparse.col_idx[i], sparse.col_idx[i + 1]);
      } else {
        sums[i] += absoluteSum(scale, ((DMatrixRMaj) matrix).data, i * n, (i + 1) * n);
      }
    }
  }

  private static double absoluteSum(double scale, double[] values, int from, int to) {
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += Math.abs(scale * values[at]);
    }
    return sum;
  }
}
