/** The first stage of a solve: any query as one pencil in working units, one selection, and the way back. */
@NullMarked
package org.ojanewton.internal.problem;

import org.jspecify.annotations.NullMarked;
