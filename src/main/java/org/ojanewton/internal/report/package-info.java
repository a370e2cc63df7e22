/** The self-contained HTML page that describes one result. */
@NullMarked
package org.ojanewton.internal.report;

import org.jspecify.annotations.NullMarked;
