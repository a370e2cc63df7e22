package org.ojanewton.internal.bounds;

import java.util.Arrays;
import org.ojanewton.certificate.Certificate;

/** A certificate in the units of the caller's matrix. */
final class Statement implements Certificate {
  private static final double RIGHT_ANGLE = Math.nextUp(Math.PI / 2);

  private final double[] eigenvalues;
  private final double radius;
  private final double angle;
  private final String reason;

  /**
   * Scales an enclosure back by ±2 to the exponent.
   *
   * @param sine a bound on the sine of the angle, which counts only if there is no obstacle
   * @param obstacle why the eigenvalues are not proved extremal, or empty if they are
   */
  Statement(double[] centres, double scaledRadius, int exponent, boolean largest, double sine, String obstacle) {
    eigenvalues = Arrays.stream(centres).map(c -> Math.scalb(largest ? -c : c, exponent) + 0.0).toArray();
    boolean finite = Arrays.stream(eigenvalues).allMatch(Double::isFinite);
    radius = finite ? Math.nextUp(Math.scalb(scaledRadius, exponent)) : Double.POSITIVE_INFINITY;
    if (Double.isFinite(scaledRadius) && !Double.isFinite(radius)) {
      reason = "no radius is proved: the eigenvalues overflow double precision";
    } else if (obstacle.isEmpty()) {
      reason = "";
    } else {
      reason = Double.isFinite(radius) ? "not proved to be the " + (largest ? "largest: " : "smallest: ") + obstacle
          : "no radius is proved: " + obstacle;
    }
    if (reason.isEmpty() && sine < 1) {
      angle = sine == 0 ? 0 : Math.nextUp(Math.nextUp(Math.asin(sine)));
    } else {
      angle = RIGHT_ANGLE;
    }
  }

  @Override
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  @Override
  public double radius() {
    return radius;
  }

  @Override
  public boolean extremal() {
    return reason.isEmpty();
  }

  @Override
  public double angle() {
    return angle;
  }

  @Override
  public String reason() {
    return reason;
  }

  @Override
  public String toString() {
    return "Certificate[eigenvalues=" + Arrays.toString(eigenvalues) + ", radius=" + radius
        + (extremal() ? ", extremal, angle=" + angle : ", " + reason) + "]";
  }
}
