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
  static final String COMPLEX =
      "the matrix is complex, which only largest, smallest, dominant and nearest can solve, without --mass";

  @Parameters(paramLabel = "FILE", description = "The symmetric matrix, or - for standard input.")
  String file = "";

  @Mixin MatrixOptions reading = new MatrixOptions();

  @Mixin SharedOptions options = new SharedOptions();

  private @Nullable Operands operands;

  /** Returns the heading of a result, up to the name of the file. */
  abstract String title(int count);

  abstract Result compute(SymmetricOperator matrix, Invocation call) throws IOException;

  /** Computes the result for a complex Hermitian matrix, if the command can. */
  Result compute(DMatrix real, DMatrix imaginary, Invocation call) throws IOException {
    throw new BadFileException(Invocation.name(file), COMPLEX);
  }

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
    DMatrix real = read.matrix().values();
    DMatrix imaginary = read.matrix().imaginary();
    Result result = imaginary == null
        ? compute(call.blaming(file, () -> StoredMatrix.of("the matrix", real)), call) : compute(real, imaginary, call);
    String title = title(result.pairs().values().length) + " of "
        + (reading.graph == null ? "" : "the " + reading.graph.noun() + " of ") + Invocation.name(file);
    return result.deliver(new Subject(title, Subject.EIGENVALUE, read.labels(), read.census()), options, call);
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
    return vectors(name, call.read(name), matrix.size(), call);
  }

  final DMatrixRMaj vectors(String name, Table table, int order, Invocation call) {
    int rows = table.values().getNumRows();
    int columns = table.values().getNumCols();
    if (rows != order || columns > rows) {
      throw new BadFileException(Invocation.name(name),
          "the shape is " + rows + " x " + columns + ", but vectors go in columns: the matrix needs " + order
              + " rows and at most as many columns");
    }
    return Objects.requireNonNull(operands).inOrder(call.blaming(name, table::dense), table.rowLabels());
  }
}
