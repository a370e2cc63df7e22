package org.ojanewton.algebra;

/** A differentiable map F from n x p matrices to n x p matrices. Equal arguments must give equal results. */
public interface VectorField {

  /** Returns F(X). */
  Matrix value(Matrix x);

  /** Returns DF(X)[Z], the derivative of F at X in the direction Z. */
  Matrix derivative(Matrix x, Matrix z);
}
