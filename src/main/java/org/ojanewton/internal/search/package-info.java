/** The third stage of a solve: the searches for a block in the right basin. */
@NullMarked
package org.ojanewton.internal.search;

import org.jspecify.annotations.NullMarked;
