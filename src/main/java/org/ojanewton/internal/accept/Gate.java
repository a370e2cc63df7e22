package org.ojanewton.internal.accept;

import org.jspecify.annotations.Nullable;
import org.ojanewton.Status;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;

/** The only place that says {@link Status#CONVERGED}. Tuned code proposes pairs, and this class tests them. */
public final class Gate {
  /** The most by which a converged basis misses orthonormality: a bound on ‖XᵀMX − I‖ in the Frobenius norm. */
  public static final double ORTHOGONALITY = 1e-8;

  private Gate() {}

  /**
   * Judges proposed pairs of the pencil (A, M), from products of its own. M is the identity when absent. The status is
   * converged if there are p pairs, they are M-orthonormal, and each passes the residual test under both weights.
   * Otherwise it is stalled.
   */
  public static Ruling judge(SymmetricOperator a, @Nullable SymmetricOperator m, Matrix x, double[] values, int p,
      Weights plain, Weights scaled, double tolerance) {
    Matrix ax = x.imageUnder(a);
    Matrix mx = m == null ? x : x.imageUnder(m);
    double orthogonality = x.transposeTimes(mx).minus(Matrix.identity(x.cols)).norm();
    Norms unweighted = plain.norms(x, ax, mx, values);
    boolean converged = x.cols == p && values.length == p && orthogonality <= ORTHOGONALITY
        && passes(unweighted, values, tolerance) && passes(scaled.norms(x, ax, mx, values), values, tolerance);
    return new Ruling(converged ? Status.CONVERGED : Status.STALLED, unweighted, orthogonality);
  }

  private static boolean passes(Norms norms, double[] values, double tolerance) {
    for (int j = 0; j < values.length; j++) {
      if (!(norms.residual(j) <= tolerance * norms.load(j) || norms.residual(j) <= norms.floor(j))) {
        return false;
      }
    }
    return true;
  }
}
