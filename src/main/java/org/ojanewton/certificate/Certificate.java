package org.ojanewton.certificate;

/**
 * What is proved about the span of an n x p basis, rounding errors included.
 *
 * <p>The statements are about (A + Aᵀ)/2 in exact arithmetic, which is A itself when A is exactly symmetric. A claim
 * that could not be proved takes its trivially true value, and {@link #reason} says why. Certificates are immutable.
 * Only the library implements this interface, and it may gain methods.
 */
public interface Certificate {
  /**
   * Returns the centres of the enclosure: the p Ritz values of the span, descending for a certificate of the largest
   * eigenvalues and ascending for one of the smallest.
   *
   * @return a new array
   */
  double[] eigenvalues();

  /**
   * Returns a radius such that each centre has an eigenvalue of its own, counted with multiplicity, within that
   * distance. For an operator with no entries it rests on an assumption that {@link #reason} states.
   *
   * @return the radius, or infinity if none could be proved
   */
  double radius();

  /**
   * Tells whether the enclosed eigenvalues are proved to be the p largest (or smallest), in order, and to be strictly
   * separated from the rest of the spectrum.
   *
   * @return true if that is proved; false does not say that it is untrue
   */
  boolean extremal();

  /**
   * Returns a bound on the largest principal angle between the span and the invariant subspace of the p largest (or
   * smallest) eigenvalues.
   *
   * @return the bound in radians; π/2, rounded up, unless {@link #extremal} holds
   */
  double angle();

  /**
   * Says which claim could not be proved, and why.
   *
   * @return one line of text, empty if and only if {@link #extremal} holds
   */
  String reason();
}
