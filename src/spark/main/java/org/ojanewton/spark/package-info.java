/** Eigenvectors, principal components and singular vectors of data on Apache Spark, from block products with it. */
@NullMarked
package org.ojanewton.spark;

import org.jspecify.annotations.NullMarked;
