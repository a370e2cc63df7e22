package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Require;

/**
 * How far R is from a projection of Z at X: it must have no part outside the image, and Z − R none inside it.
 *
 * <p>Each of the three spaces is tested on its own V, which is R − Z if the space is in the image and R if not. With
 * W = (XᵀX)⁻¹Xᵀ, M = WV and the probe v, the parts are Vv − XMv, X·sym(M)v and X·skew(M)v. A projector with few
 * columns costs little more than reading its arguments, so the loops run down the columns and gather the norms too.
 *
 * @param defect the sum of the norms of the three parts
 * @param rounding what the rounding errors of the projector and of this test may add up to
 * @param condition κ = ‖X‖‖W‖
 * @param size ‖Z‖
 */
record Projection(double defect, double rounding, double condition, double size) {

  /** Which of {XᵀZ = 0}, X·Sym and X·Skew an image is the sum of: 1 for a space that is in it, else 0. */
  record Image(double p, double s, double a) {
    static final Image PERPENDICULAR = new Image(1, 0, 0);
    static final Image SYMMETRIC = new Image(0, 1, 0);
    static final Image VERTICAL = new Image(0, 0, 1);
    static final Image HORIZONTAL = new Image(1, 1, 0);
  }

  static Projection of(Matrix x, Matrix z, Matrix r, Image image) {
    Require.tangent(x, z);
    Require.sameShape(x, r);
    return x.cols == 1 ? ofColumn(x, x.pseudoInverse(), z, r, image) : ofBlock(x, x.pseudoInverse(), z, r, image);
  }

  Verdict verdict(String claim) {
    return Rounding.verdict(Proposition.DECOMPOSITION, claim, defect, rounding);
  }

  private static Projection ofBlock(Matrix x, Matrix w, Matrix z, Matrix r, Image image) {
    int n = x.rows;
    int p = x.cols;
    double[] ws = Entries.of(w);
    double[] zs = Entries.of(z);
    double[] rs = Entries.of(r);
    double[] v = Probe.vector(p);
    double[] zv = new double[n];
    double[] rv = new double[n];
    double[] wv = new double[n];
    double zz = 0;
    double ww = 0;
    for (int j = 0; j < p; j++) {
      double weight = v[j];
      for (int i = 0, e = j; i < n; i++, e += p) {
        double zij = zs[e];
        double wji = ws[j * n + i];
        rv[i] += rs[e] * weight;
        zv[i] += zij * weight;
        wv[i] += wji * weight;
        zz += zij * zij;
        ww += wji * wji;
      }
    }
    double[] coordinates = new double[p];
    double[] symmetric = new double[p];
    double[] skew = new double[p];
    for (int j = 0; j < p; j++) {
      double wzv = 0;
      double wrv = 0;
      double zwv = 0;
      double rwv = 0;
      for (int i = 0, e = j; i < n; i++, e += p) {
        wzv += ws[j * n + i] * zv[i];
        wrv += ws[j * n + i] * rv[i];
        zwv += zs[e] * wv[i];
        rwv += rs[e] * wv[i];
      }
      coordinates[j] = image.p * wzv - wrv;
      symmetric[j] = wrv - image.s * wzv + (rwv - image.s * zwv);
      skew[j] = wrv - image.a * wzv - (rwv - image.a * zwv);
    }
    double sizeX = Probe.norm(Probe.addTimes(Probe.add(rv, -image.p, zv), x, coordinates), x);
    double sizeW = Probe.norm(ww, w);
    double sizeZ = Probe.norm(zz, z);
    return new Projection(Probe.norm(rv) + sizeX * (Probe.norm(symmetric) + Probe.norm(skew)) / 2,
        Rounding.projection(x, sizeX, sizeW, sizeZ), sizeX * sizeW, sizeZ);
  }

  /** The same for one column, which needs no vector of its own. It has no skew part, and ‖W‖ = 1/‖X‖. */
  private static Projection ofColumn(Matrix x, Matrix w, Matrix z, Matrix r, Image image) {
    double[] xs = Entries.of(x);
    double[] ws = Entries.of(w);
    double[] zs = Entries.of(z);
    double[] rs = Entries.of(r);
    double wz = 0;
    double wr = 0;
    double xx = 0;
    double zz = 0;
    for (int i = 0; i < x.rows; i++) {
      wz += ws[i] * zs[i];
      wr += ws[i] * rs[i];
      xx += xs[i] * xs[i];
      zz += zs[i] * zs[i];
    }
    double coordinate = wr - image.p * wz;
    double squares = 0;
    for (int i = 0; i < x.rows; i++) {
      double left = rs[i] - image.p * zs[i] - xs[i] * coordinate;
      squares += left * left;
    }
    // A square that underflowed is then far below the bound.
    if (!Probe.isReliable(zz + squares)) {
      return ofBlock(x, w, z, r, image);
    }
    double sizeX = Probe.norm(xx, x);
    double sizeZ = Probe.norm(zz, z);
    return new Projection(Probe.vector(1)[0] * (Math.sqrt(squares) + sizeX * Math.abs(wr - image.s * wz)),
        Rounding.projection(x, sizeX, 1 / sizeX, sizeZ), 1, sizeZ);
  }
}
