/** Principal component analysis of data on Apache Spark, from block products with its covariance. */
@NullMarked
package org.ojanewton.spark;

import org.jspecify.annotations.NullMarked;
