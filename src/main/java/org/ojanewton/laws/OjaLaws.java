package org.ojanewton.laws;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.base.Require;

/** The laws of Oja's field. They take the products AX and AZ as given, and so spend none. */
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
    Require.sameShape(x, ax);
    Require.sameShape(x, f);
    double[] v = Probe.vector(x.cols);
    double[] image = Probe.times(ax, v);
    double[] inSpan = Probe.times(x, Probe.transposeTimes(x, image));
    double defect = Probe.norm(Probe.add(Probe.add(image, -1, inSpan), -1, Probe.times(f, v)));
    double size = x.norm();
    double bound = Rounding.size(ax) * (1 + size * size) * Rounding.epsilon(x);
    return Rounding.verdict(Proposition.ZEROS, "F(X) is the defect of AX = X(X'AX)", defect, bound);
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
