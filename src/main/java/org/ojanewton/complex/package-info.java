/** Complex Hermitian eigenproblems, as a reduction to the real solver. */
@NullMarked
package org.ojanewton.complex;

import org.jspecify.annotations.NullMarked;
