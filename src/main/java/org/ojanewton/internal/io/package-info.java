/** Readers and writers of matrix files and tables. */
@NullMarked
package org.ojanewton.internal.io;

import org.jspecify.annotations.NullMarked;
