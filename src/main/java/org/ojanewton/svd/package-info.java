/** The truncated singular value decomposition, as a reduction to the symmetric eigensolver. */
@NullMarked
package org.ojanewton.svd;

import org.jspecify.annotations.NullMarked;
