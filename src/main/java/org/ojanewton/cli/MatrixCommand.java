package org.ojanewton.cli;

import java.io.IOException;
import java.util.function.Function;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Table;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command on one symmetric matrix. */
abstract class MatrixCommand extends Subcommand {
  static final String COUNT = "The number of eigenpairs.";
  static final String MASS = "Solve Ax = lambda Mx, for a positive-definite M.";

  @Parameters(paramLabel = "FILE", description = "The symmetric matrix, or - for standard input.")
  String file = "";

  @Mixin SharedOptions options = new SharedOptions();

  /** Returns the heading of a result, up to the name of the file. */
  abstract String title(int count);

  abstract Result compute(SymmetricOperator matrix, Invocation call) throws IOException;

  @Override
  final int run(Invocation call) throws IOException {
    options.reserve(call);
    DMatrix entries = call.read(file).values();
    SymmetricOperator matrix = call.blaming(file, () -> entries instanceof DMatrixSparseCSC sparse
        ? SymmetricOperator.of(sparse) : SymmetricOperator.of((DMatrixRMaj) entries));
    Result result = compute(matrix, call);
    String title = title(result.pairs().values().length) + " of " + Invocation.name(file);
    return result.deliver(BadFileException.printable(title), options, call);
  }

  /** Returns a solver with the shared options, and with the mass matrix in a file if one is named. */
  final Eigensolver solver(SymmetricOperator matrix, @Nullable String mass, Invocation call) throws IOException {
    Eigensolver solver = options.configure(Eigensolver.of(matrix), call);
    if (mass == null) {
      return solver;
    }
    DMatrix entries = call.read(mass).values();
    return call.blaming(mass,
        () -> entries instanceof DMatrixSparseCSC sparse ? solver.mass(sparse) : solver.mass((DMatrixRMaj) entries));
  }

  /** Reads a block of vectors for a matrix. */
  static DMatrixRMaj vectors(String name, SymmetricOperator matrix, Invocation call) throws IOException {
    Table table = call.read(name);
    int rows = table.values().getNumRows();
    int columns = table.values().getNumCols();
    if (rows != matrix.size() || columns > rows) {
      throw new BadFileException(Invocation.name(name),
          "the shape is " + rows + " x " + columns + ", but vectors go in columns: the matrix needs " + matrix.size()
              + " rows and at most as many columns");
    }
    return call.blaming(name, table::dense);
  }

  /** Times a solve, blames a file for its bad input, and reports a tie. */
  static Result solve(Eigensolver solver, Function<Eigensolver, Eigenspace> method, String blamed, Invocation call) {
    long began = System.nanoTime();
    Eigenspace space = call.blaming(blamed, () -> method.apply(solver));
    if (space.tied()) {
      call.note("an eigenvalue outside the result ties with one inside, so the subspace is not unique");
    }
    return Result.of(space, Result.secondsSince(began));
  }
}
