package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Require;

/** The laws of the projectors, the metric and the Sylvester operator. W is (XᵀX)⁻¹Xᵀ, and κ = ‖X‖‖W‖. */
final class GeometryLaws {
  private GeometryLaws() {}

  /** R = sign·Rᵀ and B − R = −sign·(B − R)ᵀ. */
  static Verdict half(String claim, Matrix b, Matrix r, double sign) {
    Require.square(b);
    Require.sameShape(b, r);
    double defect = 0;
    for (int i = 0; i < b.rows; i++) {
      for (int j = 0; j <= i; j++) {
        double image = r.get(i, j) - sign * r.get(j, i);
        double kernel = b.get(i, j) - r.get(i, j) + sign * (b.get(j, i) - r.get(j, i));
        defect = Math.max(defect, Math.abs(image) + Math.abs(kernel));
      }
    }
    return Rounding.verdict(Proposition.DECOMPOSITION, claim, defect, Rounding.epsilon(b) * Rounding.size(b));
  }

  /**
   * R has no component outside an image, and Z − R none inside it. The flags tell which of {XᵀZ = 0}, X·Sym and
   * X·Skew the image is the sum of.
   */
  static Verdict projection(String claim, Matrix x, Matrix z, Matrix r, boolean inP, boolean inS, boolean inA) {
    Require.tangent(x, z);
    Require.sameShape(x, r);
    Matrix w = x.pseudoInverse();
    double[] v = Probe.vector(x.cols);
    // Each space is tested on its own V, which is Z - R if the space is in the image and R if not. With M = WV, one
    // sweep gathers Vv and Mv for the first, (M + Mᵀ)v for the second and (M - Mᵀ)v for the third.
    double[] perpendicular = new double[x.rows];
    double[] coordinates = new double[x.cols];
    double[] symmetric = new double[x.cols];
    double[] skew = new double[x.cols];
    for (int i = 0; i < x.rows; i++) {
      double rv = 0;
      double zv = 0;
      double wv = 0;
      for (int j = 0; j < x.cols; j++) {
        rv += r.get(i, j) * v[j];
        zv += z.get(i, j) * v[j];
        wv += w.get(j, i) * v[j];
      }
      perpendicular[i] = tested(inP, zv, rv);
      for (int j = 0; j < x.cols; j++) {
        double wji = w.get(j, i);
        double zij = z.get(i, j);
        double rij = r.get(i, j);
        coordinates[j] += wji * perpendicular[i];
        symmetric[j] += wji * tested(inS, zv, rv) + tested(inS, zij, rij) * wv;
        skew[j] += wji * tested(inA, zv, rv) - tested(inA, zij, rij) * wv;
      }
    }
    Probe.add(perpendicular, -1, Probe.times(x, coordinates));
    double defect = Probe.norm(perpendicular) + x.norm() * (Probe.norm(symmetric) + Probe.norm(skew)) / 2;
    return Rounding.verdict(Proposition.DECOMPOSITION, claim, defect, projectionError(x, z.norm()));
  }

  private static double tested(boolean inImage, double z, double r) {
    return inImage ? z - r : r;
  }

  /** Returns εκ²‖Z‖ for each of the three spaces and once for the test itself. It overflows first if sym(WZ) may. */
  static double projectionError(Matrix x, double norm) {
    double size = x.norm();
    double inverse = x.pseudoInverse().norm();
    double coordinates = inverse * (norm + Double.MIN_NORMAL) + Double.MIN_NORMAL;
    return 4 * coordinates * (size * inverse) * size * Rounding.epsilon(x);
  }

  static Verdict metric(Matrix x, Matrix z1, Matrix z2, double g) {
    Require.tangent(x, z1);
    Require.sameShape(x, z2);
    Matrix w = x.pseudoInverse();
    Matrix m1 = w.times(z1);
    Matrix m2 = w.times(z2);
    Matrix vertical1 = skew(m1);
    Matrix vertical2 = skew(m2);
    double horizontal = z1.dot(z2.minus(x.times(m2))) + m1.minus(vertical1).dot(m2.minus(vertical2));
    double defect = Math.abs(g - horizontal - vertical1.dot(vertical2));
    // ‖W‖²‖Z1‖‖Z2‖, in both orders, since either may be the one to overflow or underflow.
    double coordinates = (chain(z1, w, w, z2) + chain(z2, w, w, z1)) / 2;
    double bound = Rounding.size(z1) * projectionError(x, z2.norm()) + Rounding.epsilon(x) * x.cols * coordinates;
    return Rounding.verdict(Proposition.ORTHOGONALITY, "g(Z1, Z2) = g(Ph Z1, Ph Z2) + g(Pa Z1, Pa Z2)", defect, bound);
  }

  static Verdict sylvester(Matrix b, Matrix y, Matrix c) {
    Require.square(b);
    Require.sameShape(b, y);
    Require.sameShape(b, c);
    double[] v = Probe.vector(b.cols);
    double[] image = Probe.add(Probe.times(y, Probe.times(b, v)), 1, Probe.times(b, Probe.times(y, v)));
    double defect = Probe.norm(Probe.add(image, -1, Probe.times(c, v)));
    double terms = 2 * Rounding.size(b) * Rounding.size(y) + Double.MIN_NORMAL;
    return Rounding.verdict(Proposition.SYLVESTER, "YB + BY = C", defect, Rounding.epsilon(b) * b.cols * terms);
  }

  /** Returns the product of the norms from the left, with room for an underflow after each factor. */
  private static double chain(Matrix... factors) {
    double product = 1;
    for (Matrix factor : factors) {
      product = product * factor.norm() + Double.MIN_NORMAL;
    }
    return product;
  }

  static Matrix skew(Matrix b) {
    return b.minus(b.transpose()).half();
  }

  /** Returns Ph(Z). The laws cannot borrow it from the code that they judge. */
  static Matrix horizontalPart(Matrix x, Matrix z) {
    return z.minus(x.times(skew(x.pseudoInverse().times(z))));
  }
}
