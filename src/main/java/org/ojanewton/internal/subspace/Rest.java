package org.ojanewton.internal.subspace;

/**
 * The spectrum on the complement of an iterate, as a probe has seen it.
 *
 * @param polynomials those on the interval where nearly all of it lies
 * @param floor a bound on it from below, above the iterate's values
 * @param ceiling a bound from above
 */
public record Rest(Chebyshev polynomials, double floor, double ceiling) {

  /** Returns the most that a polynomial of this degree leaves of a residual for this value. */
  public double mostLeft(int degree, double value) {
    double outermost = Math.max(polynomials.rate(floor), polynomials.rate(2 * polynomials.centre() - ceiling));
    return Math.cosh(degree * outermost) * likelyLeft(degree, value);
  }

  /** Returns the same for a residual that has no part beyond the interval of the polynomials. */
  public double likelyLeft(int degree, double value) {
    return 1 / Math.cosh(degree * polynomials.rate(value));
  }
}
