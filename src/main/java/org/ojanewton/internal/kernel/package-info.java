/** Tuned products and updates of row-major blocks, in double and single precision. */
@NullMarked
package org.ojanewton.internal.kernel;

import org.jspecify.annotations.NullMarked;
