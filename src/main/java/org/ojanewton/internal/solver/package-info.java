/** The fast path: start phase, structured Newton step and preconditioners. */
@NullMarked
package org.ojanewton.internal.solver;

import org.jspecify.annotations.NullMarked;
