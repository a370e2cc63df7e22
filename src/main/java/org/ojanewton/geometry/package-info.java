/** The geometry of full-rank n x p matrices modulo rotations on the right. */
@NullMarked
package org.ojanewton.geometry;

import org.jspecify.annotations.NullMarked;
