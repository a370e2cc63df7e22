/** Blocks of Ritz vectors and the spaces that they come from, which the search and the step both work on. */
@NullMarked
package org.ojanewton.internal.subspace;

import org.jspecify.annotations.NullMarked;
