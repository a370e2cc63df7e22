package org.ojanewton.laws;

/** The statements that a {@link Verdict} can be about. X is n x p and of full rank, and Q is orthogonal. */
public enum Proposition {
  /** Pp, Ps and Pa split every Z into its parts in {Z : XᵀZ = 0}, X·Sym and X·Skew, and Ph = Pp + Ps. */
  DECOMPOSITION,
  /** The horizontal and the vertical space are orthogonal in the metric. */
  ORTHOGONALITY,
  /** F(XQ) = F(X)Q, and likewise for the lift and the Newton step. */
  EQUIVARIANCE,
  /** The lift and the Newton step are horizontal. */
  HORIZONTALITY,
  /** The full-rank zeros of Oja's field, and of its lift, are the orthonormal bases of invariant subspaces. */
  ZEROS,
  /** Y ↦ YB + BY is nonsingular when B is positive definite. */
  SYLVESTER,
  /** At a zero, the Jacobian is block triangular, and the derivative of the field vanishes on the vertical space. */
  JACOBIAN,
  /** The step satisfies the Newton equation to its forcing term. */
  NEWTON_EQUATION,
  /** The iteration ends, and reports convergence only when its test holds. */
  CONVERGENCE,
  /** The derivative that comes with a field is the derivative of that field. */
  DERIVATIVE,
  /** A is symmetric: the hypothesis of all statements on Oja's field. */
  SYMMETRY
}
