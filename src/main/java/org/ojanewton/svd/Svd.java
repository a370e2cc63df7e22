package org.ojanewton.svd;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Step;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.bounds.Restated;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.Tiling;
import org.ojanewton.internal.problem.Starts;

/**
 * Finds and certifies a few singular values and vectors of a real m x n matrix, tall or wide.
 *
 * <pre>{@code
 * SingularTriplets top = Svd.of(a).largest(20);
 * SingularTriplets next = Svd.of(changed).start(top.right()).largest(20);
 * }</pre>
 *
 * <p>A solver is immutable and thread-safe, and its options and errors are those of {@link Eigensolver}. An EJML matrix
 * must not change while its solver is in use.
 */
public final class Svd {
  private static final double TOLERANCE = 1e-10;

  private final Source source;
  private final UnaryOperator<Eigensolver> options;
  private final double tolerance;
  private final Workers workers;
  private final @Nullable DMatrixRMaj start;

  /** The caller's matrix: scaled for a solve, and as the exact augmented matrix for a proof. */
  private record Source(int rows, int columns, Supplier<Rectangle> scaled, Supplier<Eigensolver> augmented) {}

  private Svd(Source source, UnaryOperator<Eigensolver> options, double tolerance, Workers workers,
      @Nullable DMatrixRMaj start) {
    this.source = source;
    this.options = options;
    this.tolerance = tolerance;
    this.workers = workers;
    this.start = start;
  }

  private Svd(Source source) {
    this(source, solver -> solver.tolerance(TOLERANCE), TOLERANCE, Workers.all(), null);
  }

  /**
   * Returns a solver for any of EJML's real matrices. A sparse one stays sparse, and duplicate triplets are summed.
   *
   * @throws IllegalArgumentException if it is empty or not finite
   */
  public static Svd of(DMatrix a) {
    DMatrix form = Tiling.checked("the matrix", a);
    Rectangle scaled = Rectangle.of(form);
    return new Svd(new Source(a.getNumRows(), a.getNumCols(), () -> scaled, () -> Forms.augmented(form, 0, 0)));
  }

  /**
   * Returns a solver for an operator. A solve calls it from the thread that started the solve.
   *
   * @throws IllegalArgumentException if it has no rows or no columns
   */
  public static Svd of(LinearOperator a) {
    if (a.rows() < 1 || a.columns() < 1) {
      throw new IllegalArgumentException("the operator is empty: it is " + a.rows() + " x " + a.columns());
    }
    return new Svd(new Source(a.rows(), a.columns(), () -> Rectangle.of(a),
        () -> new Forms(Rectangle.unchecked(a, 0), Workers.of(1)).augmented(0, 0)));
  }

  /** Returns the options with one more, which is tried on a solver now so that a bad one is refused now. */
  @SuppressWarnings("ReturnValueIgnored")
  private UnaryOperator<Eigensolver> and(UnaryOperator<Eigensolver> option) {
    option.apply(Eigensolver.of(1, x -> x));
    return solver -> option.apply(options.apply(solver));
  }

  private Svd with(UnaryOperator<Eigensolver> option) {
    return new Svd(source, and(option), tolerance, workers, start);
  }

  /**
   * Sets the tolerance, 1e-10 by default. The residuals of a converged triplet are within a small factor of the
   * tolerance times σ, or of the rounding error of a product with A.
   *
   * @throws IllegalArgumentException unless it is above 0 and below 1
   */
  public Svd tolerance(double tolerance) {
    return new Svd(source, and(solver -> solver.tolerance(tolerance)), tolerance, workers, start);
  }

  /** Sets the most steps of each symmetric solve, as {@link Eigensolver#maxSteps} does. */
  public Svd maxSteps(int steps) {
    return with(solver -> solver.maxSteps(steps));
  }

  /** Sets the seed of the random columns. It is fixed by default. */
  public Svd seed(long seed) {
    return with(solver -> solver.seed(seed));
  }

  /** Sets the most threads, as {@link Eigensolver#threads} does. */
  public Svd threads(int threads) {
    return new Svd(source, and(solver -> solver.threads(threads)), tolerance, Workers.of(threads), start);
  }

  /** Sets a listener, which hears of each step on the solving thread as it ends. */
  public Svd listener(Consumer<? super Step> listener) {
    return with(solver -> solver.listener(listener));
  }

