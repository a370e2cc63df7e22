/** The fourth stage of a solve: the Newton step in structured form, and its inner solvers. */
@NullMarked
package org.ojanewton.internal.step;

import org.jspecify.annotations.NullMarked;
