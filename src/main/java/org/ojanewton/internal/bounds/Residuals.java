package org.ojanewton.internal.bounds;

import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.factor.Rounding;

/** The Ritz pairs (θⱼ, yⱼ) of a span, ascending, and bounds on how they miss being exact that hold in any metric. */
final class Residuals {
  /** An entry of a residual takes a product and a difference. */
  private static final int ROUNDINGS = 2;

  final DMatrixRMaj y;
  final double[] centres;
  /** R = AY − MYΘ. */
  final Image residual;
  /** Bounds on the entries of |YᵀMY − I|. */
  final DMatrixRMaj defect;
  /** Bounds on the entries of |YᵀR|, unless A is an operator. */
  final DMatrixRMaj coupling;
  /** Bounds on the entries of |Y − XT|. */
  final DMatrixRMaj distance;
  /** The size that yⱼᵀAyⱼ − θⱼyⱼᵀMyⱼ would have if nothing cancelled. Times u, it is what a count can resolve. */
  final double[] sizes;
  /** About yⱼᵀyⱼ. */
  final double[] lengths;

  /** Takes a span that should be orthonormal in M. */
  Residuals(ScaledPencil pencil, Span orthonormal) {
    RitzPairs pairs = new RitzPairs(pencil.a, orthonormal.y());
    Span span = orthonormal.times(pairs.rotation);
    y = span.y();
    centres = pairs.values;
    Image massImage = pencil.m.times(y);
    residual = of(pencil.a.times(y), massImage, centres);
    defect = span.defect(massImage);
    coupling = residual.against(y).magnitude();
    distance = span.distance();
    double[] stiffness = weigh(pencil.diagonalBound(1, 0));
    double[] mass = weigh(pencil.m.diagonalBound);
    // A vector on empty rows of A has no size, but those that tie with it may.
    double least = 0x1p-10 * (magnitude() > 0 ? magnitude() : pencil.rowRatios().min().orElse(0));
    lengths = weigh(Blocks.vector(y.numRows, i -> 1));
    sizes = Blocks.vector(centres.length, j -> stiffness[j] + Math.abs(centres[j]) * mass[j]
        + (stiffness[j] < 8 * Rounding.TINY * lengths[j] ? least : 0));
  }

  /** Returns Z − WΘ, for a diagonal Θ. */
  static Image of(Image z, Image w, double[] thetas) {
    int p = thetas.length;
    Image result = new Image(z.value().createLike(), z.value().createLike());
    for (int row = 0; row < z.value().getNumElements(); row += p) {
      for (int j = 0; j < p; j++) {
        int at = row + j;
        double stretched = w.value().data[at] * thetas[j];
        result.value().data[at] = z.value().data[at] - stretched;
        result.error().data[at] = Rounding.above(z.error().data[at] + Math.abs(thetas[j]) * w.error().data[at]
            + Rounding.gamma(ROUNDINGS) * (Math.abs(z.value().data[at]) + Math.abs(stretched)));
      }
    }
    return result;
  }

  /** Returns about yⱼᵀDyⱼ for each j: by how much a diagonal D would move that eigenvalue. */
  double[] weigh(double[] diagonal) {
    double[] norms = Blocks.columnNorms(y, i -> diagonal[i]);
    return Blocks.vector(norms.length, j -> norms[j] * norms[j]);
  }

  /** Returns the largest |θⱼ|. */
  double magnitude() {
    return Blocks.largest(centres);
  }
}
