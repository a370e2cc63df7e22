package org.ojanewton;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.accept.Gate;

/** The specs of the {@link FrontDoor} in floating point, from the public accessors and the caller's own operators. */
final class Promises {
  /** Above the solver's floor, though the norms are only estimated here. */
  private static final double ROUNDING = 0x1p-40;
  private static final int PROBES = 4;

  private Promises() {}

  /** There are p values and residuals, and p vectors of length n. */
  static boolean hasPairs(int n, int p, Eigenspace result) {
    DMatrixRMaj basis = result.basis();
    return result.eigenvalues().length == p && result.residuals().length == p && basis.numRows == n
        && basis.numCols == p && (p == 0 || Arrays.equals(basis.data, result.vectors().toEjml().data));
  }

  /** XᵀMX is within the gate's bound of the identity, and as much again for the rounding of this test. */
  static boolean isOrthonormal(@Nullable SymmetricOperator m, Eigenspace result) {
    if (result.eigenvalues().length == 0) {
      return true;
    }
    Matrix x = result.vectors();
    return x.transposeTimes(image(m, x)).minus(Matrix.identity(x.cols)).norm() <= 2 * Gate.ORTHOGONALITY;
  }

  /** Each pair passes the residual test in plain norms. */
  static boolean passes(SymmetricOperator a, @Nullable SymmetricOperator m, double tolerance, Eigenspace result) {
    Matrix probes = Matrix.gaussian(a.size(), PROBES, new Random(0)).scale(ROUNDING);
    double noise = probes.imageUnder(a).norm();
    double massNoise = m == null ? ROUNDING : probes.imageUnder(m).norm();
    double[] values = result.eigenvalues();
    return IntStream.range(0, values.length).allMatch(j -> {
      Matrix x = Matrix.of(DMatrixRMaj.wrap(a.size(), 1, result.eigenvector(j)));
      Matrix load = image(m, x).scale(values[j]);
      double floor = (noise + Math.abs(values[j]) * massNoise) * x.norm() + Double.MIN_NORMAL;
      return x.imageUnder(a).minus(load).norm() <= tolerance * load.norm() + floor;
    });
  }

  /** There are p centres and radii, and no claim is made without those that it rests on. */
  static boolean isConsistent(int p, Certificate c) {
    return c.eigenvalues().length == p && c.radii().length == p && c.first() >= 0
        && (c.complete() ? !c.assumed() : !c.extremal() && c.first() == 0);
  }

  private static Matrix image(@Nullable SymmetricOperator m, Matrix x) {
    return m == null ? x : x.imageUnder(m);
  }
}
