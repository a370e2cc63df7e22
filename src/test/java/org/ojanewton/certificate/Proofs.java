package org.ojanewton.certificate;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.bounds.Certifier;
import org.ojanewton.internal.bounds.Claim;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;

/** Certificates without the solver's checks of a mass matrix, on which no proof may rely. */
final class Proofs {
  private Proofs() {}

  static Certificate of(DMatrix a, DMatrixRMaj basis, Claim claim) {
    return of(a, null, basis, claim);
  }

  static Certificate of(DMatrix a, @Nullable DMatrix mass, DMatrixRMaj basis, Claim claim) {
    return Certifier.of(stored(a), mass == null ? null : stored(mass), Workers.of(2)).certify(basis, claim);
  }

  static StoredMatrix stored(DMatrix a) {
    return StoredMatrix.of("the matrix", a);
  }
}
