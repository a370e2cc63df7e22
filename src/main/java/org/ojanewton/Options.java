package org.ojanewton;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.problem.Ordering;
import org.ojanewton.internal.problem.Setup;

/**
 * The matrices and options of an {@link Eigensolver}. They are written only before the solver that owns them is made;
 * its final field then publishes them safely.
 */
final class Options {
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

  Options withMass(SymmetricOperator other) {
    Options copy = copy();
    copy.mass = other;
    copy.ordering = new Ordering();
    return copy;
  }

  /** Returns the ordered pencil of stored matrices. */
  Pencil pencil() {
    return ordering.of((StoredMatrix) matrix, storedMass(), workers);
  }

  Setup setup(@Nullable Factor oldFactor) {
    return new Setup(matrix, mass, preconditioner, tolerance, seed, workers, ordering, oldFactor);
  }

  /** Returns the mass matrix for a proof, which cannot rest on an operator. */
  @Nullable StoredMatrix storedMass() {
    if (mass == null || mass instanceof StoredMatrix) {
      return (StoredMatrix) mass;
    }
    throw new IllegalArgumentException("counting eigenvalues needs the entries of the mass matrix, not an operator");
  }
}
