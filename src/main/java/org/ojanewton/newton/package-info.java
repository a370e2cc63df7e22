/** Iterations that seek a zero of an equivariant field: geometric Newton, plain Newton and the flow. */
@NullMarked
package org.ojanewton.newton;

import org.jspecify.annotations.NullMarked;
