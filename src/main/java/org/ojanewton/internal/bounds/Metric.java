package org.ojanewton.internal.bounds;

import org.ojanewton.internal.factor.Rounding;

/**
 * A matrix G that is proved positive definite: M, or A − σM. The bounds are about the eigenvalues ν of an operator
 * that is self-adjoint in G. For the first ν = λ, and for the second ν = −1/(λ − σ).
 */
final class Metric {
  /** The range of λ − σ for which underflow is paid for. */
  private static final double NEAREST = 0x1p-300;

  /** σ, or −∞ for G = M. */
  final double shift;
  /** A diagonal below G. */
  final double[] floor;
  /** A diagonal above G. */
  final double[] ceiling;

  Metric(double shift, double[] floor, double[] ceiling) {
    this.shift = shift;
    this.floor = floor;
    this.ceiling = ceiling;
  }

  boolean isMass() {
    return shift == Double.NEGATIVE_INFINITY;
  }

  /** Returns h, such that a vector of unit mass at this λ has length √h in G; or NaN if λ is out of range. */
  double height(double value) {
    double height = isMass() ? 1 : value - shift;
    return height >= NEAREST && height <= 1 / NEAREST ? height : Double.NaN;
  }

  /** Returns the distance in ν between a finite λ and another, but for a few roundings. */
  double distance(double value, double other) {
    return Double.isInfinite(other) ? Double.POSITIVE_INFINITY
        : Math.abs(other - value) / height(other) / height(value);
  }

  /** Returns a bound on how far λ moves when its ν moves by a step, up (1) or down (−1). */
  double reach(double value, double step, int direction) {
    double height = height(value);
    double ratio = step * height;
    double room = isMass() || direction < 0 ? 1 : Math.nextDown(1 - Rounding.above(ratio));
    double reach = Rounding.above(ratio * height / room);
    return room > 0 && reach > 0 ? reach : Double.POSITIVE_INFINITY;
  }
}
