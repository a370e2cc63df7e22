/** The road through the five stages, and the queries that are made of several solves. */
@NullMarked
package org.ojanewton.internal.solver;

import org.jspecify.annotations.NullMarked;
