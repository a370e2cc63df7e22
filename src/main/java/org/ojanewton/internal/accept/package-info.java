/** The last stage of a solve: the only place that can call a result converged. */
@NullMarked
package org.ojanewton.internal.accept;

import org.jspecify.annotations.NullMarked;
