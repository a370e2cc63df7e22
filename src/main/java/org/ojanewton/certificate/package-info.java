/** Statements about eigenvalues that hold in exact arithmetic, rounding errors included. */
@NullMarked
package org.ojanewton.certificate;

import org.jspecify.annotations.NullMarked;
