/** The computation of certificates, as derived in {@code proofs-notes/certificate.md}. */
@NullMarked
package org.ojanewton.internal.bounds;

import org.jspecify.annotations.NullMarked;
