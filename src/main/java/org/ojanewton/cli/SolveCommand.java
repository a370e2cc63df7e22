package org.ojanewton.cli;

import java.io.IOException;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;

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

  Eigensolver start(Eigensolver solver, DMatrixRMaj guess) {
    return solver.start(guess);
  }

  Certificate certify(Eigensolver solver, DMatrixRMaj basis) {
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

  private Eigensolver started(Eigensolver solver, SymmetricOperator matrix, Invocation call) throws IOException {
    String start = extras().start();
    if (start == null) {
      return solver;
    }
    DMatrixRMaj guess = vectors(start, matrix, call);
    return call.blaming(start, () -> start(solver, guess));
  }
}
