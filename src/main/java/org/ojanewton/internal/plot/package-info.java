/** Charts as SVG text, drawn by JFreeChart with no display and no installed font. */
@NullMarked
package org.ojanewton.internal.plot;

import org.jspecify.annotations.NullMarked;
