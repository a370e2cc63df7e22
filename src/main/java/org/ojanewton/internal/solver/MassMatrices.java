package org.ojanewton.internal.solver;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;

/** The test that a mass matrix is positive definite. */
public final class MassMatrices {
  private static final String FAULT = "the mass matrix is not positive definite: ";

  private MassMatrices() {}

  /**
   * Refuses a mass matrix that is not positive definite. One that is too large to factorise is judged by its diagonal
   * here, and by the vectors that a solve meets.
   */
  public static void requireDefinite(StoredMatrix mass, Workers workers) {
    double[] diagonal = mass.diagonal();
    for (int i = 0; i < diagonal.length; i++) {
      if (diagonal[i] <= 0) {
        throw new IllegalArgumentException(FAULT + "entry (" + (i + 1) + ", " + (i + 1) + ") is "
            + mass.original().get(i, i) + " (counting from 1)");
      }
    }
    factor(mass, 1 / mass.largest(), workers);
  }

  /**
   * Returns the Cholesky factor of a multiple of M, or nothing if it would not fit in memory. There is no result yet
   * for an interrupt to return, so it is kept for the solve.
   */
  static Optional<Factor> factor(StoredMatrix mass, double multiple, Workers workers) {
    boolean interrupted = Thread.interrupted();
    try {
      Pencil pencil = Pencil.of(mass.entries(), null, workers);
      return !Sizing.fitsInMemory(pencil) ? Optional.empty() : Optional.of(pencil.definite(multiple, 0)
          .orElseThrow(() -> new IllegalArgumentException(FAULT + "its Cholesky factorisation fails")));
    } catch (CancellationException e) {
      return factor(mass, multiple, workers);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
