package org.ojanewton;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.problem.MassMatrices;
import org.ojanewton.internal.problem.Ordering;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.problem.Setup;

/**
 * The matrices and options of an {@link Eigensolver}. They are written only before the solver that owns them is made;
 * its final field then publishes them safely.
 */
final class Options {
  /** What errors call the matrices. */
  static final String MATRIX = "the matrix";
  static final String MASS = "the mass matrix";
  private static final String GEOMETRIC = "the geometric stiffness";
  /** With fewer entries in the matrix and the result, waking a second thread takes longer than its share of a loop. */
  private static final int BRIEF_SOLVE = 25_000;

  SymmetricOperator matrix;
  @Nullable SymmetricOperator mass;
  @Nullable SymmetricOperator preconditioner;
  @Nullable DMatrixRMaj start;
  double tolerance = 1e-10;
  int maxSteps = 1000;
  long seed = 2008;
  Workers workers = Workers.all();
  @Nullable Consumer<? super Step> listener;
  OptionalDouble productError = OptionalDouble.empty();
  Ordering ordering = new Ordering();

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
    copy.productError = productError;
    copy.ordering = ordering;
    return copy;
  }

  /** Returns the options with a mass, which is checked. */
  Options withMass(SymmetricOperator other) {
    Options copy = withSecond(MASS, other);
    if (other instanceof StoredMatrix stored) {
      MassMatrices.requireSemidefinite(stored);
    }
    return copy;
  }

  /** Returns the options with a geometric stiffness in the place of the mass. */
  Options loadedBy(DMatrix geometric) {
    return withSecond(GEOMETRIC, StoredMatrix.of(GEOMETRIC, geometric));
  }

  private Options withSecond(String name, SymmetricOperator other) {
    requireSize(name, other);
    Options copy = copy();
    copy.mass = other;
    copy.ordering = new Ordering();
    return copy;
  }

  /** Returns the options for changed matrices, with the last vectors for a start. */
  Options changed(DMatrix changed, @Nullable DMatrix changedMass, @Nullable DMatrixRMaj last) {
    StoredMatrix checked = StoredMatrix.of(MATRIX, changed);
    requireSize("the changed matrix", checked);
    Options copy = changedMass == null ? copy() : withMass(StoredMatrix.of(MASS, changedMass));
    copy.matrix = checked;
    copy.ordering = ordering.successor();
    copy.start = last;
    return copy;
  }

  void requireSize(String name, SymmetricOperator other) {
    if (other.size() != matrix.size()) {
      throw new IllegalArgumentException(name + " has order " + other.size() + ", but the matrix has order "
          + matrix.size());
    }
  }

  /** Returns the ordered pencil of stored matrices. */
  Pencil pencil() {
    return ordering.of((StoredMatrix) matrix, storedMass(), workers);
  }

  /** Returns the setup of a solve for p pairs. */
  Setup setup(int p, Past past) {
    boolean brief = matrix instanceof StoredMatrix stored && stored.stored() + (long) p * matrix.size() < BRIEF_SOLVE
        && !(mass instanceof DenseMatrix);
    return new Setup(matrix, mass, preconditioner, tolerance, seed, brief ? Workers.of(1) : workers, ordering, past);
  }

  /** Returns the mass matrix for a proof, which cannot rest on an operator. */
  @Nullable StoredMatrix storedMass() {
    if (mass == null || mass instanceof StoredMatrix) {
      return (StoredMatrix) mass;
    }
    throw new IllegalArgumentException("counting eigenvalues needs the entries of the mass matrix, not an operator");
  }
}
