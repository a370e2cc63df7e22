package org.ojanewton.internal.bounds;

import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.factor.Rounding;

/**
 * Ritz pairs as seen in a metric, and what follows from them without a count. The derivation is in
 * {@code proofs-notes/certificate-enclosure.md}.
 */
final class Enclosure {
  final Residuals pairs;
  final Metric metric;
  final double[] centres;
  /** ρⱼ, which bounds the residual of column j. */
  final double[] residuals;
  /** Bounds on |Nᵢₖ|, the departure from orthonormality. */
  final DMatrixRMaj defect;
  /** Bounds on (|Eᵢₖ| + |Eₖᵢ|)/2, the part of the residuals within the span. */
  final DMatrixRMaj coupling;
  /** Each centre has an eigenvalue of its own within this distance in ν. It is not finite if that fails. */
  final double radius;
  /** A bound on the sine of the angle between the Ritz vectors and the caller's basis. */
  final double drift;
  /** A lower bound on the least singular value of the Ritz vectors. */
  private final double thinnest;

  /** Takes bounds on the norms in G⁻¹ of the columns of R. */
  Enclosure(Residuals pairs, Metric metric, double[] norms) {
    int p = norms.length;
    this.pairs = pairs;
    this.metric = metric;
    this.centres = pairs.centres;
    double[] h = Blocks.vector(p, j -> metric.height(centres[j]));
    double[] root = Blocks.vector(p, j -> Math.sqrt(h[j]));
    residuals = Blocks.vector(p, j -> Rounding.above(norms[j] / root[j] / h[j]));
    DMatrixRMaj inner = Blocks.like(pairs.coupling, at -> pairs.coupling.data[at] / root[at / p] / root[at % p]);
    DMatrixRMaj gram = Blocks.like(inner,
        at -> root[at % p] / root[at / p] * pairs.defect.data[at] + (metric.isMass() ? 0 : inner.data[at]));
    defect = Blocks.like(gram, at -> Rounding.above(Math.min(gram.data[at], gram.get(at % p, at / p))));
    coupling = Blocks.like(inner,
        at -> Rounding.above((inner.data[at] / h[at % p] + inner.get(at % p, at / p) / h[at / p]) / 2));
    double loss = Blocks.norm(defect);
    thinnest = loss <= 0.5 ? Blocks.below(Math.sqrt(1 - loss)) : Double.NaN;
    radius = Rounding.above(Blocks.norm(residuals) / thinnest);
    double[] distances = Blocks.columnNorms(pairs.distance, i -> metric.ceiling[i]);
    drift = Rounding.above(Blocks.norm(Blocks.vector(p, j -> distances[j] / root[j])) / thinnest);
  }

  int size() {
    return centres.length;
  }

  /** Returns {@link #radius} for each centre, as a distance in λ. */
  double[] radii() {
    return Blocks.vector(size(), j -> metric.reach(centres[j], radius, 1));
  }

  /** Returns about the radius in λ that the residual of column j alone would give. */
  double ownRadius(int j) {
    return metric.reach(centres[j], residuals[j], -1);
  }

  /** Returns a bound on the part of column j along the eigenvectors at or beyond a threshold. */
  double leak(int j, double threshold) {
    double gap = Blocks.below(metric.distance(centres[j], threshold));
    return gap > 0 ? Rounding.above(residuals[j] / gap) : Double.POSITIVE_INFINITY;
  }

  /** Returns a bound on such a part of any unit vector of the span, given those of the columns. */
  double sine(double[] leaks) {
    return Rounding.above(Blocks.norm(leaks) / thinnest);
  }

  /** Returns the least distance from centre j at which a count has a chance. */
  double resolution(int j) {
    return 0x1p8 * (Rounding.UNIT * pairs.sizes[j] + Rounding.TINY * pairs.lengths[j]);
  }

  /**
   * Returns the greatest distance from centre j that still passes for a tie. Without pivoting, a count beside a
   * multiple eigenvalue may keep only half of the digits.
   */
  double tie(int j) {
    double magnitude = pairs.magnitude();
    // Rigid modes have no magnitude to compare with.
    double small = magnitude < resolution(j) / 16 ? 0x1p12 * resolution(j) : magnitude / 128;
    return Math.max(16 * resolution(j), Math.min(0x1p-16 * pairs.sizes[j], small));
  }
}
