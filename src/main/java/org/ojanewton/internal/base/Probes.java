package org.ojanewton.internal.base;

import java.util.Locale;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.Matrix;

/** The seeded samples with which a field is checked, and the messages when it fails. */
public final class Probes {
  private static final long SEED = 0x0A1A5EEDL;

  private Probes() {}

  /** Returns a generic direction with the shape and the norm of X. */
  public static Matrix direction(Matrix x) {
    Matrix z = Matrix.gaussian(x.rows, x.cols, new Random(SEED));
    return z.scale(x.norm() / z.norm());
  }

  /**
   * Returns a generic orthogonal matrix of determinant −1 that can act on X. Such matrices generate the whole group,
   * while rotations alone would miss a field that depends on orientation.
   */
  public static Matrix reflection(Matrix x) {
    DMatrixRMaj q = Matrix.gaussian(x.cols, x.cols, new Random(SEED + 1)).polarFactor().toEjml();
    if (CommonOps_DDRM.det(q) > 0) {
      CommonOps_DDRM.scaleRow(-1, q, 0);
    }
    return Matrix.of(q);
  }

  /** Describes a field whose value at XQ differs from F(X)Q by the defect. */
  public static IllegalArgumentException notEquivariant(Matrix defect, Matrix f) {
    return failure("the field is not equivariant: F(XQ) - F(X)Q has norm %.3g, and F(X) has norm %.3g", defect, f);
  }

  /** Describes a derivative that differs from the central difference. */
  public static IllegalArgumentException notTheDerivative(Matrix claimed, Matrix difference) {
    return failure("the derivative is wrong: it is %.3g away from a central difference of norm %.3g",
        claimed.minus(difference), difference);
  }

  private static IllegalArgumentException failure(String format, Matrix defect, Matrix reference) {
    return new IllegalArgumentException(defect.isFinite()
        ? String.format(Locale.ROOT, format, defect.norm(), reference.norm())
        : "the field or its derivative is not finite near X");
  }
}
