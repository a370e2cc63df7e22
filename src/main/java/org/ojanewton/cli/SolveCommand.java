package org.ojanewton.cli;

import java.io.IOException;
import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.complex.HermitianEigensolver;
import org.ojanewton.complex.HermitianEigenspace;
import org.ojanewton.internal.io.Contents;
import org.ojanewton.internal.io.Request.Text;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.TableOptions;

/** A command that puts one query to the solver, and may certify the answer. */
abstract class SolveCommand extends MatrixCommand {
  static final String COUNT = "The number of eigenpairs.";
  static final String MASS = "Solve Ax = lambda Mx, for an M that is positive definite or semidefinite.";
  static final String START = "A guess at some of the vectors. A poor one costs time but does not change the answer.";
  static final String CERTIFY = "Prove a bound on each error, and that no eigenvalue was skipped.";

  /**
   * The options that only some of these commands have.
   *
   * @param mass the file of the mass matrix
   * @param start the file of a guess
   */
  record Extras(@Nullable String mass, @Nullable String start, boolean certify) {}

  abstract Extras extras();

  abstract Eigenspace solve(Eigensolver solver);

  /** Puts the same query to the solver for complex matrices, if that has it. */
  HermitianEigenspace solve(HermitianEigensolver solver) {
    throw new IllegalArgumentException(COMPLEX);
  }

  Eigensolver start(Eigensolver solver, DMatrixRMaj guess) {
    return solver.start(guess);
  }

  Certificate certify(Eigensolver solver, DMatrixRMaj basis) {
    return solver.certify(basis);
  }

  Certificate certify(HermitianEigensolver solver, ZMatrixRMaj basis) {
    return solver.certify(basis);
  }

  @Override
  @Nullable String partner() {
    return extras().mass();
  }

  @Override
  final Result compute(SymmetricOperator matrix, Invocation call) throws IOException {
    Eigensolver solver = started(solver(matrix, extras().mass(), call), matrix, call);
    long began = System.nanoTime();
    Eigenspace space = call.blaming(file, () -> solve(solver));
    Result result = Result.of(space, Result.secondsSince(began));
    return extras().certify() ? result.certified(() -> certify(solver, result.pairs().basis()), file, call) : result;
  }

  @Override
  final Result compute(DMatrix real, DMatrix imaginary, Invocation call) throws IOException {
    if (partner() != null) {
      return super.compute(real, imaginary, call);
    }
    HermitianEigensolver solver = started(options.configure(
        call.blaming(file, () -> HermitianEigensolver.of(real, imaginary)), call, HermitianEigensolver::listener,
        HermitianEigensolver::tolerance, HermitianEigensolver::maxSteps, HermitianEigensolver::threads,
        HermitianEigensolver::seed), real.getNumRows(), call);
    long began = System.nanoTime();
    HermitianEigenspace space = call.blaming(file, () -> solve(solver));
    ZMatrixRMaj basis = space.basis();
    Result result = new Result(Result.word(space.status()),
        new Pairs(space.eigenvalues(), space.residuals(), part(basis, 0), part(basis, 1), space.orthogonality()),
        new Result.Effort(space.products(), space.vectorProducts(), Result.secondsSince(began), space.history(),
            space.plan(), Result.notes(space.notes(), space.tied())), null);
    return extras().certify() ? result.certified(() -> certify(solver, basis), file, call) : result;
  }

  /** Returns the real part for 0, and the imaginary part for 1. */
  private static DMatrixRMaj part(ZMatrixRMaj block, int which) {
    DMatrixRMaj part = new DMatrixRMaj(block.numRows, block.numCols);
    Arrays.setAll(part.data, k -> block.data[2 * k + which]);
    return part;
  }

  private HermitianEigensolver started(HermitianEigensolver solver, int order, Invocation call) throws IOException {
    String start = extras().start();
    if (start == null) {
      return solver;
    }
    Contents read = call.read(start, Use.TABLE, Text.AUTO, TableOptions.MATRIX);
    DMatrixRMaj real = vectors(start, read.table(), order, call);
    DMatrixRMaj imaginary = read.imaginary() == null ? real.createLike() : Table.of(read.imaginary()).dense();
    ZMatrixRMaj guess = new ZMatrixRMaj(real.numRows, real.numCols);
    Arrays.setAll(guess.data, k -> (k % 2 == 0 ? real : imaginary).data[k / 2]);
    return call.blaming(start, () -> solver.start(guess));
  }

  private Eigensolver started(Eigensolver solver, SymmetricOperator matrix, Invocation call) throws IOException {
    String start = extras().start();
    if (start == null) {
      return solver;
    }
    DMatrixRMaj guess = vectors(start, matrix, call);
    return call.blaming(start, () -> start(solver, guess));
  }
}
