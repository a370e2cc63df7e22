/** The checker that holds each call to its laws when the JVM runs with {@code -ea}. */
@NullMarked
package org.ojanewton.internal.check;

import org.jspecify.annotations.NullMarked;
