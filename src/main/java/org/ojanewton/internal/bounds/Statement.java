package org.ojanewton.internal.bounds;

import java.util.Arrays;
import org.ojanewton.certificate.Certificate;

/** A certificate in the units of the caller's matrix. */
public final class Statement implements Certificate {
  private static final double RIGHT_ANGLE = Math.nextUp(Math.PI / 2);

  private final double[] eigenvalues;
  private final double[] radii;
  private final boolean assumed;
  private final boolean complete;
  private final int first;
  private final boolean extremal;
  private final double angle;
  private final String reason;
  private final double from;
  private final double to;

  /** Scales a finding back. Ranks from the top become ranks from the bottom only if M is known to be definite. */
  Statement(ScaledPencil pencil, Claim claim, double[] centres, Finding finding, boolean definite, boolean assumed) {
    int p = centres.length;
    eigenvalues = Arrays.stream(centres).map(pencil::value).toArray();
    double[] scaledBack = Arrays.stream(finding.radii()).map(radius -> Math.nextUp(pencil.distance(radius))).toArray();
    boolean finite = Double.isFinite(Blocks.largest(eigenvalues)) && Double.isFinite(Blocks.largest(scaledBack));
    radii = finite ? scaledBack : Blocks.vector(p, j -> Double.POSITIVE_INFINITY);
    this.assumed = assumed;
    complete = finite && finding.behind() >= 0;
    if (!finite) {
      reason = "no radius is proved: " + (Double.isFinite(Blocks.largest(finding.radii()))
          ? "the eigenvalues overflow double precision" : finding.obstacle());
    } else {
      reason = finding.obstacle().isEmpty() ? "" : "not proved to be " + claim.phrase + ": " + finding.obstacle();
    }
    int above = pencil.order() - p - finding.behind();
    first = !complete ? 0 : !pencil.negated ? finding.behind() + 1 : definite ? above + 1 : 0;
    extremal = reason.isEmpty() && (finding.behind() == 0 || above == 0);
    from = inward(pencil.value(pencil.negated ? finding.to() : finding.from()), Double.POSITIVE_INFINITY);
    to = inward(pencil.value(pencil.negated ? finding.from() : finding.to()), Double.NEGATIVE_INFINITY);
    if (reason.isEmpty() && finding.sine() < 1) {
      angle = finding.sine() == 0 ? 0 : Math.nextUp(Math.nextUp(Math.asin(finding.sine())));
    } else {
      angle = RIGHT_ANGLE;
    }
  }

  private static double inward(double end, double direction) {
    return Double.isInfinite(end) ? end : Math.nextAfter(end, direction);
  }

  /** Returns a number above every eigenvalue that is below the enclosed ones, or NaN if none is proved. */
  public double from() {
    return from;
  }

  /** Returns a number below every eigenvalue that is above the enclosed ones, or NaN if none is proved. */
  public double to() {
    return to;
  }

  @Override
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  @Override
  public double radius() {
    return Blocks.largest(radii);
  }

  @Override
  public double[] radii() {
    return radii.clone();
  }

  @Override
  public boolean assumed() {
    return assumed;
  }

  @Override
  public boolean complete() {
    return complete;
  }

  @Override
  public int first() {
    return first;
  }

  @Override
  public boolean extremal() {
    return extremal;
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
    return "Certificate[eigenvalues=" + Arrays.toString(eigenvalues) + (assumed ? ", assumed radius=" : ", radius=")
        + radius() + (complete ? ", complete" : "") + (first > 0 ? ", first=" + first : "")
        + (extremal ? ", extremal" : "") + (reason.isEmpty() ? ", angle=" + angle : ", " + reason) + "]";
  }
}
