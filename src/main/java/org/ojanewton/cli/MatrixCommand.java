package org.ojanewton.cli;

import java.io.IOException;
import java.util.Objects;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.operator.StoredMatrix;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command on one symmetric matrix. */
abstract class MatrixCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The symmetric matrix, or - for standard input.")
  String file = "";

  @Mixin MatrixOptions reading = new MatrixOptions();

  @Mixin SharedOptions options = new SharedOptions();

  private @Nullable Operands operands;

  /** Returns the heading of a result, up to the name of the file. */
  abstract String title(int count);

  abstract Result compute(SymmetricOperator matrix, Invocation call) throws IOException;

  /** Refuses options that make no sense, before any file is read. */
  void check() {}

  /** Returns the file of the mass matrix or the geometric stiffness, if one is named. */
  @Nullable String partner() {
    return null;
  }

  @Override
  final int run(Invocation call) throws IOException {
    check();
    options.reserve(call);
    Operands read = Operands.read(file, partner(), reading, call);
    operands = read;
    DMatrix entries = read.matrix().real(Invocation.name(file)).values();
    Result result = compute(call.blaming(file, () -> StoredMatrix.of("the matrix", entries)), call);
    String title = title(result.pairs().values().length) + " of "
        + (reading.graph == null ? "" : "the " + reading.graph.noun() + " of ") + Invocation.name(file);
    return result.deliver(BadFileException.printable(title), read, options, call);
  }

  /** Returns the entries of the matrix that {@link #partner} names. */
  final DMatrix partnerEntries() {
    return Objects.requireNonNull(Objects.requireNonNull(operands).partner()).values();
  }

  /** Returns a solver with the shared options. If a mass matrix is named, it is the {@link #partner}. */
  final Eigensolver solver(SymmetricOperator matrix, @Nullable String mass, Invocation call) {
    Eigensolver solver = options.configure(Eigensolver.of(matrix), call);
    return mass == null ? solver : call.blaming(mass, () -> solver.mass(partnerEntries()));
  }

  /** Reads a block of vectors for the matrix. Rows that have the matrix's labels may come in any order. */
  final DMatrixRMaj vectors(String name, SymmetricOperator matrix, Invocation call) throws IOException {
    Table table = call.read(name);
    int rows = table.values().getNumRows();
    int columns = table.values().getNumCols();
    if (rows != matrix.size() || columns > rows) {
      throw new BadFileException(Invocation.name(name),
          "the shape is " + rows + " x " + columns + ", but vectors go in columns: the matrix needs " + matrix.size()
              + " rows and at most as many columns");
    }
    return Objects.requireNonNull(operands).inOrder(call.blaming(name, table::dense), table.rowLabels());
  }
}
