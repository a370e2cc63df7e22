package org.ojanewton.internal.subspace;

import org.ojanewton.internal.problem.Eigenproblem;

/** A block could not be made orthonormal. The solve tries its next plan, and shows the message only if none is left. */
public final class Breakdown extends RuntimeException {
  private static final long serialVersionUID = 1;

  Breakdown(Eigenproblem problem) {
    super(problem.mass == null ? "the products with the matrix cannot be orthonormalised; is the operator linear?"
        : "the mass matrix is not positive definite on the vectors of the solve; a start must have mass in every "
            + "direction, and a singular mass matrix needs the entries of both matrices");
  }
}
