package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.base.Require;

/** The laws of Oja's field and of the low-rank field. They take the products AX and AZ as given, and so spend none. */
final class OjaLaws {
  private static final int SYMMETRY_PROBES = 3;

  private OjaLaws() {}

  static Verdict symmetry(SymmetricOperator a) {
    Matrix e = Probe.matrix(a.size(), SYMMETRY_PROBES);
    Matrix image = e.imageUnder(a);
    double defect = GeometryLaws.skew(e.transposeTimes(image)).norm();
    double bound = Rounding.delta(e) * Rounding.size(image);
    return Rounding.verdict(Proposition.SYMMETRY, "E'AE is symmetric", defect, bound);
  }

  static Verdict field(Matrix x, Matrix ax, Matrix f) {
    return field(Proposition.ZEROS, "F(X) is the defect of AX = X(X'AX)", x, ax, ax, f);
  }

  static Verdict lowRank(Matrix x, Matrix ax, Matrix f) {
    return field(Proposition.EQUIVARIANCE, "F(X) = AX - X(X'X)", x, ax, x, f);
  }

  /** F = AX − X(XᵀY). */
  private static Verdict field(Proposition proposition, String claim, Matrix x, Matrix ax, Matrix y, Matrix f) {
    Require.sameShape(x, ax);
    Require.sameShape(x, f);
    double[] v = Probe.vector(x.cols);
    double[] image = new double[x.rows];
    double sizeAx = Probe.norm(Probe.addTimes(image, ax, v), ax) + Double.MIN_NORMAL;
    double[] sum = new double[x.rows];
    double sizeY = Probe.norm(Probe.addTimes(sum, y, v), y) + Double.MIN_NORMAL;
    double[] coordinates = Probe.transposeTimes(x, sum);
    sum = Probe.times(f, v);
    double sizeX = Probe.norm(Probe.addTimes(sum, x, coordinates), x);
    double bound = (sizeAx + sizeY * (sizeX * sizeX)) * Rounding.epsilon(x);
    return Rounding.verdict(proposition, claim, Probe.norm(Probe.add(sum, -1, image)), bound);
  }

  static Verdict derivative(Matrix x, Matrix ax, Matrix z, Matrix az, Matrix d) {
    Require.sameShape(x, ax);
    Require.sameShape(x, z);
    Require.sameShape(x, az);
    Require.sameShape(x, d);
    double[] v = Probe.vector(x.cols);
    double[] axv = Probe.times(ax, v);
    double[] rest = Probe.times(az, v);
    double[] coordinates = Probe.add(Probe.transposeTimes(z, axv), 1, Probe.transposeTimes(x, rest));
    Probe.add(rest, -1, Probe.times(z, Probe.transposeTimes(x, axv)));
    Probe.add(rest, -1, Probe.times(x, coordinates));
    double defect = Probe.norm(Probe.add(rest, -1, Probe.times(d, v)));
    double sizeX = x.norm();
    double sizeZ = z.norm();
    double sizeAx = ax.norm();
    double terms = Rounding.size(az) * (1 + sizeX * sizeX)
        + sizeZ * (sizeX * sizeAx + Double.MIN_NORMAL) + sizeX * (sizeZ * sizeAx);
    return Rounding.verdict(Proposition.JACOBIAN, "DF(X)[Z] = AZ - Z(X'AX) - X(Z'AX + X'AZ)", defect,
        terms * Rounding.epsilon(x));
  }
}
