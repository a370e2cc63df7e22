package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.factor.Rounding;

/**
 * Centres θ₁ ≤ … ≤ θₚ, each with an eigenvalue of its own within a radius. The derivation is in
 * {@code proofs-notes/certificate-enclosure.md}.
 */
final class Enclosure {
  /** The span, with its Ritz vectors as Y. */
  final Span span;
  final double[] centres;
  /** The radius, or infinity. With a mass matrix M it is still to be divided by √λ_min(M). */
  final double radius;
  /** The part of the radius that an exact basis would have too. */
  final double rounding;

  /** Takes a span that is orthonormal in the inner product of the mass matrix. */
  Enclosure(Scaled b, Function<DMatrixRMaj, Image> mass, Span orthonormal) {
    RitzPairs pairs = new RitzPairs(b, orthonormal.y());
    span = orthonormal.times(pairs.rotation);
    centres = pairs.values;
    Image image = b.times(span.y());
    Image massImage = mass.apply(span.y());
    DMatrixRMaj stretched = span.y().createLike();
    Arrays.setAll(stretched.data, at -> massImage.value().data[at] * pairs.values[at % pairs.values.length]);
    rounding = image.error() + Rounding.gamma(1) * Blocks.norm(stretched) + massImage.error() * magnitude();
    double residual = Blocks.norm(Blocks.minus(image.value(), stretched)) + rounding;
    double defect = span.defect(massImage);
    radius = defect <= 0.5 && Double.isFinite(residual)
        ? Rounding.above(residual / Math.sqrt(1 - defect)) : Double.POSITIVE_INFINITY;
  }

  /** Returns θₚ. */
  double edge() {
    return centres[centres.length - 1];
  }

  /** Returns the largest |θⱼ|. */
  double magnitude() {
    return Math.max(Math.abs(centres[0]), Math.abs(edge()));
  }
}
