package org.ojanewton;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.bounds.Claim;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.operator.Symmetry;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.Starts;
import org.ojanewton.internal.problem.VectorOperator;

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
  private final Options options;

  private Eigensolver(Options options) {
    this.options = options;
  }

  /** Returns a solver for a dense matrix, as {@link #of(DMatrix)} does. */
  public static Eigensolver of(DMatrixRMaj a) {
    return of((DMatrix) a);
  }

  /** Returns a solver for a sparse matrix, as {@link #of(DMatrix)} does. */
  public static Eigensolver of(DMatrixSparseCSC a) {
    return of((DMatrix) a);
  }

  /**
   * Returns a solver for any of EJML's real matrices. A sparse one stays sparse, and duplicate triplets are summed.
   *
   * @param a the matrix, with both triangles
   * @throws IllegalArgumentException if it is not square, finite and symmetric up to rounding
   */
  public static Eigensolver of(DMatrix a) {
    return of(StoredMatrix.of(Options.MATRIX, a));
  }

  /**
   * Returns a solver for a copy of a matrix given by its rows.
   *
   * @throws IllegalArgumentException if it is not square, finite and symmetric up to rounding
   */
  public static Eigensolver of(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != rows.length) {
        throw new IllegalArgumentException("the matrix is not square: it has " + rows.length + " rows, and row "
            + (i + 1) + " has " + rows[i].length + " entries");
      }
    }
    return of(rows.length == 0 ? new DMatrixRMaj(0, 0) : new DMatrixRMaj(rows));
  }

  /**
   * Returns a solver for an operator. A solve calls it from the thread that started the solve.
   *
   * @throws IllegalArgumentException if its size is less than 1
   */
  public static Eigensolver of(SymmetricOperator a) {
    if (a.size() < 1) {
      throw new IllegalArgumentException("the operator is empty: its size is " + a.size());
    }
    return new Eigensolver(new Options(a));
  }

  /**
   * Returns a solver for an operator that takes one vector at a time.
   *
   * @param order the length of the vectors
   * @param product returns A times its argument, which it may change or keep
   * @throws IllegalArgumentException if the order is less than 1
   */
  public static Eigensolver of(int order, UnaryOperator<double[]> product) {
    return of(new VectorOperator(order, Objects.requireNonNull(product, "product")));
  }

  /**
   * Returns a solver for the symmetric part (A + Aᵀ)/2 of a matrix, however far from symmetric it is.
   *
   * @throws IllegalArgumentException if it is not square and finite
   */
  public static Eigensolver symmetrized(DMatrix a) {
    return of(Symmetry.part(a));
  }

  private Eigensolver with(Consumer<Options> change) {
    Options changed = options.copy();
    change.accept(changed);
    return new Eigensolver(changed);
  }

  /**
   * Sets the tolerance, 1e-10 by default. A pair has converged when ‖Ax − θx‖ is at most the tolerance times |θ|, or at
   * most the rounding error of a product. Where the rows of A differ in size, that must also hold with each row weighed
   * by its size.
   *
   * @throws IllegalArgumentException unless it is above 0 and below 1
   */
  public Eigensolver tolerance(double tolerance) {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new IllegalArgumentException("the tolerance must be above 0 and below 1, not " + tolerance);
    }
    return with(changed -> changed.tolerance = tolerance);
  }

  /**
   * Sets the most steps, of both phases together; 1000 by default. The work of each step is bounded.
   *
   * @throws IllegalArgumentException if it is negative
   */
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

  /**
   * Sets the most threads that a solve uses; by default one for each processor. The result does not depend on it.
   *
   * @throws IllegalArgumentException if it is less than 1
   */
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
   * Sets a guess at the wanted vectors. Random columns are added, so a poor guess costs time but does not change the
   * answer. A plan that gains nothing from a guess leaves it aside.
   *
   * @param start n rows and any number of independent columns, which are copied
   * @throws IllegalArgumentException if it has another number of rows, is not finite, or lacks full rank
   */
  public Eigensolver start(DMatrixRMaj start) {
    DMatrixRMaj checked = Starts.checked(start, options.matrix.size());
    return with(changed -> changed.start = checked);
  }

  /** Sets a dense mass matrix, as {@link #mass(DMatrix)} does. */
  public Eigensolver mass(DMatrixRMaj m) {
    return mass((DMatrix) m);
  }

  /** Sets a sparse mass matrix, as {@link #mass(DMatrix)} does. */
  public Eigensolver mass(DMatrixSparseCSC m) {
    return mass((DMatrix) m);
  }

  /**
   * Turns the problem into Ax = λMx. If M is singular, a solve gives the finite eigenvalues.
   *
   * @param m a positive-semidefinite matrix of the same order
   * @throws IllegalArgumentException if it has another order, or is not finite, symmetric and semidefinite
   */
  public Eigensolver mass(DMatrix m) {
    return mass(StoredMatrix.of(Options.MASS, m));
  }

  /**
   * Turns the problem into Ax = λMx, for an M that is known by its products. Nothing can then be factorised.
   *
   * @param m a positive-definite operator of the same order
   * @throws IllegalArgumentException if it has another order
   */
  public Eigensolver mass(SymmetricOperator m) {
    return new Eigensolver(options.withMass(m));
  }

  /**
   * Sets a preconditioner in place of the automatic choice.
   *
   * @param inverse approximates a multiple of the inverse of A − σM, for a σ near the wanted eigenvalues; for an end of
   *     the spectrum it should be positive definite
   * @throws IllegalArgumentException if it has another order
   */
  public Eigensolver preconditioner(SymmetricOperator inverse) {
    options.requireSize("the preconditioner", inverse);
    return with(changed -> changed.preconditioner = inverse);
  }

  /**
   * States the error of an operator's products, on which the radius of its certificates then rests.
   *
   * @param bound each computed product with y is within this times ‖y‖ of the exact one
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public Eigensolver productError(double bound) {
    if (!(bound >= 0 && bound < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("the error of a product must be finite and at least 0, not " + bound);
    }
    return with(changed -> changed.productError = OptionalDouble.of(bound));
  }

  /**
   * States the seconds that a product with an operator takes however few its vectors, as a pass over remote data does.
   * The dearer it is, the wider the blocks and the fewer the products. A stored matrix ignores it.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public Eigensolver passCost(double seconds) {
    return with(changed -> changed.matrix = PassOperator.stated(changed.matrix, seconds, null));
  }

  /** States the cost of a pass as {@link #passCost(double)} does, and the seconds that each vector adds to it. */
  public Eigensolver passCost(double seconds, double secondsPerVector) {
    return with(changed -> changed.matrix = PassOperator.stated(changed.matrix, seconds, secondsPerVector));
  }

  /**
   * Returns the p algebraically largest eigenpairs, in descending order.
   *
   * @throws IllegalArgumentException unless p is from 1 to n, or if the mass matrix is singular
   */
  public Eigenspace largest(int p) {
    return Solves.first(options, Solves.DESCENDING, p);
  }

  /**
   * Returns the p algebraically smallest eigenpairs, in ascending order.
   *
   * @throws IllegalArgumentException unless p is from 1 to the number of finite eigenvalues
   */
  public Eigenspace smallest(int p) {
    return Solves.first(options, Solves.ASCENDING, p);
  }

  /**
   * Returns the p eigenpairs of largest magnitude, by descending magnitude.
   *
   * @throws IllegalArgumentException unless p is from 1 to n, or if the mass matrix is singular
   */
  public Eigenspace dominant(int p) {
    return Solves.first(options, new Selection(Selection.Kind.DOMINANT, 0), p);
  }

  /**
   * Returns the p eigenpairs nearest to the target, nearest first.
   *
   * @param target any finite number, which may be an eigenvalue
   * @param p from 1 to the number of finite eigenvalues
   * @throws IllegalArgumentException if either is out of range
   */
  public Eigenspace nearest(double target, int p) {
    if (!Double.isFinite(target)) {
      throw new IllegalArgumentException("the target must be finite, not " + target);
    }
    return Solves.first(options, new Selection(Selection.Kind.NEAREST, target), p);
  }

  /**
   * Returns every eigenpair in a closed interval, in ascending order; there may be none. It counts them first. A value
   * within its rounding error of an end counts as inside. The limit on steps holds for each slice of the interval.
   *
   * @throws IllegalArgumentException if the ends are not finite and ascending, if a matrix is an operator, or if the
   *     vectors would not fit in memory
   */
  public Eigenspace between(double from, double to) {
    return Solves.between(options, from, to);
  }

  /**
   * Returns the p smallest positive load factors λ of Kx = λ·Kg·x in ascending order, where K is this solver's matrix
   * and is positive definite. The vectors are orthonormal in Kg. A mass matrix plays no part.
   *
   * @param geometric Kg, which may be indefinite
   * @param p from 1 to the number of positive load factors
   * @throws IllegalArgumentException if p is out of range, K is indefinite, or Kg is not a symmetric matrix of K's
   *     order
   */
  public Eigenspace buckling(DMatrix geometric, int p) {
    return Solves.first(options.loadedBy(geometric), new Selection(Selection.Kind.POSITIVE, 0), p);
  }

  /**
   * Returns the invariant subspace near the span of a basis, wherever in the spectrum it lies, in descending order.
   *
   * @param basis n rows and independent columns, which need not be orthonormal
   * @throws IllegalArgumentException if it has another number of rows, is not finite, or lacks full rank
   */
  public Eigenspace refine(DMatrixRMaj basis) {
    return Solves.refine(options, Starts.checked(basis, options.matrix.size()), Solves.DESCENDING);
  }

  /** Finds the p smallest pairs as {@link #smallest} does, and returns a tracker that follows them through changes. */
  public Tracker trackSmallest(int p) {
    return new Tracker(options, Solves.ASCENDING, p);
  }

  /** Finds the p largest pairs as {@link #largest} does, and returns a tracker that follows them through changes. */
  public Tracker trackLargest(int p) {
    return new Tracker(options, Solves.DESCENDING, p);
  }

  /**
   * Tries to prove that a basis, from any solver, belongs to the largest eigenvalues.
   *
   * @throws IllegalArgumentException if it has another number of rows, is not finite, or lacks full rank
   */
  public Certificate certifyLargest(DMatrixRMaj basis) {
    return Solves.certify(options, basis, Claim.LARGEST);
  }

  /** Tries to prove that a basis belongs to the smallest eigenvalues, as {@link #certifyLargest} does. */
  public Certificate certifySmallest(DMatrixRMaj basis) {
    return Solves.certify(options, basis, Claim.SMALLEST);
  }

  /** Tries to prove that a basis belongs to consecutive eigenvalues, anywhere, as {@link #certifyLargest} does. */
  public Certificate certify(DMatrixRMaj basis) {
    return Solves.certify(options, basis, Claim.CONTIGUOUS);
  }

  /** Tries to prove that a basis belongs to the smallest positive load factors of {@link #buckling}. */
  public Certificate certifyBuckling(DMatrix geometric, DMatrixRMaj basis) {
    return Solves.certify(options.loadedBy(geometric), basis, Claim.BUCKLING);
  }
}
