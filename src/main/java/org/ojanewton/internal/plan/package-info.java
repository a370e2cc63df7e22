/** The second stage of a solve: a pure function from counts to a plan. */
@NullMarked
package org.ojanewton.internal.plan;

import org.jspecify.annotations.NullMarked;