  /**
   * Sets a guess at the wanted right vectors. A poor one costs time but does not change the answer.
   *
   * @param right n rows and up to min(m, n) independent columns, which are copied
   * @throws IllegalArgumentException if it has another shape, is not finite, or lacks full rank
   */
  public Svd start(DMatrixRMaj right) {
    requireCount("the number of columns in the start", right.numCols);
    return new Svd(source, options, tolerance, workers, Starts.checked(right, source.columns));
  }

  /**
   * Returns the p largest singular values and their vectors, in descending order.
   *
   * @throws IllegalArgumentException unless p is from 1 to min(m, n), or if an operator's two products disagree
   */
  public SingularTriplets largest(int p) {
    return solve(p, true);
  }

  /**
   * Returns the p smallest of the min(m, n) singular values and their vectors, in ascending order.
   *
   * @throws IllegalArgumentException unless p is from 1 to min(m, n), or if an operator's two products disagree
   */
  public SingularTriplets smallest(int p) {
    return solve(p, false);
  }

  private SingularTriplets solve(int p, boolean largest) {
    requireCount("p", p);
    Forms b = new Forms(source.scaled.get().tall(), workers);
    Reduction reduction = new Reduction(b, p,
        start == null || !b.isFlipped() ? start : Triplets.orthonormal(b.transposedTimes(start)),
        new Solves(tolerance, options));
    return new SingularTriplets(b, largest ? reduction.largest() : reduction.smallest(), largest, reduction.solves());
  }

  /**
   * Tries to prove that vectors, from any solver, belong to the largest singular values. The certificate's eigenvalues
   * are those values, its ranks count among the min(m, n) of them, and its angle is that of the span of [U; V].
   *
   * @param left U, of m rows
   * @param right V, of n rows, with each column of the same length as its partner and signed so that Av is near σu
   * @throws IllegalArgumentException if they have other shapes, are not finite, or lack full rank
   */
  public Certificate certifyLargest(DMatrixRMaj left, DMatrixRMaj right) {
    DMatrixRMaj both = stacked(left, right);
    return restated(options.apply(source.augmented.get()).certifyLargest(both), true);
  }

  /** Tries to prove that vectors belong to the smallest singular values, as {@link #certifyLargest} does. */
  public Certificate certifySmallest(DMatrixRMaj left, DMatrixRMaj right) {
    DMatrixRMaj both = stacked(left, right);
    return restated(options.apply(source.augmented.get()).certify(both), false);
  }

  /** The singular values are the eigenvalues of [0 A; Aᵀ 0] above rank max(m, n), and all the positive ones. */
  private Certificate restated(Certificate proof, boolean largest) {
    int first = proof.complete() ? proof.first() - Math.max(source.rows, source.columns) : 0;
    boolean complete = largest ? proof.complete() : first == 1;
    double[] radii = proof.radii();
    if (first < 1 && !Arrays.stream(proof.eigenvalues()).allMatch(value -> value > proof.radius())) {
      radii = SmallArrays.filled(radii.length, Double.POSITIVE_INFINITY);
    }
    String reason = complete || largest || !proof.complete() ? proof.reason() : "not proved to be the smallest: "
        + (first > 1 ? "the vectors have " + (first - 1) + " singular values before them"
            : "a value is not positive beyond rounding");
    return new Restated(proof.eigenvalues(), radii, proof.assumed(), complete, complete ? first : 0, reason.isEmpty(),
        reason.isEmpty() ? proof.angle() : Math.nextUp(Math.PI / 2), reason);
  }

  private DMatrixRMaj stacked(DMatrixRMaj left, DMatrixRMaj right) {
    if (left.numRows != source.rows || right.numRows != source.columns || left.numCols != right.numCols) {
      throw new IllegalArgumentException("the left and right vectors must be " + source.rows + " x p and "
          + source.columns + " x p, but are " + left.numRows + " x " + left.numCols + " and " + right.numRows + " x "
          + right.numCols);
    }
    requireCount("the number of vectors", left.numCols);
    return CommonOps_DDRM.concatRowsMulti(left, right);
  }

  private void requireCount(String name, int count) {
    int most = Math.min(source.rows, source.columns);
    if (count < 1 || count > most) {
      throw new IllegalArgumentException(name + " must be from 1 to " + most + ", the shorter side of the matrix, not "
          + count);
    }
  }
}
