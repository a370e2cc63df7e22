package org.ojanewton;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.bounds.Certifier;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.solver.MassMatrices;
import org.ojanewton.internal.solver.Outcome;
import org.ojanewton.internal.solver.Settings;
import org.ojanewton.internal.solver.Solver;
import org.ojanewton.internal.solver.Starts;

/**
 * Finds, refines and certifies a few eigenpairs of a real symmetric matrix.
 *
 * <pre>{@code
 * Eigenspace top = Eigensolver.of(a).largest(12);
 * Eigenspace next = Eigensolver.of(changed).refine(top.basis());
 * }</pre>
 *
 * <p>A solver is immutable and thread-safe: each option returns a new one. It never writes to its arguments. An EJML
 * matrix is not copied, so it must not change while its solver is in use. The same input, options and machine give
 * the same bits. Bad input is an {@link IllegalArgumentException} that names the cause; a solve that does not converge
 * returns its best pairs with a {@link Status}.
 */
public final class Eigensolver {
  private static final String MASS = "the mass matrix";

  private final Options options;

  /** Written only before the solver that owns it is made; the solver's final field then publishes it safely. */
  private static final class Options {
    final SymmetricOperator matrix;
    @Nullable StoredMatrix mass;
    @Nullable SymmetricOperator preconditioner;
    @Nullable DMatrixRMaj start;
    double tolerance = 1e-10;
    int maxSteps = 1000;
    long seed = 2008;
    Workers workers = Workers.all();
    @Nullable Consumer<? super Step> listener;

    Options(SymmetricOperator matrix) {
      this.matrix = matrix;
    }

    Options copy() {
      Options copy = new Options(matrix);
      copy.mass = mass;
      copy.preconditioner = preconditioner;
      copy.start = start;
      copy.tolerance = tolerance;
      copy.maxSteps = maxSteps;
      copy.seed = seed;
      copy.workers = workers;
      copy.listener = listener;
      return copy;
    }
  }

  private Eigensolver(Options options) {
    this.options = options;
  }

  /** Returns a solver for a dense matrix, which must be square, finite and symmetric up to rounding. */
  public static Eigensolver of(DMatrixRMaj a) {
    return of(SymmetricOperator.of(a));
  }

  /** Returns a solver for a sparse matrix that stores both triangles. */
  public static Eigensolver of(DMatrixSparseCSC a) {
    return of(SymmetricOperator.of(a));
  }

