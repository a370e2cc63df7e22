/** Checked symmetric matrices, dense and sparse, with their tuned block products. */
@NullMarked
package org.ojanewton.internal.operator;

import org.jspecify.annotations.NullMarked;
