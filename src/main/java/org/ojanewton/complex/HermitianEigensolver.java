package org.ojanewton.complex;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.Step;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.operator.Symmetry;
import org.ojanewton.internal.operator.Tiling;

/**
 * Finds and certifies a few eigenpairs of a complex Hermitian matrix, through its real form of twice the order.
 *
 * <pre>{@code
 * HermitianEigenspace ground = HermitianEigensolver.of(hamiltonian).smallest(4);
 * }</pre>
 *
 * <p>A solver is immutable and thread-safe, and holds a copy of the matrix. Its options, errors and orders are those of
 * {@link Eigensolver}.
 */
public final class HermitianEigensolver {
  private final StoredMatrix form;
  private final Eigensolver solver;
  private final Workers workers;

  private HermitianEigensolver(StoredMatrix form, Eigensolver solver, Workers workers) {
    this.form = form;
    this.solver = solver;
    this.workers = workers;
  }

  /**
   * Returns a solver for a dense matrix.
   *
   * @param a the matrix, with both triangles
   * @throws IllegalArgumentException if it is not square, finite and Hermitian up to rounding
   */
  public static HermitianEigensolver of(ZMatrixRMaj a) {
    return of(RealForm.part(a, 0), RealForm.part(a, 1));
  }

  /**
   * Returns a solver for a matrix in two parts. Sparse parts stay sparse, and duplicate triplets are summed.
   *
   * @param real the real part, which is symmetric
   * @param imaginary the imaginary part, which is antisymmetric
   * @throws IllegalArgumentException if the matrix is not square, finite and Hermitian up to rounding
   */
  public static HermitianEigensolver of(DMatrix real, DMatrix imaginary) {
    int n = real.getNumRows();
    if (imaginary.getNumRows() != n || imaginary.getNumCols() != real.getNumCols()) {
      throw new IllegalArgumentException("the real part is " + n + " x " + real.getNumCols()
          + ", but the imaginary part is " + imaginary.getNumRows() + " x " + imaginary.getNumCols());
    }
    if (real.getNumCols() != n) {
      throw new IllegalArgumentException("the matrix is not square: it is " + n + " x " + real.getNumCols());
    }
    DMatrix x = Tiling.checked("the real part", real);
    DMatrix y = Tiling.checked("the imaginary part", imaginary);
    Symmetry.Gap gap = Symmetry.measure(x, y);
    if (gap.size() > Symmetry.ROUNDING) {
      throw new IllegalArgumentException("the matrix is not Hermitian: " + entry(x, y, gap.row(), gap.column())
          + (gap.row() == gap.column() ? ", which is not real" : ", but " + entry(x, y, gap.column(), gap.row()))
          + " (counting from 1)" + (gap.oneTriangle() ? "; it holds only one triangle, so store both" : ""));
    }
    StoredMatrix form = StoredMatrix.of("the real form of the matrix", RealForm.of(x, y));
    return new HermitianEigensolver(form, Eigensolver.of(form), Workers.all());
  }

  private static String entry(DMatrix real, DMatrix imaginary, int i, int j) {
    double y = imaginary.get(i, j);
    return "entry (" + (i + 1) + ", " + (j + 1) + ") is " + real.get(i, j)
        + (y < 0 ? " - " : " + ") + Math.abs(y) + "i";
  }

  private HermitianEigensolver with(Eigensolver changed) {
    return new HermitianEigensolver(form, changed, workers);
  }

  /** Sets the tolerance, as {@link Eigensolver#tolerance} does. */
  public HermitianEigensolver tolerance(double tolerance) {
    return with(solver.tolerance(tolerance));
  }

  /** Sets the most steps, as {@link Eigensolver#maxSteps} does. */
  public HermitianEigensolver maxSteps(int steps) {
    return with(solver.maxSteps(steps));
  }

  /** Sets the seed of the random columns. It is fixed by default. */
  public HermitianEigensolver seed(long seed) {
    return with(solver.seed(seed));
  }

  /** Sets the most threads, as {@link Eigensolver#threads} does. */
  public HermitianEigensolver threads(int threads) {
    return new HermitianEigensolver(form, solver.threads(threads), Workers.of(threads));
  }

  /** Sets a listener, which hears of each step on the solving thread as it ends. */
  public HermitianEigensolver listener(Consumer<? super Step> listener) {
    return with(solver.listener(listener));
  }

  /**
   * Sets a guess at the wanted vectors, as {@link Eigensolver#start} does.
   *
   * @param start n rows and any number of independent columns, which are copied
   * @throws IllegalArgumentException if it has another number of rows, is not finite, or lacks full rank
   */
  public HermitianEigensolver start(ZMatrixRMaj start) {
    return with(solver.start(RealForm.ofColumns("the start", start, order())));
  }

  /**
   * Returns the p algebraically largest eigenpairs, in descending order.
   *
   * @throws IllegalArgumentException unless p is from 1 to n
   */
  public HermitianEigenspace largest(int p) {
    return solve(p, solver::largest);
  }

  /**
   * Returns the p algebraically smallest eigenpairs, in ascending order.
   *
   * @throws IllegalArgumentException unless p is from 1 to n
   */
  public HermitianEigenspace smallest(int p) {
    return solve(p, solver::smallest);
  }

  /**
   * Returns the p eigenpairs of largest magnitude, by descending magnitude.
   *
   * @throws IllegalArgumentException unless p is from 1 to n
   */
  public HermitianEigenspace dominant(int p) {
    return solve(p, solver::dominant);
  }

  /**
   * Returns the p eigenpairs nearest to the target, nearest first.
   *
   * @throws IllegalArgumentException unless the target is finite and p is from 1 to n
   */
  public HermitianEigenspace nearest(double target, int p) {
    return solve(p, count -> solver.nearest(target, count));
  }

  /**
   * Tries to prove that a basis, from any solver, belongs to the largest eigenvalues of (A + Aᴴ)/2.
   *
   * @throws IllegalArgumentException if it has another number of rows, is not finite, or lacks full rank
   */
  public Certificate certifyLargest(ZMatrixRMaj basis) {
    return RealForm.halved(solver.certifyLargest(RealForm.ofColumns("the basis", basis, order())));
  }

  /** Tries to prove that a basis belongs to the smallest eigenvalues, as {@link #certifyLargest} does. */
  public Certificate certifySmallest(ZMatrixRMaj basis) {
    return RealForm.halved(solver.certifySmallest(RealForm.ofColumns("the basis", basis, order())));
  }

  /** Tries to prove that a basis belongs to consecutive eigenvalues, anywhere, as {@link #certifyLargest} does. */
  public Certificate certify(ZMatrixRMaj basis) {
    return RealForm.halved(solver.certify(RealForm.ofColumns("the basis", basis, order())));
  }

  private HermitianEigenspace solve(int p, IntFunction<Eigenspace> call) {
    if (p < 1 || p > order()) {
      throw new IllegalArgumentException("p must be from 1 to " + order() + ", the order of the matrix, not " + p);
    }
    return new HermitianEigenspace(call.apply(2 * p), x -> {
      DMatrixRMaj image = x.createLike();
      form.multiply(x, image, workers);
      return image;
    });
  }

  private int order() {
    return form.size() / 2;
  }
}