  /** Returns a solver for a copy of a matrix given by its rows. */
  public static Eigensolver of(double[][] rows) {
    DMatrixRMaj a = new DMatrixRMaj(rows.length, rows.length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != rows.length) {
        throw new IllegalArgumentException("the matrix is not square: it has " + rows.length + " rows, and row "
            + (i + 1) + " has " + rows[i].length + " entries");
      }
      System.arraycopy(rows[i], 0, a.data, i * rows.length, rows.length);
    }
    return of(a);
  }

  /** Returns a solver for an operator. A solve calls it from the thread that started the solve. */
  public static Eigensolver of(SymmetricOperator a) {
    if (a.size() < 1) {
      throw new IllegalArgumentException("the operator is empty: its size is " + a.size());
    }
    return new Eigensolver(new Options(a));
  }

  private Eigensolver with(Consumer<Options> change) {
    Options changed = options.copy();
    change.accept(changed);
    return new Eigensolver(changed);
  }

  /**
   * Sets the tolerance, 1e-10 by default. A pair has converged when ‖Ax − θx‖ is at most the tolerance times |θ|, or
   * at most the rounding error of a product: between 33 and 96 times u‖A‖, by the length of A's rows.
   */
  public Eigensolver tolerance(double tolerance) {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new IllegalArgumentException("the tolerance must be above 0 and below 1, not " + tolerance);
    }
    return with(changed -> changed.tolerance = tolerance);
  }

  /** Sets the most steps, of both phases together; 1000 by default. */
  public Eigensolver maxSteps(int steps) {
    if (steps < 0) {
      throw new IllegalArgumentException("the limit on steps must be at least 0, not " + steps);
    }
    return with(changed -> changed.maxSteps = steps);
  }

  /** Sets the seed of the random columns. It is fixed by default. */
  public Eigensolver seed(long seed) {
    return with(changed -> changed.seed = seed);
  }

  /** Sets the most threads that a solve uses; by default one for each processor. The result does not depend on it. */
  public Eigensolver threads(int threads) {
    Workers workers = Workers.of(threads);
    return with(changed -> changed.workers = workers);
  }

  /** Sets a listener, which hears of each step on the solving thread as it ends. */
  public Eigensolver listener(Consumer<? super Step> listener) {
    Objects.requireNonNull(listener, "listener");
    return with(changed -> changed.listener = listener);
  }

  /**
   * Sets a guess for {@link #largest}, {@link #smallest} and {@link #nearest}: n rows and any number of independent
   * columns. Random columns are added, so a poor guess costs time but does not change the answer.
   */
  public Eigensolver start(DMatrixRMaj start) {
    DMatrixRMaj checked = Starts.checked(start, size(), options.workers);
    return with(changed -> changed.start = checked);
  }

  /** Turns the problem into Ax = λMx, for a positive-definite M. */
  public Eigensolver mass(DMatrixRMaj m) {
    return withMass(DenseMatrix.of(MASS, m));
  }

  /** Turns the problem into Ax = λMx, for a sparse positive-definite M. */
  public Eigensolver mass(DMatrixSparseCSC m) {
    return withMass(SparseMatrix.of(MASS, m));
  }

  private Eigensolver withMass(StoredMatrix m) {
    requireSize(MASS, m);
    MassMatrices.requireDefinite(m, options.workers);
    return with(changed -> changed.mass = m);
  }

  /**
   * Sets a preconditioner in place of the automatic choice: an operator that approximates a multiple of the inverse of
   * A − σM, for a σ near the wanted eigenvalues. For an end of the spectrum it should be positive definite.
   */
  public Eigensolver preconditioner(SymmetricOperator inverse) {
    requireSize("the preconditioner", inverse);
    return with(changed -> changed.preconditioner = inverse);
  }

  /** Returns the p algebraically largest eigenpairs, in descending order. */
  public Eigenspace largest(int p) {
    requireCount(p);
    return solve(settings -> Solver.extreme(settings, true, p, options.start), Comparator.reverseOrder());
  }

  /** Returns the p algebraically smallest eigenpairs, in ascending order. */
  public Eigenspace smallest(int p) {
    requireCount(p);
    return solve(settings -> Solver.extreme(settings, false, p, options.start), Comparator.naturalOrder());
  }

  /** Returns the p eigenpairs nearest to the target, nearest first. The target may be an eigenvalue. */
  public Eigenspace nearest(double target, int p) {
    if (!Double.isFinite(target)) {
      throw new IllegalArgumentException("the target must be finite, not " + target);
    }
    requireCount(p);
    // On one side of the target the values themselves decide, since their distances may round to the same number.
    Comparator<Double> byDistance = (a, b) -> a >= target && b >= target ? Double.compare(a, b)
        : a < target && b < target ? Double.compare(b, a) : Double.compare(Math.abs(a - target), Math.abs(b - target));
    return solve(settings -> Solver.nearest(settings, target, p, options.start), byDistance);
  }

  /**
   * Returns the invariant subspace near the span of {@code basis}, wherever in the spectrum it lies, in descending
   * order. The columns must be independent, but need not be orthonormal.
   */
  public Eigenspace refine(DMatrixRMaj basis) {
    DMatrixRMaj checked = Starts.checked(basis, size(), options.workers);
    return solve(settings -> Solver.refine(settings, checked), Comparator.reverseOrder());
  }

  /** Tries to prove that a basis, from any solver, belongs to the largest eigenvalues. */
  public Certificate certifyLargest(DMatrixRMaj basis) {
    return certify(basis, true);
  }

  /** Tries to prove that a basis, from any solver, belongs to the smallest eigenvalues. */
  public Certificate certifySmallest(DMatrixRMaj basis) {
    return certify(basis, false);
  }

  private Certificate certify(DMatrixRMaj basis, boolean largest) {
    StoredMatrix mass = options.mass;
    return Certifier.certify(options.matrix, mass == null ? null : mass.original(), basis, largest, options.workers);
  }

  private Eigenspace solve(Function<Settings, Outcome> method, Comparator<Double> order) {
    List<Step> history = new ArrayList<>();
    Consumer<? super Step> listener = options.listener;
    Outcome outcome = method.apply(new Settings(options.matrix, options.mass, options.preconditioner,
        options.tolerance, options.maxSteps, options.seed, options.workers, (newton, residual) -> {
          Step step = new Step(newton ? Phase.NEWTON : Phase.START, residual);
          history.add(step);
          if (listener != null) {
            listener.accept(step);
          }
        }));
    return new Eigenspace(outcome, order, history);
  }

  private int size() {
    return options.matrix.size();
  }

  private void requireCount(int p) {
    if (p < 1 || p > size()) {
      throw new IllegalArgumentException("p must be from 1 to " + size() + ", the order of the matrix, not " + p);
    }
  }

  private void requireSize(String name, SymmetricOperator other) {
    if (other.size() != size()) {
      throw new IllegalArgumentException(name + " has order " + other.size() + ", but the matrix has order " + size());
    }
  }
}
