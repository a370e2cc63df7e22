/** The propositions behind the method, each as a pure predicate on floating-point matrices. */
@NullMarked
package org.ojanewton.laws;

import org.jspecify.annotations.NullMarked;
