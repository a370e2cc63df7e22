/** Vector fields with F(XQ) = F(X)Q, and their horizontal lifts. */
@NullMarked
package org.ojanewton.field;

import org.jspecify.annotations.NullMarked;
