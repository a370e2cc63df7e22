/** Names for JML model functions. The classes are empty; their members are declared under {@code specs/}. */
@NullMarked
package org.ojanewton.internal.spec;

import org.jspecify.annotations.NullMarked;
