/** Generators for the properties, and an interpreter that runs the JML formulas in exact rational arithmetic. */
@NullMarked
package org.ojanewton.propositions.model;

import org.jspecify.annotations.NullMarked;
