/** The front door: {@link org.ojanewton.Eigensolver} and its results. */
@NullMarked
package org.ojanewton;

import org.jspecify.annotations.NullMarked;
