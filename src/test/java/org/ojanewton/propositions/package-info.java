/** One class of properties for each proposition, and for each part of what the proofs assume. */
@NullMarked
package org.ojanewton.propositions;

import org.jspecify.annotations.NullMarked;
