/** Immutable matrices, and symmetric operators known through their products. */
@NullMarked
package org.ojanewton.algebra;

import org.jspecify.annotations.NullMarked;
