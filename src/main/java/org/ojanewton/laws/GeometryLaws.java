package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Require;

/** The laws of sym, skew and the Sylvester operator. */
final class GeometryLaws {
  private GeometryLaws() {}

  /** R = sign·Rᵀ and B − R = −sign·(B − R)ᵀ. */
  static Verdict half(String claim, Matrix b, Matrix r, double sign) {
    Require.square(b);
    Require.sameShape(b, r);
    int p = b.rows;
    double[] bs = Entries.of(b);
    double[] rs = Entries.of(r);
    double defect = 0;
    for (int i = 0; i < p; i++) {
      for (int here = i * p, mirror = i; here <= i * p + i; here++, mirror += p) {
        double image = rs[here] - sign * rs[mirror];
        double kernel = bs[here] - rs[here] + sign * (bs[mirror] - rs[mirror]);
        defect = Math.max(defect, Math.abs(image) + Math.abs(kernel));
      }
    }
    return Rounding.verdict(Proposition.DECOMPOSITION, claim, defect, Rounding.epsilon(b) * Rounding.size(b));
  }

  static Verdict sylvester(Matrix b, Matrix y, Matrix c) {
    Require.square(b);
    Require.sameShape(b, y);
    Require.sameShape(b, c);
    double[] v = Probe.vector(b.cols);
    double[] bv = new double[b.cols];
    double[] yv = new double[b.cols];
    double sizeB = Probe.norm(Probe.addTimes(bv, b, v), b) + Double.MIN_NORMAL;
    double sizeY = Probe.norm(Probe.addTimes(yv, y, v), y) + Double.MIN_NORMAL;
    double[] left = new double[b.cols];
    for (int j = 0; j < b.cols; j++) {
      for (int i = 0; i < b.rows; i++) {
        left[i] += y.get(i, j) * bv[j] + b.get(i, j) * yv[j] - c.get(i, j) * v[j];
      }
    }
    double defect = Probe.norm(left);
    double terms = 2 * sizeB * sizeY + Double.MIN_NORMAL;
    return Rounding.verdict(Proposition.SYLVESTER, "YB + BY = C", defect, Rounding.epsilon(b) * b.cols * terms);
  }

  static Matrix skew(Matrix b) {
    return b.minus(b.transpose()).half();
  }

  /** Returns Ph(Z). The laws cannot borrow it from the code that they judge. */
  static Matrix horizontalPart(Matrix x, Matrix z) {
    return z.minus(x.times(skew(x.pseudoInverse().times(z))));
  }
}
