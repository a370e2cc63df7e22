package org.ojanewton;

import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.Certificate;

/**
 * Every certificate, and every result that has pairs, leaves through here. The {@code rac} jar checks at this point
 * what the specs of {@link Eigensolver} assume, by the {@link Promises}; OpenJML cannot instrument that class itself.
 */
final class FrontDoor {
  private FrontDoor() {}

  /** Returns the result of a query for p pairs of the pencil (A, M). */
  //+RAC@ ensures Promises.hasPairs(a.size(), p, result);
  //+RAC@ ensures result.converged() ==> Promises.isOrthonormal(m, result);
  //+RAC@ ensures result.converged() ==> Promises.passes(a, m, tolerance, result);
  static Eigenspace answer(
      SymmetricOperator a, @Nullable SymmetricOperator m, int p, double tolerance, Eigenspace result) {
    return result;
  }

  /** Returns the certificate of a basis with p columns. */
  //+RAC@ ensures Promises.isConsistent(p, result);
  static Certificate certificate(int p, Certificate result) {
    return result;
  }
}
