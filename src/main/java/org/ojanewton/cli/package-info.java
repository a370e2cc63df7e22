/** The {@code oja} command. */
@NullMarked
package org.ojanewton.cli;

import org.jspecify.annotations.NullMarked;
