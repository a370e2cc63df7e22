/** The small dense problems inside a solve: eigenpairs, inverse roots and index lists. */
@NullMarked
package org.ojanewton.internal.dense;

import org.jspecify.annotations.NullMarked;
