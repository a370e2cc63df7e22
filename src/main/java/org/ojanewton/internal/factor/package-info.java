/** Dense and sparse symmetric factorisations, for preconditioners and for counting eigenvalues. */
@NullMarked
package org.ojanewton.internal.factor;

import org.jspecify.annotations.NullMarked;
