package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Require;

/**
 * The metric has no mixed term. With W = (XᵀX)⁻¹Xᵀ and M = WZ, the horizontal parts of Z₁ and Z₂ give
 * ⟨Z₁, Z₂⟩ − ⟨XᵀZ₁, M₂⟩ + ⟨sym M₁, sym M₂⟩, and the vertical parts give ⟨skew M₁, skew M₂⟩.
 */
final class MetricLaw {
  private MetricLaw() {}

  static Verdict of(Matrix x, Matrix z1, Matrix z2, double g) {
    Require.tangent(x, z1);
    Require.sameShape(x, z2);
    Matrix w = x.pseudoInverse();
    double[] xs = Entries.of(x);
    double[] ws = Entries.of(w);
    double[] first = Entries.of(z1);
    double[] second = Entries.of(z2);
    double xx = 0;
    double ww = 0;
    double squares1 = 0;
    double squares2 = 0;
    double euclidean = 0;
    for (int e = 0; e < x.rows * x.cols; e++) {
      xx += xs[e] * xs[e];
      ww += ws[e] * ws[e];
      squares1 += first[e] * first[e];
      squares2 += second[e] * second[e];
      euclidean += first[e] * second[e];
    }
    double sizeX = Probe.norm(xx, x);
    double sizeW = Probe.norm(ww, w);
    double size1 = Probe.norm(squares1, z1);
    double size2 = Probe.norm(squares2, z2);
    double defect = Math.abs(g - euclidean - termsInSpan(x, sizeX, first, second));
    // ‖W‖²‖Z₁‖‖Z₂‖, in both orders, since either may be the one to overflow or underflow.
    double coordinates = (chain(size1, sizeW, size2) + chain(size2, sizeW, size1)) / 2;
    double bound = (size1 + Double.MIN_NORMAL) * Rounding.projection(x, sizeX, sizeW, size2)
        + Rounding.epsilon(x) * x.cols * coordinates;
    return Rounding.verdict(Proposition.ORTHOGONALITY, "g(Z1, Z2) = g(Ph Z1, Ph Z2) + g(Pa Z1, Pa Z2)", defect, bound);
  }

  /** Returns all terms but ⟨Z₁, Z₂⟩. A number cannot be probed, so each sweep forms an entry of all three products. */
  private static double termsInSpan(Matrix x, double sizeX, double[] first, double[] second) {
    int n = x.rows;
    int p = x.cols;
    double[] xs = Entries.of(x);
    double[] ws = Entries.of(x.pseudoInverse());
    double[] m1 = new double[p * p];
    double[] m2 = new double[p * p];
    // XᵀZ₁ itself could overflow where the metric does not.
    double unit = 1 / sizeX;
    double sum = 0;
    for (int j = 0; j < p; j++) {
      for (int k = 0; k < p; k++) {
        double entry1 = 0;
        double entry2 = 0;
        double along = 0;
        for (int i = 0, e = 0; i < n; i++, e += p) {
          entry1 += ws[j * n + i] * first[e + k];
          entry2 += ws[j * n + i] * second[e + k];
          along += xs[e + j] * unit * first[e + k];
        }
        m1[j * p + k] = entry1;
        m2[j * p + k] = entry2;
        sum -= along * (sizeX * entry2);
      }
    }
    for (int j = 0; j < p; j++) {
      for (int k = 0, here = j * p, mirror = j; k < p; k++, here++, mirror += p) {
        double horizontal = (m1[here] + m1[mirror]) / 2 * ((m2[here] + m2[mirror]) / 2);
        double vertical = (m1[here] - m1[mirror]) / 2 * ((m2[here] - m2[mirror]) / 2);
        sum += horizontal + vertical;
      }
    }
    return sum;
  }

  /** Returns first·w·w·last from the left, with room for an underflow after each factor. */
  private static double chain(double first, double w, double last) {
    double least = Double.MIN_NORMAL;
    return (((first + least) * w + least) * w + least) * last + least;
  }
}
