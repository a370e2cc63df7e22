/** Linear solvers and step rules; the proved code tests what they propose before it uses it. */
@NullMarked
package org.ojanewton.internal.equation;

import org.jspecify.annotations.NullMarked;
