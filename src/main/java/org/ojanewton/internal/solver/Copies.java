package org.ojanewton.internal.solver;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.MassMatrices;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.subspace.FastPathChecks;

/**
 * Replaces a caller's operators by their entries, from one product with the identity. Entries can be factorised and
 * show the scale of each row, so a modest problem that products alone cannot solve is solved that way.
 */
final class Copies {
  /** The largest order that is copied without being small beside p. */
  private static final int MOST_ORDER = 2048;

  private Copies() {}

  /** Whether there is no operator to copy. */
  static boolean isStored(Eigenproblem problem) {
    return problem.matrix.stored != null && (problem.mass == null || problem.mass.stored != null);
  }

  static boolean isPossible(Eigenproblem problem) {
    return !isStored(problem) && problem.order <= MOST_ORDER;
  }

  /** Whether a copy is possible, and products alone are not worth trying. */
  static boolean isNeeded(Eigenproblem problem) {
    return isPossible(problem) && switch (problem.query.kind()) {
      case POSITIVE -> true;
      case DOMINANT -> false;
      case NEAREST -> !problem.isEven() || problem.mass != null;
      default -> !problem.isEven() && !problem.query.negated() && problem.query.setup().preconditioner() == null;
    };
  }

  /** Returns the same problem on stored matrices. */
  static Eigenproblem of(Eigenproblem problem) {
    StoredMatrix a = entries("the operator", problem.matrix.stored, problem.callersMatrix(), problem);
    StoredMatrix m = problem.mass == null ? null
        : entries("the mass operator", problem.mass.stored, Objects.requireNonNull(problem.callersMass()), problem);
    if (m != null && problem.query.kind() != Selection.Kind.POSITIVE) {
      MassMatrices.requireSemidefinite(m);
    }
    return new Eigenproblem(problem.query.on(problem.query.setup().of(a, m)));
  }

  private static StoredMatrix entries(String name, @Nullable StoredMatrix stored, SymmetricOperator operator,
      Eigenproblem problem) {
    if (stored != null) {
      return stored;
    }
    DMatrixRMaj entries = Matrix.identity(problem.order).imageUnder(operator).toEjml();
    double asymmetry = SmallArrays.symmetrise(entries);
    DenseMatrix checked = DenseMatrix.of(name, entries);
    FastPathChecks.symmetry(problem, Math.scalb(asymmetry, -checked.exponent()) / checked.largest());
    return checked;
  }
}
