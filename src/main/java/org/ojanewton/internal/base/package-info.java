/** Guards and floating-point routines that the proved code trusts. */
@NullMarked
package org.ojanewton.internal.base;

import org.jspecify.annotations.NullMarked;
