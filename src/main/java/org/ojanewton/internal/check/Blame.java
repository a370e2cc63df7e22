package org.ojanewton.internal.check;

import java.util.Random;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.laws.Laws;
import org.ojanewton.laws.Verdict;

/** Finds out whose fault a violation is, when the caller's field took part in the call. */
final class Blame {
  private Blame() {}

  /** Does nothing if the verdict holds. Otherwise blames the field if it breaks its own contract at X, else us. */
  static void fieldOrLibrary(VectorField field, Matrix x, Verdict verdict) {
    if (!verdict.holds()) {
      Random random = new Random(0);
      Matrix q = Matrix.gaussian(x.cols, x.cols, random).polarFactor();
      for (Matrix turn : new Matrix[] {q, q.negate()}) {
        Assertions.requireOfCaller("the field is not equivariant", Laws.equivariance(field, x, turn));
      }
      Assertions.requireOfCaller("the field's derivative is wrong",
          Laws.derivative(field, x, Matrix.gaussian(x.rows, x.cols, random)));
      Assertions.require(verdict);
    }
  }
}
