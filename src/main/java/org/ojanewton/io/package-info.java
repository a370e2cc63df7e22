/** Reads and writes matrices as Matrix Market, NumPy, SciPy and delimited text files. */
@NullMarked
package org.ojanewton.io;

import org.jspecify.annotations.NullMarked;
