package org.ojanewton.certificate;

import java.math.BigInteger;

/** The exact rational number mantissa · 2^exponent. Every double is one, and sums and products stay so. */
record Dyadic(BigInteger mantissa, int exponent) implements Comparable<Dyadic> {
  static final Dyadic ZERO = of(0);

  Dyadic {
    int zeros = mantissa.getLowestSetBit();
    exponent = zeros < 0 ? 0 : exponent + zeros;
    mantissa = mantissa.shiftRight(Math.max(0, zeros));
  }

  static Dyadic of(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException(value + " is not a rational number");
    }
    int exponent = Math.getExponent(value) - 52;
    return new Dyadic(BigInteger.valueOf((long) Math.scalb(value, -exponent)), exponent);
  }

  Dyadic plus(Dyadic other) {
    int common = Math.min(exponent, other.exponent);
    return new Dyadic(inUnitsOf(common).add(other.inUnitsOf(common)), common);
  }

  Dyadic minus(Dyadic other) {
    return plus(new Dyadic(other.mantissa.negate(), other.exponent));
  }

  Dyadic times(Dyadic other) {
    return new Dyadic(mantissa.multiply(other.mantissa), exponent + other.exponent);
  }

  Dyadic half() {
    return new Dyadic(mantissa, exponent - 1);
  }

  /** Returns this number divided by a power of two that divides it. */
  BigInteger inUnitsOf(int power) {
    return mantissa.shiftLeft(exponent - power);
  }

  @Override
  public int compareTo(Dyadic other) {
    return minus(other).mantissa.signum();
  }
}
