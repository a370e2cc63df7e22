package org.ojanewton.laws;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.algebra.Matrix;

/**
 * Lets the laws read a matrix in place. A copy, or a checked {@link Matrix#get} of each entry, costs as much as the
 * cheapest calls that they judge, and a public accessor would make {@code Matrix} mutable.
 */
final class Entries {
  private static final VarHandle FIELD;

  static {
    try {
      FIELD = MethodHandles.privateLookupIn(Matrix.class, MethodHandles.lookup())
          .findVarHandle(Matrix.class, "entries", DMatrixRMaj.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Matrix has no field of entries", e);
    }
  }

  private Entries() {}

  /** Returns the entries row by row, in an array that must not be changed. */
  static double[] of(Matrix m) {
    return ((DMatrixRMaj) FIELD.get(m)).data;
  }
}
