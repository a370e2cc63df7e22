package org.ojanewton.certificate;

import java.util.Arrays;

/**
 * What is proved about the span of an n x p basis, rounding errors included.
 *
 * <p>The statements are about (A + Aᵀ)/2 in exact arithmetic, which is A itself when A is exactly symmetric, and
 * likewise for a mass or geometric matrix M. With such an M, the eigenvalues are those of Ax = λMx with xᵀMx &gt; 0.
 * For a semidefinite M these are all the finite ones, and for buckling the positive ones.
 *
 * <p>A claim that could not be proved takes its trivially true value, and {@link #reason} says why. Certificates are
 * immutable. Only the library implements this interface, and it may gain methods.
 */
public interface Certificate {
  /**
   * Returns the centres of the enclosure: the p Ritz values of the span, descending for a certificate of the largest
   * eigenvalues and ascending for any other.
   *
   * @return a new array
   */
  double[] eigenvalues();

  /**
   * Returns a radius such that each centre has an eigenvalue of its own, counted with multiplicity, within that
   * distance. It is the largest of the {@link #radii}, and is no proof if {@link #assumed} holds.
   *
   * @return the radius, or infinity if none could be proved
   */
  double radius();

  /**
   * Returns a radius for each centre, in the order of {@link #eigenvalues}. Where the centres are proved to be apart
   * from the rest of the spectrum, a radius is quadratic in the residual.
   *
   * @return a new array, with infinity where no radius could be proved
   */
  default double[] radii() {
    double[] radii = new double[eigenvalues().length];
    Arrays.fill(radii, radius());
    return radii;
  }

  /**
   * Tells whether the radii rest on a guess at the rounding errors of an operator, whose caller did not state them.
   *
   * @return true if the radii are assumed and not proved
   */
  default boolean assumed() {
    return false;
  }

  /**
   * Tells whether no eigenvalue was skipped: the centres are, in order and each within its radius, p consecutive
   * eigenvalues, and lie at the end of the spectrum if one was named. An eigenvalue outside may tie with the edge.
   *
   * @return true if that is proved; false does not say that it is untrue
   */
  default boolean complete() {
    return extremal();
  }

  /**
   * Returns the rank of the lowest of the consecutive eigenvalues, counted upward from 1 and with multiplicity.
   *
   * @return the rank, or 0 if it is not proved
   */
  default int first() {
    return 0;
  }

  /**
   * Tells whether the enclosed eigenvalues are proved to be the p largest (or smallest), in order, and to be strictly
   * separated from the rest of the spectrum. If no end was named, either counts.
   *
   * @return true if that is proved; false does not say that it is untrue
   */
  boolean extremal();

  /**
   * Returns a bound on the largest principal angle between the span and the invariant subspace of the enclosed
   * eigenvalues. It is measured in the norm of the mass matrix if there is one, and of the stiffness for buckling.
   *
   * @return the bound in radians; π/2, rounded up, unless {@link #reason} is empty
   */
  double angle();

  /**
   * Says which claim could not be proved, and why.
   *
   * @return one line of text, empty if and only if the eigenvalues are proved {@link #complete} and strictly separated
   *     from the others; if an end was named, that is {@link #extremal}
   */
  String reason();
}
