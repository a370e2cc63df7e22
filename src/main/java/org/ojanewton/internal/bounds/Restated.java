package org.ojanewton.internal.bounds;

import java.util.Arrays;
import org.ojanewton.certificate.Certificate;

/** A certificate of a real symmetric matrix, in the terms of a problem that was reduced to it exactly. */
@SuppressWarnings("ArrayRecordComponent") // the accessors copy
public record Restated(double[] eigenvalues, double[] radii, boolean assumed, boolean complete, int first,
    boolean extremal, double angle, String reason) implements Certificate {

  @Override
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  @Override
  public double[] radii() {
    return radii.clone();
  }

  @Override
  public double radius() {
    return Blocks.largest(radii);
  }

  @Override
  public String toString() {
    return "Certificate[values=" + Arrays.toString(eigenvalues) + (assumed ? ", assumed radius=" : ", radius=")
        + radius() + (reason.isEmpty() ? ", first=" + first + ", angle=" + angle : ", " + reason) + "]";
  }
}
