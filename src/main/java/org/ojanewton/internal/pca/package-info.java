/** Column statistics of a table, and products with the centred table that never store it. */
@NullMarked
package org.ojanewton.internal.pca;

import org.jspecify.annotations.NullMarked;
