/** Turns a table as it was read into the observations that are analysed, and says what it decided. */
@NullMarked
package org.ojanewton.internal.table;

import org.jspecify.annotations.NullMarked;
